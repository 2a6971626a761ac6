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
import { OrderSaver } from '../order/order-saver.ts';
import { findRootOnMissingDrive, missingDriveMessage } from '../recovery/drives.ts';
import { reverseSteps } from '../undo/reverse-steps.ts';
import { WriteReversal } from '../undo/reverse-writes.ts';
import { DiskWork, type JobEnvironment, stepPathIn } from './disk-work.ts';
import { DriveLimits } from './drive-limits.ts';
import { movesOf } from './effects.ts';
import { Cancelled, Interruption, NoTrash, Outdated } from './errors.ts';
import { temporaryName } from './temporary-name.ts';

const PROGRESS_INTERVAL_MS = 200;
/** A job counts its total bytes only after it has run this long. Counting at the start would slow short jobs down. */
const COUNT_BYTES_AFTER_MS = 400;

/** Connects a running job to the queue that started it. */
export interface JobLink {
  isCancelled(): boolean;
  onProgress(progress: JobProgress): void;
  /** Asks the user. The answer is undefined if the user cancels the job. */
  ask(question: Question): Promise<Answer | undefined>;
}

export interface JobFailure extends ItemFailure {
  /** True if trying the item again cannot help, so that Retry leaves it out. */
  cannotRetry: boolean;
  code?: ErrorCode;
}

/** The key in the message catalogue of a sentence that says what failed for the item `{name}`, such as "Cannot copy “a.txt”." */
export type ItemFailureCode =
  `job.cannot.${'copy' | 'move' | 'rename' | 'trash' | 'delete' | 'restore' | 'undo' | 'redo'}`;

/**
 * Everything that a running job uses: the disk, progress, questions and rollback. It also collects the job's results.
 */
export class JobContext {
  readonly disk: DiskWork;
  readonly orders: OrderSaver;
  readonly driveLimits = new DriveLimits((question) => this.ask(question));
  readonly failures: JobFailure[] = [];
  /** The paths of the requested items that are done. Retry leaves these items out. */
  readonly finished = new Set<string>();
  /** The paths that the window selects when the job has ended. */
  readonly arrived: string[] = [];
  readonly progress: JobProgress = { name: '', done: 0, total: 0, bytes: 0 };
  /**
   * For an undo or redo: the parts of the original job that are not reversed yet, as the `group` numbers of its steps.
   */
  remainingGroups?: Set<number>;
  /** Set by an export that has succeeded: its source folder, and the settings to remember for Export again. */
  exported?: { folder: string; isFolder: boolean; last: LastExport };
  readonly readMedia: MediaReader;
  private readonly link: JobLink;
  private readonly startedAt = performance.now();
  private reportedAt = this.startedAt;
  /** Counts the total bytes of the job. It is cleared after its first use. */
  private countTotalBytes: (() => number) | undefined;
  /** While this is above zero, Cancel is ignored. */
  private uncancellableDepth = 0;
  private readonly watchesDrives: boolean;

  /** With `watchesDrives`, any failure interrupts the whole job if one of the job's drives has been disconnected. */
  constructor(
    journal: Journal,
    environment: JobEnvironment,
    link: JobLink,
    task: Task | undefined,
    { watchesDrives }: { watchesDrives: boolean },
  ) {
    this.link = link;
    this.watchesDrives = watchesDrives;
    this.readMedia = environment.readMedia;
    this.disk = new DiskWork(journal, environment, {
      onBytes: (count, name) => this.onBytes(count, name),
      resolveName: (...args) => this.driveLimits.resolveName(...args),
      renamesIn: async (path) => readOrder(environment.stores, await readFolder(path)).oldNamesByNew,
      beforeFolderMoves: (path) => this.orders.saveInside(path),
    });
    this.orders = new OrderSaver(this.disk, task?.type === 'request' ? task.request : undefined);
  }

  /** Saves the manual order of each folder that the job's steps have changed so far. */
  saveOrders(): Promise<void> {
    return this.orders.save(
      () => true,
      (error) => this.fail(error, undefined),
    );
  }

