import { basename, dirname } from 'node:path';
import { describeFailure } from '../../disk/fs/errors.ts';
import { freePath } from '../../disk/fs/names.ts';
import { readOrder } from '../../disk/order/folder-order.ts';
import { readFolder } from '../../disk/read/folder.ts';
import type { MediaReader } from '../../disk/read/load-values.ts';
import { bytesIn } from '../../disk/read/sizes.ts';
import { type ErrorCode, OrderDirError, systemCause, userMessageOf } from '../../engine/errors.ts';
import { logError } from '../../engine/log.ts';
import { toEnglish } from '../../messages/format.ts';
import { type Message, message } from '../../messages/message.ts';
import type { LastExport } from '../../shared/contract.ts';
import type { Answer, ItemFailure, ItemRef, JobProgress, Question } from '../../shared/jobs.ts';
import type { Journal, Task } from '../journal/journal.ts';
import { isItemStep } from '../journal/steps.ts';
import { OrderKeeper } from '../order/keeper.ts';
import { missingDriveMessage, onMissingDrive } from '../recovery/drives.ts';
import { reverseSteps } from '../undo/reverse-steps.ts';
import { WriteReversal } from '../undo/reverse-writes.ts';
import { DiskWork, locationIn, type Surroundings } from './disk-work.ts';
import { movesOf } from './effects.ts';
import { Cancelled, Interruption, NoTrash, Outdated } from './errors.ts';
import { Obstacles } from './obstacles.ts';

const REPORT_MS = 200;
/** Counting the bytes ahead would slow a job down that is over before anyone looks. */
const MEASURE_AFTER_MS = 400;

/** How a running job and its owner reach each other. */
export interface JobLink {
  isCancelled(): boolean;
  onProgress(progress: JobProgress): void;
  /** Undefined cancels the job. */
  ask(question: Question): Promise<Answer | undefined>;
}

export interface Failure extends ItemFailure {
  /** Whether trying again cannot help. */
  isFinal: boolean;
  code?: ErrorCode;
}

/** The code of a sentence that says what failed for the item `{name}`, such as "Cannot copy “a.txt”." */
export type ItemFailureCode =
  `job.cannot.${'copy' | 'move' | 'rename' | 'trash' | 'delete' | 'restore' | 'undo' | 'redo'}`;

/** What a kind of job works with. It keeps the results, one for each item. */
export class JobContext {
  readonly disk: DiskWork;
  readonly orders: OrderKeeper;
  readonly obstacles = new Obstacles((question) => this.ask(question));
  readonly failures: Failure[] = [];
  /** The paths of the request's items that need no second try. */
  readonly finished = new Set<string>();
  /** The paths to select afterwards. */
  readonly arrived: string[] = [];
  readonly progress: JobProgress = { name: '', done: 0, total: 0, bytes: 0 };
  /** For a job that reverses another: the groups of that one which are not reversed yet. */
  left?: Set<number>;
  /** For an export that is made: its folder, and what is to be remembered of it. */
  exported?: { folder: string; isFolder: boolean; last: LastExport };
  readonly readMedia: MediaReader;
  private readonly link: JobLink;
  private readonly startedAt = performance.now();
  private reportedAt = this.startedAt;
  private measure: (() => number) | undefined;
  private unstoppable = 0;
  private readonly watchesDrives: boolean;

  /** With `watchesDrives`, a failure interrupts the job if one of its drives has gone. */
  constructor(
    journal: Journal,
    surroundings: Surroundings,
    link: JobLink,
    task: Task | undefined,
    { watchesDrives }: { watchesDrives: boolean },
  ) {
    this.link = link;
    this.watchesDrives = watchesDrives;
    this.readMedia = surroundings.readMedia;
    this.disk = new DiskWork(journal, surroundings, {
      onBytes: (count, name) => this.onBytes(count, name),
      admit: (...args) => this.obstacles.admit(...args),
      renamesIn: async (path) => readOrder(surroundings.stores, await readFolder(path)).renames,
      beforeFolderMoves: (path) => this.orders.saveInside(path),
    });
    this.orders = new OrderKeeper(this.disk, task && 'request' in task ? task.request : undefined);
  }

  /** Brings the order of every folder up to date with the steps so far. */
  saveOrders(): Promise<void> {
    return this.orders.save(
      () => true,
      (error) => this.fail(error, undefined),
    );
  }

  /** For steps that only make way for another. */
  preparing<T>(work: () => Promise<T>): Promise<T> {
    return this.disk.tagging({ prepares: true }, work);
  }

  private onBytes(count: number, name: string): void {
    const { progress } = this;
    progress.bytes += count;
    progress.name = name;
    if (this.measure && performance.now() - this.startedAt > MEASURE_AFTER_MS) {
      progress.totalBytes = this.measure();
      this.measure = undefined;
    }
    this.checkIn();
  }

  /** Reports progress now and then, and throws once the job is cancelled. */
  checkIn(): void {
    if (this.unstoppable === 0 && this.link.isCancelled()) throw new Cancelled();
    if (performance.now() - this.reportedAt < REPORT_MS) return;
    this.reportedAt = performance.now();
    this.link.onProgress({ ...this.progress });
  }

  async ask(question: Question): Promise<Answer> {
    const answer = await this.link.ask(question);
    if (!answer) throw new Cancelled();
    return answer;
  }

