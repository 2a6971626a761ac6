import type { ReactNode } from 'react';
import { printable } from '../../engine/names/letters.ts';
import { call } from '../api.ts';
import { report } from '../state/queue.ts';
import { focusList, set, useStore } from '../state/store.ts';
import { Dialog } from './Dialog.tsx';

export function ProgramDialog(): ReactNode {
  const program = useStore((state) => state.programToOpen);
  if (!program) return null;
  const answer = (choice: string): void => {
    set({ programToOpen: undefined });
    focusList();
    if (choice) call('openFile', { path: program.path, mayRun: true }).catch(report);
  };
  // Cancel leads, so that a second Enter does not run it.
  return (
    <Dialog
      title={`“${printable(program.name)}” is a program`}
      choices={{ '': 'Cancel', open: 'Open anyway' }}
      onAnswer={answer}
    >
      <p>Opening it may run it. Go on only if you trust where it came from.</p>
    </Dialog>
  );
}