  /**
   * Marks the changes that `work` makes as preparation for a later change, such as trashing an item that is to be
   * replaced. After a crash, recovery rolls them back if that later change never happened.
   */
  asPreparation<T>(work: () => Promise<T>): Promise<T> {
    return this.disk.withTags({ prepares: true }, work);
  }

  private onBytes(count: number, name: string): void {
    const { progress } = this;
    progress.bytes += count;
    progress.name = name;
    if (this.countTotalBytes && performance.now() - this.startedAt > COUNT_BYTES_AFTER_MS) {
      progress.totalBytes = this.countTotalBytes();
      this.countTotalBytes = undefined;
    }
    this.throwIfCancelled();
    this.reportProgress();
  }

  throwIfCancelled(): void {
    if (this.uncancellableDepth === 0 && this.link.isCancelled()) throw new Cancelled();
  }

  /** Sends `progress` to the window, unless it was sent a moment ago. */
  reportProgress(): void {
    if (performance.now() - this.reportedAt < PROGRESS_INTERVAL_MS) return;
    this.reportedAt = performance.now();
    this.link.onProgress({ ...this.progress });
  }

  async ask(question: Question): Promise<Answer> {
    const answer = await this.link.ask(question);
    if (!answer) throw new Cancelled();
    return answer;
  }

  /**
   * Moves an item to the trash. If its drive has no trash, the item stays, and the user is asked whether to delete it.
   * The caller must then delete the item if the result is `mustDelete`.
   */
  private async trashOrAskToDelete(item: ItemRef): Promise<'trashed' | 'mustDelete' | 'skipped'> {
    try {
      await this.disk.trash(item);
      return 'trashed';
    } catch (error) {
      if (!(error instanceof NoTrash) || this.uncancellableDepth > 0) throw error;
    }
    const isFolder = this.disk.identities.checkItem(item).isDirectory();
    return (await this.driveLimits.mayDelete(item.path, isFolder)) ? 'mustDelete' : 'skipped';
  }

  /**
   * Moves an item to the trash. If its drive has no trash, the item is deleted if the user agrees. Returns undefined if
   * the user chose to skip the item.
   */
  async remove(item: ItemRef): Promise<'trashed' | 'deleted' | undefined> {
    const result = await this.trashOrAskToDelete(item);
    if (result === 'skipped') return undefined;
    if (result === 'trashed') return 'trashed';
    await this.disk.delete(item);
    return 'deleted';
  }

  /**
   * Removes `item` as `remove` does, and calls `addNewItem` to put another item at its path. Without a trash, the old
   * item is first renamed, and is deleted only after the new item is there. Returns false if the user chose to skip the
   * item.
   */
  async replace(item: ItemRef, folder: ItemRef, addNewItem: () => Promise<void>): Promise<boolean> {
    const result = await this.asPreparation(() => this.trashOrAskToDelete(item));
    if (result === 'skipped') return false;
    if (result === 'trashed') {
      await addNewItem();
      return true;
    }
    const temporaryPath = freePath(folder.path, temporaryName('Replaced', item.path), false);
    await this.asPreparation(() => this.disk.move(item, stepPathIn(folder, basename(temporaryPath))));
    await addNewItem();
    // A partial delete cannot be undone, so Cancel is ignored here and the new item is kept.
    await this.withoutCancelling(() => this.disk.delete({ ...item, path: temporaryPath })).catch((error) =>
      this.fail(error, message('job.cannot.delete', { name: basename(temporaryPath) })),
    );
    return true;
  }

