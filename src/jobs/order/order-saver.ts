// Collects the changes that a job makes to items (its steps) by folder, and updates each folder's manual order to
// match. So copy, rename and the other jobs need not do that themselves. A folder's order is saved when the job ends,
// even if it fails or is cancelled, or earlier if the job moves the folder itself.

import { basename, dirname, join, sep } from 'node:path';
import { pathIn } from '../../disk/fs/fs.ts';
import { exists, folderIdAt, isPermanentId } from '../../disk/fs/identity.ts';
import { findRenamedFolder } from '../../disk/read/find-folder.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { logError } from '../../engine/log.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import { message, sentences } from '../../messages/message.ts';
import type { ItemRef, JobRequest } from '../../shared/jobs.ts';
import type { RecordedStep } from '../journal/steps.ts';
import { findRootOnMissingDrive, missingDriveMessage, rootsContaining } from '../recovery/drives.ts';
import type { DiskWork } from '../run/disk-work.ts';
import { Interruption } from '../run/errors.ts';
import { netEffectOfSteps, sidesOf } from './folder-steps.ts';
import { type FolderUpdate, mayCreateOrder, type ReversedWrite } from './folder-update.ts';
import { recordJobRenames, saveSteps } from './save-steps.ts';

/** A folder, and the job's changes to its items (`steps`) that its saved order does not reflect yet. */
interface UnsavedFolder {
  folder: ItemRef;
  steps: RecordedStep[];
}

const receivesItems = ({ folder, steps }: UnsavedFolder): boolean =>
  steps.some((step) => {
    const { to } = sidesOf(step);
    return to !== undefined && dirname(to.path) === folder.path;
  });

/** Returns how the job that is being undone had changed a folder's pages.yaml. */
export type ReversedWrites = (folder: ItemRef) => ReversedWrite | undefined;

export class OrderSaver {
  /** The job's changes in folders that received items, but whose order could not be saved. Retry saves those orders. */
  readonly failedSteps: RecordedStep[] = [];
  reversedWrites: ReversedWrites | undefined;
  private readonly disk: DiskWork;
  private readonly request: JobRequest | undefined;
  private readonly unsavedByPath = new Map<string, UnsavedFolder>();
  private readonly pathsWithArrivedEntries = new Set<string>();
  private readonly stepsOfEarlierAttempts = new Set<RecordedStep>();
  private earlierAttemptEndedAt = Infinity;
  /** The number of the first step in the journal that `addNewSteps` has not read yet. */
  private nextStepNumber = 0;

  constructor(disk: DiskWork, request: JobRequest | undefined) {
    this.disk = disk;
    this.request = request;
    const { unsavedSteps = [], endedAt = Infinity } = request?.resumption ?? {};
    const inherited = (unsavedSteps as RecordedStep[]).map((step) => ({ ...step, number: -1 }));
    for (const step of inherited) this.addStep(step);
    this.markAsEarlierAttempt(inherited, endedAt);
  }

  /**
   * Marks `steps` as made by an earlier run of the job, which stopped at `endedAt`. If pages.yaml was written after
   * that, the items of these steps stay where it lists them.
   */
  markAsEarlierAttempt(steps: RecordedStep[], endedAt: number): void {
    for (const step of steps) this.stepsOfEarlierAttempts.add(step);
    this.earlierAttemptEndedAt = Math.min(this.earlierAttemptEndedAt, endedAt);
  }

  private addStep(step: RecordedStep): void {
    // A write of pages.yaml already covers all earlier changes in that folder, so they need not be saved again.
    if (step.type === 'write' && basename(step.to.path) === PAGES_FILE)
      this.unsavedByPath.delete(dirname(step.to.path));
    for (const { path, folder: id } of Object.values(sidesOf(step))) {
      const unsaved = this.unsavedByPath.get(dirname(path)) ?? { folder: { path: dirname(path), id }, steps: [] };
      this.unsavedByPath.set(dirname(path), unsaved);
      if (unsaved.steps.at(-1) !== step) unsaved.steps.push(step);
    }
  }

  private addNewSteps(): void {
    const { steps } = this.disk.journal.state;
    const start = steps.findLastIndex(({ number }) => number < this.nextStepNumber) + 1;
    for (const step of steps.slice(start)) this.addStep(step);
    this.nextStepNumber = Math.max(this.nextStepNumber, (steps.at(-1)?.number ?? -1) + 1);
  }

  /** Forgets the step with this number and all later steps, after they were rolled back. */
  forgetFrom(firstStepNumber: number): void {
    this.addNewSteps();
    for (const [path, unsaved] of this.unsavedByPath) {
      while ((unsaved.steps.at(-1)?.number ?? -1) >= firstStepNumber) unsaved.steps.pop();
      if (unsaved.steps.length === 0) this.unsavedByPath.delete(path);
    }
  }

