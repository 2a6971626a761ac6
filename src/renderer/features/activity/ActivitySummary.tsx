import { ListChecks, TriangleAlert } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { t } from '../../../messages/translate.ts';
import { hasEnded, hasFailed, type JobStatus } from '../../../shared/jobs.ts';
import { call } from '../../app/api.ts';
import { useJobs } from '../../app/jobs.ts';
import { useApp } from '../../app/store.ts';
import { usePane } from '../../pane/context.ts';
import { StatusButton } from '../../pane/StatusButton.tsx';
import { IconButton } from '../../ui/IconButton.tsx';
import { jobTitle, progressFraction, progressTexts } from './job-progress.ts';

/** A job's progress appears only after this delay, so that quick jobs do not make the status bar flicker. */
const SHOW_DELAY_MS = 400;

function RunningJob({ job, otherCount }: { job: JobStatus; otherCount: number }): ReactNode {
  const [isShown, setShown] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setShown(true), SHOW_DELAY_MS);
    return () => clearTimeout(timer);
  }, []);
  if (!isShown || job.question) return null;
  return (
    <span className="progress" title={jobTitle(job)}>
      <progress aria-label={jobTitle(job)} value={progressFraction(job)} />
      <span className="one-line">
        {progressTexts(job).join(' · ') || jobTitle(job)}
        {otherCount > 0 && ` · ${t('activity.moreJobs', { count: otherCount })}`}
      </span>
      <StatusButton label={t('button.cancel')} run={() => call('cancelJob', { job: job.id })} />
    </span>
  );
}

/** The part of the status bar that shows the progress of the oldest running job, and the Activity panel's button. */
export function ActivitySummary(): ReactNode {
  const pane = usePane();
  const jobs = useJobs((state) => state.jobs);
  const isOpen = useApp((state) => state.panel === 'activity');
  // The button shows a warning sign from a job's failure until the user opens the panel.
  const lastFailedId = jobs.findLast((job) => hasFailed(job) && !job.isEarlier)?.id;
  const [seenFailedId, setSeenFailedId] = useState<string>();
  if (isOpen && seenFailedId !== lastFailedId) setSeenFailedId(lastFailedId);
  const [oldest, ...others] = jobs.filter((job) => !hasEnded(job));
  const hasUnseenFailure = lastFailedId !== undefined && lastFailedId !== seenFailedId;
  return (
    <>
      {oldest && !isOpen && <RunningJob key={oldest.id} job={oldest} otherCount={others.length} />}
      {jobs.length > 0 && (
        <span className={hasUnseenFailure ? 'activity-button error' : 'activity-button'}>
          <IconButton
            icon={hasUnseenFailure ? TriangleAlert : ListChecks}
            label={t('activity.title')}
            pressed={isOpen}
            onClick={() => pane.runCommand('activity')}
          />
        </span>
      )}
    </>
  );
}