  /**
   * Records a failure, so that the job can go on with its next item. Throws instead if the whole job must stop.
   * `whatFailed` is the sentence that comes before the cause, such as "Cannot copy “a.txt”."
   */
  fail(error: unknown, whatFailed: Message | undefined, path?: string): void {
    if (error instanceof Cancelled || error instanceof Interruption) throw error;
    const missing = this.watchesDrives ? findRootOnMissingDrive(this.disk.journal.header.rootFolders) : undefined;
    if (missing) throw new Interruption('missing', missingDriveMessage(missing), { cause: error });
    const code = error instanceof OrderDirError ? error.code : (systemCause(error)?.[0] ?? 'failed');
    const text = whatFailed ? describeFailure(error, whatFailed).userMessage : userMessageOf(error);
    if (this.disk.hasLeftPartialCopy) throw new Interruption(code, text, { cause: error });
    logError(`A job of the kind “${this.disk.journal.header.kind}”`, new Error(toEnglish(text), { cause: error }));
    this.failures.push({ path, message: text, code, cannotRetry: error instanceof Outdated });
  }

  /** Runs `work` without reacting to Cancel, and without asking whether to delete items that cannot be trashed. */
  private async withoutCancelling(work: () => Promise<void>): Promise<void> {
    this.uncancellableDepth++;
    try {
      await work();
    } finally {
      this.uncancellableDepth--;
    }
  }

  /** Reverses this job's own steps, from the last step back to the step with the number `first`. */
  async rollBackTo(first: number): Promise<void> {
    const { journal } = this.disk;
    const { steps } = journal.state;
    const stepsToReverse = steps.slice(steps.findLastIndex(({ number }) => number < first) + 1);
    if (stepsToReverse.length === 0) return;
    await this.withoutCancelling(async () => {
      const firstRollbackStep = steps.length;
      const writes = new WriteReversal(this.disk, journal, stepsToReverse, []);
      const writtenFolders = new Set(
        stepsToReverse.flatMap((step) => (step.type === 'write' ? dirname(step.to.path) : [])),
      );
      const rethrow = (error: unknown): never => {
        throw error;
      };
      await this.asPreparation(async () => {
        await reverseSteps(this, stepsToReverse.filter(isItemStep));
        await this.orders.save((path) => writtenFolders.has(path), rethrow, writes.takeOrderWrite);
        await writes.reverseRemainingWrites((location) => location, movesOf(steps.slice(firstRollbackStep)), rethrow);
      });
      this.orders.forgetFrom(first);
      journal.dropFrom(first);
    }).catch((error) => this.fail(error, message('job.cannot.rollBack')));
  }

  /**
   * Runs `work` so that Undo reverses its changes on the disk together. If `work` fails, the changes that it has
   * already made are rolled back.
   */
  async atomically<T>(work: () => Promise<T>): Promise<T> {
    const { disk } = this;
    const first = disk.journal.state.nextStepNumber;
    disk.group = first;
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof Interruption)) await this.rollBackTo(first);
      throw error;
    } finally {
      disk.group = disk.journal.state.nextStepNumber;
    }
  }

  /**
   * Calls `work` for each item, and reports progress. If an item fails, the failure is recorded with the sentence
   * `failureCode`, and the other items are still processed.
   */
  async each<T extends Pick<ItemRef, 'path'>>(
    items: T[],
    failureCode: ItemFailureCode,
    work: (item: T) => Promise<unknown>,
  ): Promise<void> {
    const { progress } = this;
    let index = 0;
    let bytesBefore = 0;
    progress.done = 0;
    progress.total = items.length;
    this.countTotalBytes = () => items.slice(index).reduce((sum, { path }) => sum + bytesIn(path), bytesBefore);
    for (; index < items.length; index++) {
      const { path } = items[index];
      progress.name = basename(path);
      progress.arriving = undefined;
      bytesBefore = progress.bytes;
      this.throwIfCancelled();
      this.reportProgress();
      const earlierFailureCount = this.failures.length;
      try {
        await work(items[index]);
      } catch (error) {
        this.fail(error, message(failureCode, { name: basename(path) }), path);
      }
      if (this.failures.slice(earlierFailureCount).every((failure) => failure.cannotRetry)) this.finished.add(path);
      progress.done = index + 1;
    }
  }
}