  /** Returns undefined if the folder cannot be found, for example because its drive was unplugged. */
  private updateFor(
    { folder, steps }: UnsavedFolder,
    reversedWrites: ReversedWrites | undefined,
  ): FolderUpdate | undefined {
    const { request, disk } = this;
    const path = findRenamedFolder(folder.path, folder.id) ?? folder.path;
    if (!disk.identities.isSame(folder.id, folderIdAt(path))) return undefined;
    const isTarget =
      request?.target?.folder.path === folder.path ||
      (isPermanentId(folder.id) && request?.target?.folder.id === folder.id);
    return {
      folder: { path, id: folder.id },
      steps: netEffectOfSteps(folder.path, steps, this.stepsOfEarlierAttempts),
      request: isTarget ? request : undefined,
      sequence: isTarget ? request?.resumption?.sequence : request?.resumption?.mergeSequences[folder.path],
      isMergeDestination: request?.target !== undefined && !isTarget,
      startedAt: request?.resumption?.startedAt ?? disk.journal.header.startedAt,
      earlierAttemptEndedAt: this.earlierAttemptEndedAt,
      pathsWithArrivedEntries: this.pathsWithArrivedEntries,
      reversed: reversedWrites?.({ path, id: folder.id }),
    };
  }

  /**
   * Called for a folder that cannot be found. A deleted folder needs no order. But if the drive was unplugged after
   * items arrived or were renamed in the folder, the user must be told that the order was not saved.
   */
  private throwIfDriveMissing(unsaved: UnsavedFolder): void {
    const roots = rootsContaining(this.disk.journal.header.rootFolders ?? [], [unsaved.folder.path]);
    const missing = receivesItems(unsaved) ? findRootOnMissingDrive(roots) : undefined;
    if (missing)
      throw new OrderDirError('missing', sentences(message('savedOrder.notSaved'), missingDriveMessage(missing)));
  }

  /** Saves one folder's order. If its pages.yaml cannot be read, this returns the error and does not throw. */
  private async saveFolder(
    unsaved: UnsavedFolder,
    reversedWrites: ReversedWrites | undefined,
  ): Promise<Error | undefined> {
    const { disk } = this;
    const update = this.updateFor(unsaved, reversedWrites);
    this.unsavedByPath.delete(unsaved.folder.path);
    if (!update) {
      this.throwIfDriveMissing(unsaved);
      return undefined;
    }
    const { departed, newNamesByOld, arrived } = update.steps;
    if (departed.length + newNamesByOld.size + arrived.length === 0 && !update.reversed) return undefined;
    const { path } = update.folder;
    if (!exists(pathIn(path, PAGES_FILE)) && !mayCreateOrder(update)) {
      recordJobRenames(disk, update);
      return undefined;
    }
    try {
      const { namesWithArrivedEntries, problem } = await disk.locks.withLocks([path], () => saveSteps(disk, update));
      for (const name of namesWithArrivedEntries) this.pathsWithArrivedEntries.add(pathIn(unsaved.folder.path, name));
      return problem;
    } catch (error) {
      // If items only left the folder, pages.yaml simply still lists them, and nothing is lost. So the error is only
      // logged. That also lets the user delete files on a full disk.
      if (arrived.length + newNamesByOld.size === 0 && !update.reversed && !(error instanceof Interruption)) {
        logError(`Saving the order of ${path}`, error);
        return undefined;
      }
      if (arrived.length > 0) for (const step of unsaved.steps) this.failedSteps.push(step);
      throw error;
    }
  }

  /**
   * Saves the order of each folder for which `isWanted` is true. Folders that received items come first, so
   * that a moved item is dropped from its old pages.yaml only after the new one lists it. `onFailure` may
   * throw to stop the saving.
   */
  async save(
    isWanted: (path: string) => boolean,
    onFailure: (error: unknown) => void,
    reversedWrites = this.reversedWrites,
  ): Promise<void> {
    this.addNewSteps();
    const wanted = [...this.unsavedByPath.values()].filter(({ folder }) => isWanted(folder.path));
    const receiving = new Set(wanted.filter(receivesItems));
    for (const unsaved of new Set([...receiving, ...wanted]))
      await this.saveFolder(unsaved, reversedWrites).catch(onFailure);
  }

  /**
   * Saves one folder's order now, and throws if the write fails. If pages.yaml cannot be read, it returns that error.
   */
  async saveNow(path: string): Promise<Error | undefined> {
    this.addNewSteps();
    const unsaved = this.unsavedByPath.get(path);
    return unsaved && this.saveFolder(unsaved, this.reversedWrites);
  }

  /**
   * Saves the orders of `top` and its subfolders. Call this before `top` is moved or trashed, which changes the paths.
   */
  saveInside(top: string): Promise<void> {
    const prefix = join(top, sep);
    return this.save(
      (path) => path === top || path.startsWith(prefix),
      (error) => {
        throw error;
      },
    );
  }
}
