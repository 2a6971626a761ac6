import { randomBytes } from 'node:crypto';
import { basename, dirname, join, sep } from 'node:path';
import { fs, toBytes } from '../disk/fs.ts';
import type { Stores } from '../disk/stores.ts';
import { OrderDirError } from '../engine/errors.ts';
import { anchorOf } from '../engine/pages/sequence.ts';
import type { JsonSpec } from '../engine/spec.ts';
import { type Answer, hasEnded, type ItemRef, type JobRequest, type JobStatus } from '../shared/jobs.ts';
import { followingMoves, lineageOf } from '../shared/paths.ts';
import { type Claim, claimsOn, clash } from './claims.ts';
import { type Direction, UndoHistory } from './history.ts';
import { Job, type Runner } from './job.ts';
import { forgetContents, forgetJob, type Header, readJournals, type Summary } from './journal.ts';
import { kindOf } from './kinds/index.ts';
import { renamedFoldersOf } from './recovery.ts';
import type { Report, Work } from './run.ts';

/** An interrupted job whose drive is not there waits so long for it. */
const WAIT_FOR_DRIVE_MS = 7 * 24 * 3600_000;
const ENDED_KEPT = 50;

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

/** Decides when each job runs: those that touch the same items in turn, and all others side by side. */
export class JobQueue {
  /** Hears of every change of a job. `report` comes with its end. */
  onChange: (status: JobStatus, report?: Report) => void = () => undefined;
  private readonly stores: Stores;
  private readonly runner: Runner;
  private readonly history = new UndoHistory();
  private jobs: Job[] = [];

  constructor(stores: Stores, runner: Runner) {
    this.stores = stores;
    this.runner = runner;
  }

  /** Reads the journal, and rolls back the jobs that did not end. */
  async start(): Promise<void> {
    const { ended, interrupted } = readJournals(this.stores.journal);
    for (const summary of ended) this.record(summary);
    const isThere = (path: string): Promise<boolean> =>
      fs.promises.access(toBytes(path)).then(
        () => true,
        () => false,
      );
    for (const header of interrupted.sort((a, b) => b.startedAt - a.startedAt)) {
      const lasting = (header.lasting ?? []).map(({ path }) => path);
      const isWhole = (await Promise.all(lasting.map(isThere))).every(Boolean);
      const folders = isWhole ? lasting : lasting.map(followingMoves(renamedFoldersOf(header)));
      const absent = folders[(await Promise.all(folders.map(isThere))).indexOf(false)];
      const waits = absent !== undefined && Date.now() - header.startedAt < WAIT_FOR_DRIVE_MS;
      const claims = folders.map((path): Claim => ({ path, mode: 'change' }));
      this.add({ header, isRecovery: true }, claims, waits ? absent : undefined);
    }
  }

  get statuses(): JobStatus[] {
    return this.jobs.map(({ status }) => status);
  }

