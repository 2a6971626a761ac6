import type { ReactNode } from 'react';
import { showError } from '../app/store.ts';
import { usePane } from './context.ts';

/**
 * A button that looks like a link. A click may remove the button, so the click also moves the focus to the file list.
 */
export function StatusButton({ label, run }: { label: string; run(): unknown }): ReactNode {
  const pane = usePane();
  const onClick = (): void => {
    Promise.resolve(run()).catch(showError);
    pane.focusList();
  };
  return (
    <button type="button" className="link" title={label} onClick={onClick}>
      <bdi>{label}</bdi>
    </button>
  );
}
