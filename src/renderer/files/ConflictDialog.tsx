import type { ReactNode } from 'react';
import { printable } from '../../engine/names/letters.ts';
import { enqueueWrite } from '../state/queue.ts';
import { focusList, set, useStore } from '../state/store.ts';
import { Dialog } from './Dialog.tsx';
import { operate, type Transfer } from './operate.ts';

const CHOICES = { keepBoth: 'Keep both', skip: 'Skip', replace: 'Replace' };

export function ConflictDialog(): ReactNode {
  const conflict = useStore((state) => state.conflict);
  if (!conflict) return null;
  const { transfer, names } = conflict;
  const answer = (choice: string): void => {
    set({ conflict: undefined });
    focusList();
    if (choice) enqueueWrite(() => operate({ ...transfer, choice: choice as Transfer['choice'] }));
  };
  return (
    <Dialog
      title={names.length === 1 ? `The name “${printable(names[0])}” is taken` : `${names.length} names are taken`}
      choices={CHOICES}
      onAnswer={answer}
    >
      <p>Keep both gives the new item a number. Replace moves the old one to the trash.</p>
    </Dialog>
  );
}
