import type { ReactNode } from 'react';
import { printable } from '../../engine/names/letters.ts';
import { enqueue } from '../state/queue.ts';
import { focusList, set, useStore } from '../state/store.ts';
import { operate, type Transfer } from './actions.ts';

const CHOICES = { keepBoth: 'Keep both', skip: 'Skip', replace: 'Replace', '': 'Cancel' };

export function ConflictDialog(): ReactNode {
  const conflict = useStore((state) => state.conflict);
  if (!conflict) return null;
  const { transfer, names } = conflict;
  const answer = (choice: string): void => {
    set({ conflict: undefined });
    focusList();
    if (choice) enqueue(() => operate({ ...transfer, choice: choice as Transfer['choice'] }));
  };
  return (
    <dialog
      ref={(dialog) => dialog?.showModal()}
      className="popup dialog"
      aria-labelledby="conflict"
      onKeyDown={(event) => event.stopPropagation()}
      onClose={(event) => answer(event.currentTarget.returnValue)}
    >
      <h2 id="conflict">
        {names.length === 1 ? `The name “${printable(names[0])}” is taken` : `${names.length} names are taken`}
      </h2>
      <p>Keep both gives the new item a number. Replace moves the old one to the trash.</p>
      <form method="dialog">
        {Object.entries(CHOICES).map(([value, label]) => (
          <button key={value} type="submit" className="chip" value={value}>
            {label}
          </button>
        ))}
      </form>
    </dialog>
  );
}
