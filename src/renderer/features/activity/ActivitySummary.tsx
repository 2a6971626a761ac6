import { ListChecks, TriangleAlert } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { counted } from '../../../shared/counted.ts';
import { hasEnded, hasFailed, type JobStatus } from '../../../shared/jobs.ts';
import { call } from '../../app/api.ts';
import { useJobs } from '../../app/jobs.ts';
import { useApp } from '../../app/store.ts';
import { usePane } from '../../pane/context.ts';
import { StatusButton } from '../../pane/StatusButton.tsx';
import { IconButton } from '../../ui/IconButton.tsx';
import { figuresOf, fractionOf, titleOf } from './describe.ts';

/** A job that ends sooner never shows here. */
const SHOWN_AFTER_MS = 400;

function Running({ job, others }: { job: JobStatus; others: number }): ReactNode {
  const [isShown, setShown] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setShown(true), SHOWN_AFTER_MS);
    return () => clearTimeout(timer);
  }, []);
  if (!isShown || job.question) return null;
  return (
    <span className="progress" title={titleOf(job)}>
      <progress aria-label={titleOf(job)} value={fractionOf(job)} />
      <span className="one-line">
        {figuresOf(job).join(' · ') || titleOf(job)}
        {others > 0 && ` · ${counted(others, 'more job')}`}
      </span>
      <StatusButton label="Cancel" run={() => call('cancelJob', { job: job.id })} />
    </span>
  );
}

/** The oldest job under way, and the way to the whole list. */
export function ActivitySummary(): ReactNode {
  const pane = usePane();
  const jobs = useJobs((state) => state.jobs);
  const isOpen = useApp((state) => state.panel === 'activity');
  const failed = jobs.findLast((job) => hasFailed(job) && !job.isEarlier)?.id;
  const [seen, setSeen] = useState<string>();
  if (isOpen && seen !== failed) setSeen(failed);
  const [first, ...others] = jobs.filter((job) => !hasEnded(job));
  const isUnseen = failed !== undefined && failed !== seen;
  return (
    <>
      {first && !isOpen && <Running key={first.id} job={first} others={others.length} />}
      {jobs.length > 0 && (
        <span className={isUnseen ? 'activity-button fault' : 'activity-button'}>
          <IconButton
            icon={isUnseen ? TriangleAlert : ListChecks}
            label="Activity"
            pressed={isOpen}
            onClick={() => pane.command('activity')}
          />
        </span>
      )}
    </>
  );
}
