// Follows a job's steps, and saves them to the manual order of each folder that they changed. No kind of job does that
// by itself. A folder is saved when the job ends, however it ends, or before the folder itself is moved.

import { basename, dirname, join, sep } from 'node:path';
import { pathIn } from '../../disk/fs/fs.ts';
import { exists, folderIdAt, isPermanentId } from '../../disk/fs/identity.ts';
import { findRenamedFolder } from '../../disk/read/find-folder.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { logError } from '../../engine/log.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import type { ItemRef, JobRequest } from '../../shared/jobs.ts';
import type { Recorded } from '../journal/steps.ts';
import { describeMissingDrive, onMissingDrive, rootsAbove } from '../recovery/drives.ts';
import type { DiskWork } from '../run/disk-work.ts';
import { Interruption } from '../run/errors.ts';
import { sidesOf, sumOfSteps } from './folder-steps.ts';
import { type FolderWork, mayStartOrder, type ReversedWrite } from './folder-work.ts';
import { noteJobRenames, saveSteps } from './save-steps.ts';

interface Unsaved {
  folder: ItemRef;
  steps: Recorded[];
}

const receivesItems = ({ folder, steps }: Unsaved): boolean =>
  steps.some((step) => dirname(sidesOf(step).to?.path ?? '') === folder.path);

/** Gives how the job that is being undone had changed a folder's pages.yaml. */
export type ReversedWrites = (folder: ItemRef) => ReversedWrite | undefined;

export class OrderKeeper {
  /** The steps that brought items into a folder whose order could not be saved. A second try saves them. */
  readonly failedSteps: Recorded[] = [];
  reversedWrites: ReversedWrites | undefined;
  private readonly disk: DiskWork;
  private readonly request: JobRequest | undefined;
  /** By folder path. */
  private readonly unsaved = new Map<string, Unsaved>();
  private readonly arrivedEntries = new Set<string>();
  private readonly ofEarlierTry = new Set<Recorded>();
  private earlierTryEndedAt = Infinity;
  /** The number of the first step of the journal that has not been looked at. */
  private nextStep = 0;

  constructor(disk: DiskWork, request: JobRequest | undefined) {
    this.disk = disk;
    this.request = request;
    const { unsavedSteps = [], endedAt = Infinity } = request?.resumption ?? {};
    const inherited = (unsavedSteps as Recorded[]).map((step) => ({ ...step, number: -1 }));
    for (const step of inherited) this.follow(step);
    this.noteEarlierTry(inherited, endedAt);
  }

  /** For steps that were made some time ago, so that a newer pages.yaml wins over them. */
  noteEarlierTry(steps: Recorded[], endedAt: number): void {
    for (const step of steps) this.ofEarlierTry.add(step);
    this.earlierTryEndedAt = Math.min(this.earlierTryEndedAt, endedAt);
  }

  private follow(step: Recorded): void {
    if (step.type === 'write' && basename(step.to.path) === PAGES_FILE) this.unsaved.delete(dirname(step.to.path));
    for (const { path, folder: id } of Object.values(sidesOf(step))) {
      const unsaved = this.unsaved.get(dirname(path)) ?? { folder: { path: dirname(path), id }, steps: [] };
      this.unsaved.set(dirname(path), unsaved);
      if (unsaved.steps.at(-1) !== step) unsaved.steps.push(step);
    }
  }

  private followNewSteps(): void {
    const { steps } = this.disk.journal.log;
    const start = steps.findLastIndex(({ number }) => number < this.nextStep) + 1;
    for (const step of steps.slice(start)) this.follow(step);
    this.nextStep = Math.max(this.nextStep, (steps.at(-1)?.number ?? -1) + 1);
  }

  /** For steps that were rolled back. */
  forgetFrom(first: number): void {
    this.followNewSteps();
    for (const [path, unsaved] of this.unsaved) {
      while ((unsaved.steps.at(-1)?.number ?? -1) >= first) unsaved.steps.pop();
      if (unsaved.steps.length === 0) this.unsaved.delete(path);
    }
  }

