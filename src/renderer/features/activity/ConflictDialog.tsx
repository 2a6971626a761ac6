import { type ReactNode, useState } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { t } from '../../../messages/translate.ts';
import type { Conflict, ConflictQuestion } from '../../../shared/jobs.ts';
import { Checkbox } from '../../ui/Checkbox.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { formatSize, formatTime } from '../../ui/format.ts';
import { ScrollingList } from '../../ui/ScrollingList.tsx';

type ConflictingItem = NonNullable<Conflict['existing']>;

/** One line with an item's folder, size and date. `side` says whether it is the existing item or the new item. */
function describeItem(side: 'existing' | 'new', folderName: string, item: ConflictingItem): string {
  const folder = printable(folderName);
  const time = formatTime(item.mtime);
  if (item.isFolder) return t(`conflict.${side}Folder`, { folder, time });
  return t(`conflict.${side}File`, { folder, time, size: formatSize(item.size) });
}

function ConflictDetails({ conflict: { name, from, to, arriving, existing } }: { conflict: Conflict }): ReactNode {
  return (
    <>
      <b>{printable(name)}</b>
      <div>
        {existing ? describeItem('existing', to, existing) : t('conflict.twoNewItems', { folder: printable(to) })}
      </div>
      {arriving && <div>{describeItem('new', from, arriving)}</div>}
    </>
  );
}

/** Says what the Replace button does. The text is bold if more than a single file would go to the trash. */
function ReplaceExplanation({ conflicts }: { conflicts: Conflict[] }): ReactNode {
  // `replaced` lists the items that an export would replace in an existing folder. Other jobs do not set it.
  const { replaced } = conflicts[0];
  if (replaced?.length === 0) return t('conflict.replaceAddsToFolder');
  if (replaced) return <b>{t('conflict.replaceTrashesItems', { count: replaced.length })}</b>;
  if (conflicts.some(({ existing }) => existing?.isFolder)) return <b>{t('conflict.replaceTrashesFolder')}</b>;
  return t('conflict.replaceTrashesFile');
}

interface Props {
  question: ConflictQuestion;
  answer(choice: string, forAll: boolean): void;
}

/** Asks what to do when an item with the same name already exists in the target folder. */
export function ConflictDialog({ question: { conflicts, count }, answer }: Props): ReactNode {
  const [forAll, setForAll] = useState(false);
  const [first] = conflicts;
  const shownConflicts = forAll ? conflicts : [first];
  const { canMerge, replaced = [], kept = [], mayBeOnlyCopies = [] } = first;
  return (
    <Dialog
      title={forAll ? t('conflict.titleForAll', { count }) : t('conflict.title', { name: printable(first.name) })}
      choices={{
        keepBoth: t('conflict.keepBoth'),
        ...(canMerge && { merge: t('conflict.merge') }),
        ...(first.arriving && { skip: t('jobQuestion.skip') }),
        replace: t('conflict.replace'),
      }}
      onAnswer={(choice) => answer(choice, forAll)}
    >
      <ScrollingList label={t('conflict.listLabel')} items={shownConflicts} total={forAll ? count : 1}>
        {(conflict) => <ConflictDetails conflict={conflict} />}
      </ScrollingList>
      <p>
        {t('conflict.keepBothAddsNumber')} {canMerge && t('conflict.mergeCombinesFolders')}{' '}
        <ReplaceExplanation conflicts={shownConflicts} />
      </p>
      {mayBeOnlyCopies.length > 0 && (
        <p className="error">
          {t('conflict.mayBeOnlyCopies', { count: mayBeOnlyCopies.length, name: printable(mayBeOnlyCopies[0]) })}
        </p>
      )}
      {replaced.length > 0 && (
        <ScrollingList label={t('conflict.replacedItems')} items={replaced}>
          {printable}
        </ScrollingList>
      )}
      {kept.length > 0 && (
        <>
          <p>{t('conflict.itemsStay', { count: kept.length })}</p>
          <ScrollingList label={t('conflict.keptItems')} items={kept}>
            {printable}
          </ScrollingList>
        </>
      )}
      {count > 1 && <Checkbox label={t('conflict.forAll', { count })} checked={forAll} onChange={setForAll} />}
    </Dialog>
  );
}
