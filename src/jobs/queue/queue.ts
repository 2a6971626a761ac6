import { randomBytes } from 'node:crypto';
import { dirname, join, sep } from 'node:path';
import type { Stores } from '../../disk/app-data/stores.ts';
import { OrderDirError } from '../../engine/errors.ts';
import type { JsonSpec } from '../../engine/spec.ts';
import { type Message, message, sentences } from '../../messages/message.ts';
import type { Answer, ItemRef, JobRequest, JobStatus } from '../../shared/jobs.ts';
import { lineageOf } from '../../shared/paths.ts';
import { forgetContents, forgetJob, type Header, readJournals, type Summary } from '../journal/journal.ts';
import { kindOf } from '../kinds/index.ts';
import { rootsAbove } from '../recovery/drives.ts';
import { RecoveryWatch } from '../recovery/recovery-watch.ts';
import type { Report, Work } from '../run/run.ts';
import { type Direction, type Reversible, UndoHistory } from '../undo/history.ts';
import { type Claim, claimsOn, clash } from './claims.ts';
import { EndedJobs } from './ended-jobs.ts';
import { actionOf, asMessage, labelOf } from './ending.ts';
import { Job, type JobResult, type Runner } from './job.ts';

/** The folder that was shown when the user acted, and its sort. */
export interface Origin {
  folder: ItemRef;
  spec?: JsonSpec;
  /** The sort that was remembered for it, if any. */
  remembered?: JsonSpec;
  isOutline?: boolean;
}

const newId = (): string => `${Date.now().toString(36)}-${randomBytes(4).toString('hex')}`;

const foldersIn = (claims: Claim[]): string[] => [
  ...new Set(claims.flatMap(({ path, mode }) => (mode === 'read' ? [] : [mode === 'change' ? dirname(path) : path]))),
];

const notListed = (): OrderDirError => new OrderDirError('missing', message('job.error.notListed'));

const stillRunning = (action: Message): OrderDirError =>
  new OrderDirError('conflict', message('job.error.stillRunning', { action }));

/** The job's outcome says what its recovery is waiting for. */
const notRecoveredYet = ({ outcome, label }: JobStatus): OrderDirError =>
  new OrderDirError('conflict', outcome ?? label);

/** Decides when each job runs: those that touch the same items in turn, and all others side by side. */
export class JobQueue {
  /** Hears of every change of a job. `report` comes with its end. */
  onChange: (status: JobStatus, report?: Report) => void = () => undefined;
  private readonly stores: Stores;
  private readonly runner: Runner;
  private readonly history = new UndoHistory();
  private readonly ended: EndedJobs;
  private readonly recoveryWatch: RecoveryWatch;
  private active: Job[] = [];

  constructor(stores: Stores, runner: Runner) {
    this.stores = stores;
    this.runner = async (work, ...rest) => {
      if ('isRecovery' in work) await this.recoveryWatch.noteConditions(work.header);
      return runner(work, ...rest);
    };
    this.ended = new EndedJobs(stores.journal, this.history);
    this.recoveryWatch = new RecoveryWatch(stores.journal, (id) => this.recover(id));
  }

  /** Reads the journal, and recovers the jobs that did not end. */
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

  /** A job that reads or changes anything in a folder or below it. */
  workingIn(folder: string): JobStatus | undefined {
    return this.active.find(({ claims }) => claims.some(({ path }) => join(path, sep).startsWith(join(folder, sep))))
      ?.status;
  }

  get isBusy(): boolean {
    return this.active.length > 0;
  }

  /** Resolves once no job is left. */
  async settled(): Promise<void> {
    while (this.isBusy) await Promise.all(this.active.map(({ ended }) => ended));
  }

  private record(summary: Summary): void {
    const { forgotten, emptied } = this.history.record(summary);
    for (const { id } of emptied) forgetContents(this.stores.journal, id);
    for (const { id } of forgotten) forgetJob(this.stores.journal, id);
  }

  private readonly onEnd = (job: Job, result: JobResult): JobStatus => {
    const { header } = job.work;
    const { ending, summary, exported, rest, needsRecovery } = result;
    this.active = this.active.filter((each) => each !== job);
    if (summary) this.record(summary);
    if (summary?.reverses) this.ended.takeRest(summary.reverses.id);
    if (needsRecovery) this.recoveryWatch.add(header);
    else this.recoveryWatch.remove(header.id);
    const made = exported && { path: exported.last.to, isFolder: exported.isFolder };
    const supersedes = this.ended.removeFailedTry(header);
    const hasChanged = Boolean(summary?.changed.length);
    const last = { ...job.status, ...ending, supersedes, result: made, question: undefined, progress: undefined };
    const status = this.ended.add({ header, status: last, rest, needsRecovery, hasChanged });
    this.reportButtons();
    this.onChange(status, result);
    this.schedule();
    return status;
  };

  private reportButtons(): void {
    for (const status of this.ended.refresh()) this.onChange(status);
  }