  private get active(): Job[] {
    return this.jobs.filter(({ status }) => !hasEnded(status));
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

  /** With an `absent` folder, the job only says that it must wait for that. */
  private add(work: Work, claims: Claim[], absent?: string): Job {
    const job = new Job(work, claims, (status, report) => {
      if (report?.summary) this.record(report.summary);
      this.onChange(status, report);
      if (report) this.schedule();
    });
    const old = new Set(this.jobs.filter(({ status }) => hasEnded(status)).slice(0, -ENDED_KEPT));
    this.jobs = [...this.jobs.filter((each) => !old.has(each)), job];
    if (absent !== undefined) job.postpone(absent);
    this.schedule();
    if (job.status.state === 'waiting') this.onChange(job.status);
    return job;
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

  /** Items that another job is bringing into the target get their places from that one, unless this is about them. */
  private withPassing(request: JobRequest): JobRequest {
    const { target, items } = request;
    if (!target) return request;
    const { path: folder } = target.folder;
    const arriving = this.active
      .filter(({ claims }) => claims.some(({ path, mode }) => mode === 'enter' && path === folder))
      .flatMap(({ claims }) => claims.filter(({ path, mode }) => mode === 'change' && dirname(path) === folder));
    const names = [...(target.passing ?? []), ...arriving.map(({ path }) => basename(path))];
    if (names.length === 0) return request;
    const own = new Set([target.at && anchorOf(target.at), ...items.map(({ path }) => basename(path))]);
    return { ...request, target: { ...target, passing: names.filter((name) => !own.has(name)) } };
  }

  submit(request: JobRequest, origin?: Origin): Job {
    const kind = kindOf(request.kind);
    const claims = kind.claims(request);
    const { folder, spec, remembered } = origin ?? {};
    const after = spec && kind.view?.(request, spec);
    const header: Header = {
      id: newId(),
      label: kind.label(request),
      startedAt: Date.now(),
      folders: foldersIn(claims),
      origin: folder,
      view: after && JSON.stringify(after) !== JSON.stringify(spec) ? { before: remembered, after } : undefined,
    };
    return this.add({ header, request: this.withPassing(request) }, claims);
  }

  /** What Undo or Redo would apply to in a folder. */
  labelOfNext(direction: Direction, folder: ItemRef, isDeep?: boolean): string | undefined {
    return this.history.next(direction, folder, isDeep)?.label;
  }

  /** Undoes or redoes the last job that changed a folder. Undefined if there is none. */
  reverse(direction: Direction, folder: ItemRef, isDeep?: boolean): Job | undefined {
    const last = this.history.next(direction, folder, isDeep);
    const isShown = (path = ''): boolean => (isDeep ? [...lineageOf(path)] : [path]).includes(folder.path);
    // The user means their last action, and that one has not ended.
    const running = this.active.findLast(
      ({ work: { header } }) =>
        header.startedAt >= (last?.endedAt ?? 0) &&
        [...header.folders, header.origin?.path].some((path) => isShown(path)),
    );
    if (running)
      throw new OrderDirError('conflict', `The ${running.status.label} is still under way. Cancel it, or wait for it.`);
    if (!last) return undefined;
    const blocker = this.history.blockerOf(direction, last);
    if (blocker)
      throw new OrderDirError('conflict', `First ${direction} the ${blocker.label} in ${blocker.changed[0]?.path}.`);
    const { id, label, changed, origin, view, paths, only, hasFailedBefore } = last;
    const header: Header = {
      id: newId(),
      label,
      startedAt: Date.now(),
      folders: changed.map(({ path }) => path),
      origin,
      view: view && { before: view.after, after: view.before },
      reverses: { id, direction },
    };
    const claims = [...claimsOn(changed, 'order'), ...paths.map((path): Claim => ({ path, mode: 'change' }))];
    return this.add({ header, reversal: { only, hasFailedBefore, movedSince: this.history.movedSince(id) } }, claims);
  }

  private find(id: string): Job {
    const job = this.jobs.find(({ status }) => status.id === id);
    if (!job) throw new OrderDirError('missing', 'That job is no longer in the list.');
    return job;
  }

  cancel(id: string): void {
    this.find(id).cancel();
  }

  answer(id: string, answer: Answer): void {
    this.find(id).answer(answer);
  }

  /** Starts what is left of a job as a new one, which takes its place in the list. */
  retry(id: string): Job {
    const job = this.find(id);
    const { rest, claims } = job;
    if (!rest) throw new OrderDirError('invalid', 'Nothing is left of that job to try again.');
    this.jobs = this.jobs.filter((each) => each !== job);
    const header = { ...rest.header, id: newId(), startedAt: Date.now() };
    if ('request' in rest) header.label = kindOf(rest.request.kind).label(rest.request);
    return this.add({ ...rest, header }, claims);
  }

  /** Takes the jobs that have ended off the list. */
  clear(): void {
    this.jobs = this.active;
  }
}