  /** Undefined if the folder is not there, as when its drive was pulled. */
  private workFor({ folder, steps }: Unsaved, reversedWrites: ReversedWrites | undefined): FolderWork | undefined {
    const { request, disk } = this;
    const path = findRenamedFolder(folder.path, folder.id) ?? folder.path;
    if (!disk.identities.isSame(folder.id, folderIdAt(path))) return undefined;
    const isTarget =
      request?.target?.folder.path === folder.path ||
      (isPermanentId(folder.id) && request?.target?.folder.id === folder.id);
    return {
      folder: { path, id: folder.id },
      steps: sumOfSteps(folder.path, steps, this.ofEarlierTry),
      request: isTarget ? request : undefined,
      sequence: isTarget ? request?.resumption?.sequence : request?.resumption?.mergeSequences[folder.path],
      isMerged: request?.target !== undefined && !isTarget,
      startedAt: request?.resumption?.startedAt ?? disk.journal.header.startedAt,
      earlierTryEndedAt: this.earlierTryEndedAt,
      arrivedEntries: this.arrivedEntries,
      reversed: reversedWrites?.({ path, id: folder.id }),
    };
  }

  /** A folder that has gone needs no order. One whose drive was pulled does, if items have got new names in it. */
  private checkDrive(unsaved: Unsaved): undefined {
    const roots = rootsAbove(this.disk.journal.header.rootFolders ?? [], [unsaved.folder.path]);
    const missing = receivesItems(unsaved) ? onMissingDrive(roots) : undefined;
    if (missing) throw new OrderDirError('missing', `The order was not saved. ${describeMissingDrive(missing)}`);
  }

  /** Gives why the folder's pages.yaml could not be used, if it could not. */
  private async saveFolder(unsaved: Unsaved, reversedWrites: ReversedWrites | undefined): Promise<Error | undefined> {
    const { disk } = this;
    const work = this.workFor(unsaved, reversedWrites);
    this.unsaved.delete(unsaved.folder.path);
    if (!work) return this.checkDrive(unsaved);
    const { departed, renamed, arrived } = work.steps;
    if (departed.length + renamed.size + arrived.length === 0 && !work.reversed) return undefined;
    const { path } = work.folder;
    if (!exists(pathIn(path, PAGES_FILE)) && !mayStartOrder(work)) return void noteJobRenames(disk, work);
    try {
      const { arrivedEntries, problem } = await disk.locks.holding([path], () => saveSteps(disk, work));
      for (const name of arrivedEntries) this.arrivedEntries.add(pathIn(unsaved.folder.path, name));
      return problem;
    } catch (error) {
      // Items that only left have kept their entries, so nothing is lost. Deleting must work on a full disk.
      if (arrived.length + renamed.size === 0 && !work.reversed && !(error instanceof Interruption))
        return void logError(`Saving the order of ${path}`, error);
      if (arrived.length > 0) for (const step of unsaved.steps) this.failedSteps.push(step);
      throw error;
    }
  }

  /**
   * Saves the folders that `isWanted`, those that have received items first: an entry leaves its old folder only after
   * it has arrived in the new one. `onFailure` may throw to stop.
   */
  async save(
    isWanted: (path: string) => boolean,
    onFailure: (error: unknown) => void,
    reversedWrites = this.reversedWrites,
  ): Promise<void> {
    this.followNewSteps();
    const wanted = [...this.unsaved.values()].filter(({ folder }) => isWanted(folder.path));
    const receiving = new Set(wanted.filter(receivesItems));
    for (const unsaved of new Set([...receiving, ...wanted]))
      await this.saveFolder(unsaved, reversedWrites).catch(onFailure);
  }

  /** Saves one folder now, and throws if that fails. Gives why its pages.yaml could not be used, if it could not. */
  async saveNow(path: string): Promise<Error | undefined> {
    this.followNewSteps();
    const unsaved = this.unsaved.get(path);
    return unsaved && this.saveFolder(unsaved, this.reversedWrites);
  }

  /** Called before a folder is moved or trashed, while the paths in it still hold. */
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