  private add(work: Work, claims: Claim[]): Job {
    const job = new Job(work, claims, (status) => this.onChange(status), this.onEnd);
    this.active = [...this.active, job];
    this.schedule();
    if (job.status.state === 'waiting') this.onChange(job.status);
    return job;
  }

  private addRecovery(header: Header): Job {
    const claims = header.folders.map((path): Claim => ({ path, mode: 'change' }));
    return this.add({ header, isRecovery: true }, claims);
  }

  /** Tries again to recover a job that waits for a drive or for room. Resolves at once for any other job. */
  async recover(id: string): Promise<void> {
    const job = this.ended.find(id);
    if (job?.needsRecovery) {
      this.ended.remove(id);
      this.recoveryWatch.remove(id);
      this.addRecovery(job.header);
    }
    await this.active.find(({ work }) => work.header.id === id && 'isRecovery' in work)?.ended;
  }

  private schedule(): void {
    const { active } = this;
    // A job that waits for a long one does not keep the user from reordering meanwhile.
    const heldBy = ({ status, claims }: Job): Claim[] =>
      status.state === 'waiting' ? claims.filter(({ mode }) => mode !== 'order') : claims;
    for (const job of active.filter(({ status }) => status.state === 'waiting')) {
      const ahead = active.filter((other, at) => other.status.state === 'running' || at < active.indexOf(job));
      if (!ahead.some((other) => clash(heldBy(other), job.claims))) void job.run(this.runner);
    }
  }

  submit(request: JobRequest, origin?: Origin): Job {
    const kind = kindOf(request.kind);
    const claims = kind.claims(request);
    const { folder, spec, remembered } = origin ?? {};
    const after = spec && kind.view?.(request, spec);
    const header: Header = {
      id: newId(),
      kind: request.kind,
      label: asMessage(kind.label(request)),
      startedAt: Date.now(),
      folders: foldersIn(claims),
      origin: folder,
      view: after && JSON.stringify(after) !== JSON.stringify(spec) ? { before: remembered, after } : undefined,
    };
    return this.add({ header, request }, claims);
  }

  /** What Undo or Redo would apply to in a folder. */
  labelOfNext(direction: Direction, folder: ItemRef, isDeep?: boolean): Message | undefined {
    const next = this.history.next(direction, folder, isDeep);
    return next && !next.isFinal ? actionOf(next) : undefined;
  }

  private addReversal(direction: Direction, job: Reversible): Job {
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
    const header: Header = {
      id: newId(),
      kind,
      label,
      startedAt: Date.now(),
      folders,
      rootFolders: rootFolders && rootsAbove(rootFolders, folders),
      origin,
      view: view && { before: view.after, after: view.before },
      reverses: { id, direction },
    };
    const claims = [...claimsOn(changed, 'order'), ...paths.map((path): Claim => ({ path, mode: 'change' }))];
    return this.add({ header, reversal: { only, movedSince: this.history.movedSince(id) } }, claims);
  }

  /** Undoes or redoes the last job that changed a folder, and never an older one. Undefined if there is none. */
  reverse(direction: Direction, folder: ItemRef, isDeep?: boolean): Job | undefined {
    const last = this.history.next(direction, folder, isDeep);
    const isShown = (path = ''): boolean => (isDeep ? [...lineageOf(path)] : [path]).includes(folder.path);
    const isLater = ({ startedAt, folders, origin }: Header): boolean =>
      startedAt >= (last?.endedAt ?? 0) && [...folders, origin?.path].some((path) => isShown(path));
    const running = this.active.findLast(({ work }) => isLater(work.header));
    if (running) throw stillRunning(labelOf(running.work.header));
    const interrupted = this.ended.all.findLast(({ header, needsRecovery }) => needsRecovery && isLater(header));
    if (interrupted) throw notRecoveredYet(interrupted.status);
    return last && this.addReversal(direction, last);
  }

  private recovered(id: string): Header {
    const job = this.ended.find(id);
    if (!job) throw notListed();
    if (job.needsRecovery) throw notRecoveredYet(job.status);
    return job.header;
  }

  /** Undoes one job of the list, whatever came after it. */
  undo(id: string): Job {
    const { label } = this.recovered(id);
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

  /** Starts what is left of a job as a new one. The old one stays in the list only if it can be undone. */
  retry(id: string): Job {
    const { reverses } = this.recovered(id);
    const original = reverses && this.history.find(reverses.direction, reverses.id);
    const rest = this.ended.takeRest(id);
    let job: Job;
    if (reverses && original) job = this.addReversal(reverses.direction, original);
    else if (rest) {
      const { request } = rest;
      const kind = kindOf(request.kind);
      const label = request.items.length > 0 ? asMessage(kind.label(request)) : rest.header.label;
      job = this.add(
        { request, header: { ...rest.header, id: newId(), startedAt: Date.now(), label } },
        kind.claims(request),
      );
    } else throw new OrderDirError('invalid', message('job.error.nothingToRetry'));
    if (!this.ended.find(id)?.status.canUndo) this.ended.remove(id);
    this.reportButtons();
    return job;
  }

  /** Takes the jobs that have ended off the list. */
  clear(): void {
    this.ended.clear();
  }
}
