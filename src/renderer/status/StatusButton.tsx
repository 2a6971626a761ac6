import type { ReactNode } from 'react';
import { report } from '../state/queue.ts';
import { focusList } from '../state/store.ts';

/** Each of these may vanish once pressed, so it hands the focus to the list. */
export function StatusButton({ label, title, run }: { label: string; title?: string; run(): unknown }): ReactNode {
  const onClick = (): void => {
    Promise.resolve(run()).catch(report);
    focusList();
  };
  return (
    <button type="button" className="link" title={title} onClick={onClick}>
      {label}
    </button>
  );
}
