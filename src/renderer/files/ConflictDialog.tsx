import type { ReactNode } from 'react';
import { printable } from '../../engine/names/letters.ts';
import type { Conflict } from '../../shared/contract.ts';
import { counted, formatSize, formatTime } from '../format.ts';
import { enqueueWrite } from '../state/queue.ts';
import { focusList, set, useStore } from '../state/store.ts';
import { Dialog } from './Dialog.tsx';
import { operate, type Transfer } from './operate.ts';
import { ScrollingList } from './ScrollingList.tsx';

const CHOICES = { keepBoth: 'Keep both', skip: 'Skip', replace: 'Replace' };

const describe = (item: Conflict['existing']): string =>
  item
    ? `${item.isFolder ? 'a folder' : formatSize(item.size)}, ${formatTime(item.mtime)}`
    : 'another of the new items';

export function ConflictDialog(): ReactNode {
  const conflict = useStore((state) => state.conflict);
  if (!conflict) return null;
  const { transfer, items } = conflict;
  const answer = (choice: string): void => {
    set({ conflict: undefined });
    focusList();
    if (choice) enqueueWrite(() => operate({ ...transfer, choice: choice as Transfer['choice'] }));
  };
  return (
    <Dialog
      title={
        items.length === 1
          ? `The name “${printable(items[0].name)}” is taken`
          : `${counted(items.length, 'name')} are taken`
      }
      choices={CHOICES}
      onAnswer={answer}
    >
      <ScrollingList label="Taken names" items={items}>
        {({ name, arriving, existing }) => (
          <>
            <b>{printable(name)}</b>
            <div>There now: {describe(existing)}</div>
            <div>New: {describe(arriving)}</div>
          </>
        )}
      </ScrollingList>
      <p>
        Keep both gives the new item a number. Replace moves the old one to the trash
        {items.some(({ existing }) => existing?.isFolder) ? (
          <b>, a folder with all that is in it: folders are not merged.</b>
        ) : (
          '.'
        )}
      </p>
    </Dialog>
  );
}
