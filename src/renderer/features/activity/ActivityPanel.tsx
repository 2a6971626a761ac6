import { X } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { t, translate } from '../../../messages/translate.ts';
import { nameOf } from '../../../shared/breadcrumbs.ts';
import { hasEnded, hasFailed, type JobStatus } from '../../../shared/jobs.ts';
import { call } from '../../app/api.ts';
import { forgetJobs, useJobs } from '../../app/jobs.ts';
import { clearAlert } from '../../app/store.ts';
import { usePane } from '../../pane/context.ts';
import { closePanel } from '../../pane/input/actions.ts';
import type { Pane } from '../../pane/pane.ts';
import { StatusButton } from '../../pane/StatusButton.tsx';
import { formatTime } from '../../ui/format.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { ScrollingList } from '../../ui/ScrollingList.tsx';
import { jobTitle, progressFraction, progressTexts } from './job-progress.ts';

async function retryOrUndo({ id, canUndo }: JobStatus, method: 'retryJob' | 'undoJob', { view }: Pane): Promise<void> {
  clearAlert();
  view.set({ confirmation: undefined });
  await call(method, { job: id });
  // Remove the failed job from the list if it has nothing to undo. The retry is listed instead.
  if (method === 'retryJob' && !canUndo) forgetJobs((job) => job.id === id);
}

async function clearEndedJobs(): Promise<void> {
  forgetJobs(hasEnded);
  await call('clearJobs', undefined);
}

/** What a job that has ended did, and how many errors it had. */
function outcomeText({ state, outcome, failureCount, result }: JobStatus): string {
  if (state === 'cancelled') return t('activity.cancelled');
  // Only an export has a `result`. Its `outcome` already reports the files that it left out, so add no error count.
  if (state !== 'failed' || result) return outcome ? translate(outcome) : t('activity.done');
  const errors = t('activity.errorCount', { count: failureCount });
  return outcome ? t('twoSentences', { first: outcome, second: errors }) : errors;
}

function JobCard({ job }: { job: JobStatus }): ReactNode {
  const { id, progress, failures, failureCount, canRetry, canUndo, state, startedAt } = job;
  const folder = job.folders.at(-1);
  const pane = usePane();
  return (
    <li className="card stack">
      <div className="line">
        <h3 className="grow">{jobTitle(job)}</h3>
        {!hasEnded(job) && <StatusButton label={t('button.cancel')} run={() => call('cancelJob', { job: id })} />}
        {canRetry && (
          <StatusButton
            label={t(state === 'interrupted' ? 'activity.resume' : 'activity.retry')}
            run={() => retryOrUndo(job, 'retryJob', pane)}
          />
        )}
        {canUndo && <StatusButton label={t('button.undo')} run={() => retryOrUndo(job, 'undoJob', pane)} />}
      </div>
      <p className="one-line" title={folder && printable(folder)}>
        <time dateTime={new Date(startedAt).toISOString()}>{formatTime(startedAt)}</time>
        {folder !== undefined && ` · ${printable(nameOf(folder))}`}
        {state === 'interrupted' && canRetry && ` · ${t('activity.unfinished')}`}
      </p>
      {hasEnded(job) ? (
        <p className={hasFailed(job) ? 'error' : undefined}>{printable(outcomeText(job))}</p>
      ) : (
        <>
          <progress aria-label={jobTitle(job)} value={progressFraction(job)} />
          {progress && <p className="one-line">{printable(progress.name)}</p>}
          <p className="figures">
            {progressTexts(job).map((text, index) => (
              <Fragment key={text}>
                {index > 0 && ' · '}
                <span>{text}</span>
              </Fragment>
            ))}
          </p>
        </>
      )}
      {failures.length > 0 && (
        <ScrollingList label={t('activity.failures')} items={failures} total={failureCount}>
          {({ message, path }) => <span title={path && printable(path)}>{printable(translate(message))}</span>}
        </ScrollingList>
      )}
    </li>
  );
}

/** Lists the running jobs, and below them the jobs that have ended, newest first. */
export function ActivityPanel(): ReactNode {
  const pane = usePane();
  const jobs = useJobs((state) => state.jobs);
  const endedJobs = jobs.filter(hasEnded).reverse();
  return (
    <aside
      className="panel activity"
      aria-label={t('activity.title')}
      onKeyDown={(event) => event.key === 'Escape' && closePanel(pane)}
    >
      <div className="line">
        <h2>{t('activity.title')}</h2>
        {endedJobs.length > 0 && <StatusButton label={t('activity.clear')} run={clearEndedJobs} />}
        <IconButton icon={X} label={t('activity.close')} onClick={() => closePanel(pane)} />
      </div>
      {jobs.length === 0 && <p className="stage">{t('activity.empty')}</p>}
      <ul className="stack">
        {[...jobs.filter((job) => !hasEnded(job)), ...endedJobs].map((job) => (
          <JobCard key={job.id} job={job} />
        ))}
      </ul>
    </aside>
  );
}
