import { X } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { translate } from '../../../messages/translate.ts';
import { nameOf } from '../../../shared/crumbs.ts';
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
import { figuresOf, fractionOf, titleOf } from './describe.ts';

async function actOn({ id, canUndo }: JobStatus, method: 'retryJob' | 'undoJob', { view }: Pane): Promise<void> {
  clearAlert();
  view.set({ confirmation: undefined });
  await call(method, { job: id });
  // The second try takes the place of a job that had changed nothing.
  if (method === 'retryJob' && !canUndo) forgetJobs((job) => job.id === id);
}

async function clear(): Promise<void> {
  forgetJobs(hasEnded);
  await call('clearJobs', undefined);
}

function outcomeOf({ state, outcome, failureCount, result }: JobStatus): string {
  if (state === 'cancelled') return 'Cancelled';
  if (state !== 'failed' || result) return translate(outcome ?? 'Done');
  return `${failureCount.toLocaleString()} failed${outcome && !translate(outcome).startsWith('0') ? `, ${translate(outcome)}` : ''}`;
}

function JobCard({ job }: { job: JobStatus }): ReactNode {
  const { id, progress, failures, failureCount, canRetry, canUndo, state, startedAt } = job;
  const folder = job.folders.at(-1);
  const pane = usePane();
  return (
    <li className="card stack">
      <div className="line">
        <h3 className="grow">{titleOf(job)}</h3>
        {!hasEnded(job) && <StatusButton label="Cancel" run={() => call('cancelJob', { job: id })} />}
        {canRetry && (
          <StatusButton label={state === 'interrupted' ? 'Resume' : 'Retry'} run={() => actOn(job, 'retryJob', pane)} />
        )}
        {canUndo && <StatusButton label="Undo" run={() => actOn(job, 'undoJob', pane)} />}
      </div>
      <p className="one-line" title={folder && printable(folder)}>
        <time dateTime={new Date(startedAt).toISOString()}>{formatTime(startedAt)}</time>
        {folder !== undefined && ` · ${printable(nameOf(folder))}`}
        {state === 'interrupted' && canRetry && ' · Unfinished'}
      </p>
      {hasEnded(job) ? (
        <p className={hasFailed(job) ? 'fault' : undefined}>{printable(outcomeOf(job))}</p>
      ) : (
        <>
          <progress aria-label={titleOf(job)} value={fractionOf(job)} />
          {progress && <p className="one-line">{printable(progress.name)}</p>}
          <p className="figures">
            {figuresOf(job).map((figure, at) => (
              <Fragment key={figure}>
                {at > 0 && ' · '}
                <span>{figure}</span>
              </Fragment>
            ))}
          </p>
        </>
      )}
      {failures.length > 0 && (
        <ScrollingList label="Failures" items={failures} total={failureCount}>
          {({ message, path }) => <span title={path && printable(path)}>{printable(translate(message))}</span>}
        </ScrollingList>
      )}
    </li>
  );
}

export function ActivityPanel(): ReactNode {
  const pane = usePane();
  const jobs = useJobs((state) => state.jobs);
  const ended = jobs.filter(hasEnded).reverse();
  return (
    <aside
      className="panel activity"
      aria-label="Activity"
      onKeyDown={(event) => event.key === 'Escape' && closePanel(pane)}
    >
      <div className="line">
        <h2>Activity</h2>
        {ended.length > 0 && <StatusButton label="Clear" run={clear} />}
        <IconButton icon={X} label="Close activity" onClick={() => closePanel(pane)} />
      </div>
      {jobs.length === 0 && <p className="stage">Copies, moves and other jobs show here.</p>}
      <ul className="stack">
        {[...jobs.filter((job) => !hasEnded(job)), ...ended].map((job) => (
          <JobCard key={job.id} job={job} />
        ))}
      </ul>
    </aside>
  );
}
