import { randomBytes } from 'node:crypto';
import { dirname, join, sep } from 'node:path';
import type { Stores } from '../../disk/app-data/stores.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { logError } from '../../engine/log.ts';
import type { JsonSpec } from '../../engine/spec.ts';
import { type Message, message, sentences } from '../../messages/message.ts';
import type { Answer, ItemRef, JobRequest, JobStatus } from '../../shared/jobs.ts';
import { pathAndAncestors } from '../../shared/paths.ts';
import { forgetContents, forgetJob, type JobHeader, type JobSummary, readJournals } from '../journal/journal.ts';
import { jobKindOf } from '../kinds/index.ts';
import { rootsContaining } from '../recovery/drives.ts';
import { RecoveryWatch } from '../recovery/recovery-watch.ts';
import { type JobReport, type JobWork, recoveryOf } from '../run/run.ts';
import { type Reversible, type UndoDirection, UndoHistory } from '../undo/history.ts';
import { type Claim, claimsConflict, claimsOn } from './claims.ts';
import { EndedJobs } from './ended-jobs.ts';
import { actionOf, labelOf } from './ending.ts';
import { Job, type JobResult, type Runner } from './job.ts';

/** The folder that the window showed when the user started a job, and how it was sorted. */
export interface Origin {
  folder: ItemRef;
  spec?: JsonSpec;
  /** The sort that was saved for that folder, if there is one. */
  savedSpec?: JsonSpec;
  isOutline?: boolean;
}

const newId = (): string => `${Date.now().toString(36)}-${randomBytes(4).toString('hex')}`;

/** The folders whose contents or order a job will change, given the paths that it uses (`claims`). */
function foldersChangedBy(claims: Claim[]): string[] {
  const changing = claims.filter(({ mode }) => mode !== 'read');
  return [...new Set(changing.map(({ path, mode }) => (mode === 'change' ? dirname(path) : path)))];
}

const notListed = (): OrderDirError => new OrderDirError('missing', message('job.error.notListed'));

const stillRunning = (action: Message): OrderDirError =>
  new OrderDirError('conflict', message('job.error.stillRunning', { action }));

/**
 * The error for an interrupted job that cannot be cleaned up yet. `outcome` says what it waits for, such as a drive.
 */
const notRecoveredYet = ({ outcome, label }: JobStatus): OrderDirError =>
  new OrderDirError('conflict', outcome ?? label);

/**
 * Decides when each job runs. Jobs that need the same items run one after the other, and other jobs run at the same
 * time.
 */
export class JobQueue {
  /** Called whenever the status of a job changes. `report` is given when the job has ended. */
  onChange: (status: JobStatus, report?: JobReport) => void = () => undefined;
  private readonly stores: Stores;
  private readonly runner: Runner;
  private readonly history = new UndoHistory();
  private readonly ended: EndedJobs;
  private readonly recoveryWatch: RecoveryWatch;
  private active: Job[] = [];

  constructor(stores: Stores, runner: Runner) {
    this.stores = stores;
    this.runner = async (work, ...args) => {
      if (work.type === 'recovery') await this.recoveryWatch.rememberConditions(work.header);
      return runner(work, ...args);
    };
    this.ended = new EndedJobs(stores.journal, this.history);
    this.recoveryWatch = new RecoveryWatch(stores.journal, (id) => this.recover(id));
  }

  /** Loads the undo history from the journal, and starts the recovery of each job that was interrupted. */
  start(): void {
    const { ended, interrupted } = readJournals(this.stores.journal);
    for (const summary of ended) this.record(summary);
    this.ended.addEarlier(ended);
    for (const header of interrupted.sort((a, b) => b.startedAt - a.startedAt)) this.addRecovery(header);
  }

  /** Stops looking for the drives of interrupted jobs. */
  close(): void {
    this.recoveryWatch.close();
  }

  get statuses(): JobStatus[] {
    return [...this.ended.all, ...this.active].map(({ status }) => status);
  }

  /** The status of a waiting or running job that reads or changes anything inside `folder`, if there is such a job. */
  findJobWorkingIn(folder: string): JobStatus | undefined {
    return this.active.find(({ claims }) => claims.some(({ path }) => join(path, sep).startsWith(join(folder, sep))))
      ?.status;
  }

  get isBusy(): boolean {
    return this.active.length > 0;
  }

