import { TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { useJobs } from '../../app/jobs.ts';
import { clearAlert, setApp, useApp } from '../../app/store.ts';
import { Banner } from '../../ui/Banner.tsx';
import { IconButton } from '../../ui/IconButton.tsx';

/** Why the last action failed. */
export function Alert(): ReactNode {
  const alert = useApp((state) => state.alert);
  const job = useJobs(({ jobs }) => jobs.find(({ id }) => id === alert?.job));
  const isListShown = useApp((state) => state.panel === 'activity');
  if (!alert) return null;
  const hasMore =
    job && (job.failureCount > 1 || (job.canRetry && (job.failures[0]?.path || job.state === 'interrupted')));
  return (
    <Banner role="alert" icon={TriangleAlert}>
      <p>{printable(alert.text)}</p>
      {hasMore && !isListShown && (
        <button type="button" className="chip" onClick={() => setApp({ panel: 'activity' })}>
          Details
        </button>
      )}
      <IconButton icon={X} label="Dismiss" onClick={clearAlert} />
    </Banner>
  );
}
