import { CircleHelp, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { translate } from '../../../messages/translate.ts';
import { useJobs } from '../../app/jobs.ts';
import { useApp } from '../../app/store.ts';
import { usePane, useView, useViewState } from '../../pane/context.ts';
import { Banner } from '../../ui/Banner.tsx';
import { IconButton } from '../../ui/IconButton.tsx';
import { earlierOrdersOfTop } from './actions.tsx';

function Notice({ text, action, run }: { text: string; action?: string; run?(): unknown }): ReactNode {
  return (
    <Banner>
      <p>{printable(text)}</p>
      {run && (
        <button type="button" className="chip" onClick={run}>
          {action}
        </button>
      )}
    </Banner>
  );
}

/** What the user should know about the folder's pages.yaml. */
export function OrderNotices(): ReactNode {
  const [pane, view] = [usePane(), useView()];
  const explanation = useViewState((state) => state.explanation);
  const {
    problem,
    notices = [],
    renames,
    conflictCopies = [],
    wasInterrupted,
  } = useViewState((state) => state.snapshot) ?? {};
  const hasAlert = useApp((state) => state.alert !== undefined);
  // Half-way through a job, the file and the folder disagree.
  const isChanging = useJobs(({ jobs }) => jobs.some((job) => job.progress && job.folders.includes(view.path)));
  const [name, former] = (!isChanging && renames?.first) || [];
  return (
    <>
      {problem && !hasAlert && (
        <Banner role="alert" icon={TriangleAlert}>
          <p>{printable(translate(problem))}. The file is left as it is, and its order is not used.</p>
          <button type="button" className="chip" onClick={() => earlierOrdersOfTop(pane)}>
            Earlier orders…
          </button>
        </Banner>
      )}
      {wasInterrupted && (
        <Notice text="An earlier save of this folder’s order was interrupted. The order from before it is whole." />
      )}
      {conflictCopies.length > 0 && (
        <Notice
          text={`A sync tool left a conflict copy of this folder’s order: “${conflictCopies[0]}”.`}
          action="Compare…"
          run={() => earlierOrdersOfTop(pane)}
        />
      )}
      {renames && name !== undefined && (
        <Notice
          text={
            renames.count > 1
              ? `${renames.count.toLocaleString()} items were renamed, and keep their places here.`
              : `“${former}” was renamed to “${name}”, and keeps its place here.`
          }
          action="Update pages.yaml"
          run={() => pane.command('adoptRenames')}
        />
      )}
      {notices.length > 0 && !isChanging && (
        <Banner>
          <details>
            <summary>Some entries in pages.yaml deserve a look</summary>
            {notices.map((notice) => (
              <p key={translate(notice)}>{printable(translate(notice))}</p>
            ))}
            <button type="button" className="link" onClick={() => pane.command('cleanUp')}>
              Remove entries that match nothing
            </button>
          </details>
        </Banner>
      )}
      <div aria-live="polite">
        {explanation && (
          <Banner role="note" icon={CircleHelp}>
            <p>{printable(explanation)}</p>
            <IconButton icon={X} label="Close explanation" onClick={() => view.set({ explanation: undefined })} />
          </Banner>
        )}
      </div>
    </>
  );
}
