import { CircleHelp, Info, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { printable } from '../../engine/names/letters.ts';
import { runCommand } from '../commands/run.ts';
import { IconButton } from '../IconButton.tsx';
import { set, useStore } from '../state/store.ts';

export function Banners(): ReactNode {
  const alert = useStore((state) => state.alert);
  const explanation = useStore((state) => state.explanation);
  const { problem, notices = [], renames = [], wasInterrupted } = useStore((state) => state.snapshot) ?? {};
  const failure = alert ?? (problem && `${problem}. The file is left as it is, and its order is not used.`);
  return (
    <>
      {failure && (
        <div role="alert" className="banner failure">
          <TriangleAlert size={16} />
          <p>{printable(failure)}</p>
          {alert && <IconButton icon={X} label="Dismiss" onClick={() => set({ alert: undefined })} />}
        </div>
      )}
      {wasInterrupted && (
        <div className="banner">
          <Info size={16} />
          <p>An earlier save of this folder’s order was interrupted. The order from before it is whole.</p>
        </div>
      )}
      {renames.length > 0 && (
        <div className="banner">
          <Info size={16} />
          <p>
            {printable(
              renames.length > 1
                ? `${renames.length} items were renamed, and keep their places here.`
                : `“${renames[0].former}” was renamed to “${renames[0].name}”, and keeps its place here.`,
            )}
          </p>
          <button type="button" className="chip" onClick={() => runCommand('adoptRenames')}>
            Update pages.yaml
          </button>
        </div>
      )}
      {notices.length > 0 && (
        <div className="banner">
          <Info size={16} />
          <details>
            <summary>Some entries in pages.yaml deserve a look</summary>
            {notices.map((notice) => (
              <p key={notice}>{printable(notice)}</p>
            ))}
            <button type="button" className="link" onClick={() => runCommand('cleanUp')}>
              Remove entries that match nothing
            </button>
          </details>
        </div>
      )}
      <div aria-live="polite">
        {explanation && (
          <div role="note" className="banner">
            <CircleHelp size={16} />
            <p>{printable(explanation)}</p>
            <IconButton icon={X} label="Close explanation" onClick={() => set({ explanation: undefined })} />
          </div>
        )}
      </div>
    </>
  );
}