  /** Resolves when no job is waiting or running. */
  async settled(): Promise<void> {
    while (this.isBusy) await Promise.all(this.active.map(({ ended }) => ended));
  }

  private record(summary: JobSummary): void {
    const { forgotten, emptied } = this.history.record(summary);
    for (const { id } of emptied) forgetContents(this.stores.journal, id);
    for (const { id } of forgotten) forgetJob(this.stores.journal, id);
  }

  private readonly onEnd = (job: Job, result: JobResult): JobStatus => {
    const { header } = job.work;
    const { ending, summary, exported, remainingWork, needsRecovery } = result;
    this.active = this.active.filter((other) => other !== job);
    try {
      if (summary) this.record(summary);
      // A job that has been undone can no longer be resumed.
      if (summary?.reverses) this.ended.takeRemainingWork(summary.reverses.id);
    } catch (error) {
      // Only removing old files from the journal can fail here. The job must still end, or the window would wait forever.
      logError('Removing old files from the journal', error);
    }
    if (needsRecovery) this.recoveryWatch.add(header);
    else this.recoveryWatch.remove(header.id);
    const exportResult = exported && { path: exported.last.to, isFolder: exported.isFolder };
    const supersedes = this.ended.removeFailedAttempt(header);
    const hasChanged = Boolean(summary?.changed.length);
    const finalStatus = {
      ...job.status,
      ...ending,
      supersedes,
      result: exportResult,
      question: undefined,
      progress: undefined,
    };
    const status = this.ended.add({ header, status: finalStatus, remainingWork, needsRecovery, hasChanged });
    this.reportChangedButtons();
    this.onChange(status, result);
    this.schedule();
    return status;
  };

  private reportChangedButtons(): void {
    for (const status of this.ended.refresh()) this.onChange(status);
  }

  private add(work: JobWork, claims: Claim[]): Job {
    const job = new Job(work, claims, (status) => this.onChange(status), this.onEnd);
    this.active = [...this.active, job];
    this.schedule();
    if (job.status.state === 'waiting') this.onChange(job.status);
    return job;
  }

  private addRecovery(header: JobHeader): Job {
    const claims = header.folders.map((path): Claim => ({ path, mode: 'change' }));
    return this.add(recoveryOf(header), claims);
  }

  /** Tries again to recover a job that is waiting for a drive or for free space. Does nothing for any other job. */
  async recover(id: string): Promise<void> {
    const job = this.ended.find(id);
    if (job?.needsRecovery) {
      this.ended.remove(id);
      this.recoveryWatch.remove(id);
      this.addRecovery(job.header);
    }
    await this.active.find(({ work }) => work.header.id === id && work.type === 'recovery')?.ended;
  }

  /**
   * Starts each waiting job whose paths (`claims`) conflict neither with a running job nor with an earlier waiting job.
   */
  private schedule(): void {
    const { active } = this;
    // A waiting job does not block changes to a folder's order, so that the user can reorder items while it waits.
    const blockingClaimsOf = ({ status, claims }: Job): Claim[] =>
      status.state === 'waiting' ? claims.filter(({ mode }) => mode !== 'order') : claims;
    for (const job of active.filter(({ status }) => status.state === 'waiting')) {
      const ahead = active.filter((other, index) => other.status.state === 'running' || index < active.indexOf(job));
      if (!ahead.some((other) => claimsConflict(blockingClaimsOf(other), job.claims))) void job.run(this.runner);
    }
  }

  submit(request: JobRequest, origin?: Origin): Job {
    const kind = jobKindOf(request.kind);
    const claims = kind.claims(request);
    const { folder, spec, savedSpec } = origin ?? {};
    const after = spec && kind.view?.(request, spec);
    const header: JobHeader = {
      id: newId(),
      kind: request.kind,
      label: kind.label(request),
      startedAt: Date.now(),
      folders: foldersChangedBy(claims),
      origin: folder,
      view: after && JSON.stringify(after) !== JSON.stringify(spec) ? { before: savedSpec, after } : undefined,
    };
    return this.add({ type: 'request', header, request }, claims);
  }

  /** The title of the job that Undo or Redo would reverse in a folder. Undefined if no job can be reversed. */
  labelOfNext(direction: UndoDirection, folder: ItemRef, includesSubfolders?: boolean): Message | undefined {
    const next = this.history.next(direction, folder, includesSubfolders);
    return next && !next.isFinal ? actionOf(next) : undefined;
  }

