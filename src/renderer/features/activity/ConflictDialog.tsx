import { type ReactNode, useState } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { counted } from '../../../shared/counted.ts';
import type { Conflict, ConflictQuestion } from '../../../shared/jobs.ts';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { formatSize, formatTime } from '../../ui/format.ts';
import { ScrollingList } from '../../ui/ScrollingList.tsx';

const describe = (item: Conflict['existing']): string =>
  item
    ? `${item.isFolder ? 'a folder' : formatSize(item.size)}, ${formatTime(item.mtime)}`
    : 'another of the new items';

interface Props {
  question: ConflictQuestion;
  answer(choice: string, forAll: boolean): void;
}

export function ConflictDialog({ question: { conflicts, count }, answer }: Props): ReactNode {
  const [forAll, setForAll] = useState(false);
  const [first] = conflicts;
  const shown = forAll ? conflicts : [first];
  const { canMerge } = first;
  return (
    <Dialog
      title={forAll ? `${counted(count, 'name')} are taken` : `The name “${printable(first.name)}” is taken`}
      choices={{
        keepBoth: 'Keep both',
        ...(canMerge && { merge: 'Merge' }),
        ...(first.arriving && { skip: 'Skip' }),
        replace: 'Replace',
      }}
      onAnswer={(choice) => answer(choice, forAll)}
    >
      <ScrollingList label="Taken names" items={shown} total={forAll ? count : 1}>
        {({ name, from, to, arriving, existing }) => (
          <>
            <b>{printable(name)}</b>
            <div>
              In “{printable(to)}”: {describe(existing)}
            </div>
            {arriving && (
              <div>
                From “{printable(from)}”: {describe(arriving)}
              </div>
            )}
          </>
        )}
      </ScrollingList>
      <p>
        Keep both gives the new item a number. {canMerge && 'Merge puts the new folder’s items into the old one. '}
        {first.replaced ? (
          <>
            Replace puts the copies into the old folder
            {first.replaced.length > 0 ? (
              <>
                , and moves <b>{counted(first.replaced.length, 'item')} there</b> to the trash:
              </>
            ) : (
              ', beside what is there.'
            )}
          </>
        ) : shown.some(({ existing }) => existing?.isFolder) ? (
          <>
            Replace moves the old one to the trash, <b>a folder with all that is in it</b>.
          </>
        ) : (
          'Replace moves the old one to the trash.'
        )}
      </p>
      {first.replaced && first.replaced.length > 0 && (
        <ScrollingList label="Replaced items" items={first.replaced}>
          {printable}
        </ScrollingList>
      )}
      {first.kept && first.kept.length > 0 && (
        <>
          <p>It leaves {counted(first.kept.length, 'item')} there:</p>
          <ScrollingList label="Kept items" items={first.kept}>
            {printable}
          </ScrollingList>
        </>
      )}
      {count > 1 && (
        <Checkbox label={`Do this for all ${count.toLocaleString()}`} checked={forAll} onChange={setForAll} />
      )}
    </Dialog>
  );
}