  /** Tells what is to become of an item that no trash takes, and otherwise that it has gone there. */
  private async tryToTrash(item: ItemRef): Promise<'trashed' | 'deleted' | undefined> {
    try {
      await this.disk.trash(item);
      return 'trashed';
    } catch (error) {
      if (!(error instanceof NoTrash) || this.unstoppable > 0) throw error;
    }
    return (await this.obstacles.mayDelete(item.path, this.disk.identities.checkItem(item).isDirectory()))
      ? 'deleted'
      : undefined;
  }

  /** Moves an item to the trash. Where there is none, the user may have it deleted. Tells which it was, if either. */
  async remove(item: ItemRef): Promise<'trashed' | 'deleted' | undefined> {
    const fate = await this.tryToTrash(item);
    if (fate === 'deleted') await this.disk.delete(item);
    return fate;
  }

  /** Like `remove`, but an item is deleted only once `arrive` has put another in its place. Tells whether it has. */
  async replace(item: ItemRef, folder: ItemRef, arrive: () => Promise<void>): Promise<boolean> {
    const fate = await this.preparing(() => this.tryToTrash(item));
    const aside =
      fate === 'deleted'
        ? freePath(folder.path, `Replaced ${[...basename(item.path)].slice(-50).join('')}`, false)
        : undefined;
    if (aside) await this.preparing(() => this.disk.move(item, locationIn(folder, basename(aside))));
    if (fate) await arrive();
    // A partial delete cannot be undone, so Cancel is ignored here and the new item is kept.
    if (aside)
      await this.unstoppably(() => this.disk.delete({ ...item, path: aside })).catch((error) =>
        this.fail(error, message('job.cannot.delete', { name: basename(aside) })),
      );
    return fate !== undefined;
  }

  /** Notes a failure, unless it is one that ends the job. */
  fail(error: unknown, whatFailed: Message | undefined, path?: string): void {
    if (error instanceof Cancelled || error instanceof Interruption) throw error;
    const missing = this.watchesDrives ? onMissingDrive(this.disk.journal.header.rootFolders) : undefined;
    if (missing) throw new Interruption('missing', missingDriveMessage(missing), { cause: error });
    const code = error instanceof OrderDirError ? error.code : (systemCause(error)?.[0] ?? 'failed');
    const text = whatFailed ? describeFailure(error, whatFailed).userMessage : userMessageOf(error);
    if (this.disk.hasLeftPartialCopy) throw new Interruption(code, text, { cause: error });
    logError(`A job of the kind “${this.disk.journal.header.kind}”`, new Error(toEnglish(text), { cause: error }));
    this.failures.push({ path, message: text, code, isFinal: error instanceof Outdated });
  }

  /** Runs work that no cancel interrupts, and that asks nothing. */
  private async unstoppably(work: () => Promise<void>): Promise<void> {
    this.unstoppable++;
    try {
      await work();
    } finally {
      this.unstoppable--;
    }
  }

  /** Takes back this job's own steps from one on. */
  async rollBackTo(first: number): Promise<void> {
    const { journal } = this.disk;
    const { steps } = journal.log;
    const made = steps.slice(steps.findLastIndex(({ number }) => number < first) + 1);
    if (made.length === 0) return;
    await this.unstoppably(async () => {
      const firstOwn = steps.length;
      const writes = new WriteReversal(this.disk, journal, made, []);
      const written = new Set(made.flatMap((step) => (step.type === 'write' ? dirname(step.to.path) : [])));
      const throwIt = (error: unknown): never => {
        throw error;
      };
      await this.preparing(async () => {
        await reverseSteps(this, made.filter(isItemStep));
        await this.orders.save((path) => written.has(path), throwIt, writes.takeOrderWrite);
        await writes.reverseRest((same) => same, movesOf(steps.slice(firstOwn)), throwIt);
      });
      this.orders.forgetFrom(first);
      journal.dropFrom(first);
    }).catch((error) => this.fail(error, message('job.cannot.rollBack')));
  }

  /** Runs steps that belong together. If one fails, those before it are taken back. */
  async atomically<T>(work: () => Promise<T>): Promise<T> {
    const { disk } = this;
    const first = disk.journal.log.count;
    disk.group = first;
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof Interruption)) await this.rollBackTo(first);
      throw error;
    } finally {
      disk.group = disk.journal.log.count;
    }
  }

  /** Works through items. One that fails is noted, as “was not `verb`”, and the rest go on. */
  async each<T extends Pick<ItemRef, 'path'>>(
    items: T[],
    failureCode: ItemFailureCode,
    work: (item: T) => Promise<unknown>,
  ): Promise<void> {
    const { progress } = this;
    let [at, bytesBefore] = [0, 0];
    Object.assign(progress, { done: 0, total: items.length });
    this.measure = () => items.slice(at).reduce((sum, { path }) => sum + bytesIn(path), bytesBefore);
    for (; at < items.length; progress.done = ++at) {
      const { path } = items[at];
      [progress.name, progress.arriving, bytesBefore] = [basename(path), undefined, progress.bytes];
      this.checkIn();
      const failed = this.failures.length;
      try {
        await work(items[at]);
      } catch (error) {
        this.fail(error, message(failureCode, { name: basename(path) }), path);
      }
      if (this.failures.slice(failed).every(({ isFinal }) => isFinal)) this.finished.add(path);
    }
  }
}