  private addReversal(direction: UndoDirection, job: Reversible): Job {
    const { id, kind, changed, origin, view, paths, only, isFinal, rootFolders } = job;
    const label = actionOf(job);
    if (isFinal)
      throw new OrderDirError(
        'invalid',
        sentences(message('undoJob.error.permanent', { action: label }), message('undoJob.earlierActions')),
      );
    if (this.active.some(({ work }) => work.header.reverses?.id === id))
      throw stillRunning(labelOf({ label, reverses: { id, direction } }));
    const folders = changed.map(({ path }) => path);
    const header: JobHeader = {
      id: newId(),
      kind,
      label,
      startedAt: Date.now(),
      folders,
      rootFolders: rootFolders && rootsContaining(rootFolders, folders),
      origin,
      view: view && { before: view.after, after: view.before },
      reverses: { id, direction },
    };
    const claims = [...claimsOn(changed, 'order'), ...paths.map((path): Claim => ({ path, mode: 'change' }))];
    const reversal = { only, movedSince: this.history.movedSince(id) };
    return this.add({ type: 'reversal', header, reversal }, claims);
  }

  /**
   * Undoes or redoes the last job that changed a folder. It never skips to an older job. Returns undefined if there is
   * no job to reverse. With `includesSubfolders`, changes in folders inside `folder` count too.
   */
  reverse(direction: UndoDirection, folder: ItemRef, includesSubfolders?: boolean): Job | undefined {
    const last = this.history.next(direction, folder, includesSubfolders);
    const isShown = (path: string): boolean =>
      (includesSubfolders ? [...pathAndAncestors(path)] : [path]).includes(folder.path);
    const isLater = ({ startedAt, folders, origin }: JobHeader): boolean =>
      startedAt >= (last?.endedAt ?? 0) &&
      [...folders, origin?.path].some((path) => path !== undefined && isShown(path));
    const running = this.active.findLast(({ work }) => isLater(work.header));
    if (running) throw stillRunning(labelOf(running.work.header));
    const interrupted = this.ended.all.findLast(({ header, needsRecovery }) => needsRecovery && isLater(header));
    if (interrupted) throw notRecoveredYet(interrupted.status);
    return last && this.addReversal(direction, last);
  }

  /**
   * Returns an ended job's basic facts. Throws if the job is not listed, or was interrupted and is not recovered yet.
   */
  private headerOfEndedJob(id: string): JobHeader {
    const job = this.ended.find(id);
    if (!job) throw notListed();
    if (job.needsRecovery) throw notRecoveredYet(job.status);
    return job.header;
  }

  /** Undoes the job with this id, even if other jobs came after it. */
  undo(id: string): Job {
    const { label } = this.headerOfEndedJob(id);
    const job = this.history.find('undo', id);
    if (!job) throw new OrderDirError('invalid', message('undoJob.error.nothingLeft', { action: label }));
    return this.addReversal('undo', job);
  }

  private find(id: string): Job | undefined {
    const job = this.active.find(({ status }) => status.id === id);
    if (!job && !this.ended.find(id)) throw notListed();
    return job;
  }

  cancel(id: string): void {
    this.find(id)?.cancel();
  }

  answer(id: string, answer: Answer): void {
    this.find(id)?.answer(answer);
  }

  /** Starts the remaining work of a job as a new job. The old job stays in the list only if it can be undone. */
  retry(id: string): Job {
    const { reverses } = this.headerOfEndedJob(id);
    const original = reverses && this.history.find(reverses.direction, reverses.id);
    const remainingWork = this.ended.takeRemainingWork(id);
    let job: Job;
    if (reverses && original) job = this.addReversal(reverses.direction, original);
    else if (remainingWork) {
      const { request } = remainingWork;
      const kind = jobKindOf(request.kind);
      const label = request.items.length > 0 ? kind.label(request) : remainingWork.header.label;
      const header = { ...remainingWork.header, id: newId(), startedAt: Date.now(), label };
      job = this.add({ type: 'request', header, request }, kind.claims(request));
    } else throw new OrderDirError('invalid', message('job.error.nothingToRetry'));
    if (!this.ended.find(id)?.status.canUndo) this.ended.remove(id);
    this.reportChangedButtons();
    return job;
  }

  /** Removes the ended jobs from the Activity list. */
  clear(): void {
    this.ended.clear();
  }
}
