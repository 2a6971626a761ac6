// Simulates an undo before anything is changed, to find what cannot be undone and what the user must be asked about.

import type { BigIntStats } from 'node:fs';
import { basename, dirname } from 'node:path';
import { causeOf } from '../../disk/fs/errors.ts';
import { pathIn, readNames } from '../../disk/fs/fs.ts';
import { exists, folderIdAt, idOf, itemIdAt, lstatOf } from '../../disk/fs/identity.ts';
import { caseInsensitiveKey } from '../../engine/names/validity.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import { type Message, message } from '../../messages/message.ts';
import type { UndoWarning } from '../../shared/jobs.ts';
import { type Move, pathAndAncestors } from '../../shared/paths.ts';
import {
  type AddStep,
  type ItemStep,
  idAfter,
  isDiscardStep,
  type MoveStep,
  type RecordedStep,
  type StepPath,
  UNKNOWN_SOURCE,
} from '../journal/steps.ts';
import type { DiskWork } from '../run/disk-work.ts';
import { Outdated } from '../run/errors.ts';
import { stateOf, UNREADABLE_STATE } from '../run/item-state.ts';
import type { LaterJobs } from './later-jobs.ts';
import { isDiscarded, type Locator, locatorFor } from './locate.ts';
import { differsFromRemains, hasOriginal } from './originals.ts';
import { RenamedItems } from './renamed-items.ts';
import { currentTrashStep, pathInSystemTrash } from './reverse-steps.ts';

/** Steps that are reversed together or not at all, such as the two steps of a Replace. */
export interface StepGroup {
  group: number;
  path: string;
  steps: RecordedStep<ItemStep>[];
}

export interface GroupCheck {
  /** The steps that are reversed together, updated with the ids that their items have now. */
  group: StepGroup;
  /** Why these steps cannot be reversed. Absent if they can. */
  cause?: Message;
  /** What the user must agree to before these steps are reversed, such as trashing a copy that was edited since. */
  warnings: UndoWarning[];
}

/** What a path would hold: the item that is now at `realPath`, nothing, or an empty folder that the undo creates. */
type SimulatedEntry = { type: 'item'; realPath: string } | { type: 'free' } | { type: 'newFolder' };

/** Simulates the disk as it would be after the steps that were checked so far had been reversed. */
class DryRun {
  private readonly disk: DiskWork;
  private readonly locate: Locator;
  private readonly laterJobs: LaterJobs;
  private readonly renamedItems = new RenamedItems();
  /** The paths that the simulated undo has changed. All other paths are as on the real disk. */
  private readonly overlay = new Map<string, SimulatedEntry>();
  /**
   * The id of the item that had each freed path. The key ignores letter case, because on some drives "A" and "a" are
   * the same path.
   */
  private readonly freedIds = new Map<string, string>();
  /**
   * A move to another drive may fail to remove all of the original folder. This maps the path of such a leftover folder
   * to its complete copy, from which the undo moves the missing items back.
   */
  private readonly copiesByRemains = new Map<string, string>();
  /**
   * Functions that revert the latest changes to `overlay`. They run if the steps being checked cannot all be reversed.
   */
  private overlayRollbacks: (() => void)[] = [];
  private warnings: UndoWarning[] = [];

  constructor(disk: DiskWork, movedSince: Move[][], laterJobs: LaterJobs) {
    this.disk = disk;
    this.locate = locatorFor(disk, movedSince, (path) => this.folderIdAt(path));
    this.laterJobs = laterJobs;
  }

  /**
   * The real path of the item that would be at `path` in the simulation. Undefined if the simulation has nothing there.
   */
  private realPathOf(path: string, { looksInCopies = true } = {}): string | undefined {
    for (const ancestor of this.overlay.size > 0 ? pathAndAncestors(path) : []) {
      const entry = this.overlay.get(ancestor);
      if (entry?.type === 'free') return undefined;
      if (entry?.type === 'item') return entry.realPath + path.slice(ancestor.length);
      // A new folder is empty, and is not on the disk yet.
      if (entry?.type === 'newFolder') return undefined;
      const copy = this.copiesByRemains.get(ancestor);
      if (copy !== undefined && looksInCopies && !exists(path)) return copy + path.slice(ancestor.length);
    }
    return path;
  }

  private folderIdAt(path: string): string | undefined {
    const realPath = this.realPathOf(path);
    return realPath === undefined ? undefined : folderIdAt(realPath);
  }

  private put(path: string, entry: SimulatedEntry): void {
    const before = this.overlay.get(path);
    this.overlayRollbacks.push(() =>
      before === undefined ? this.overlay.delete(path) : this.overlay.set(path, before),
    );
    this.overlay.set(path, entry);
  }

  /**
   * Returns the current path of an item from the journal. Throws `Outdated` if its folder is missing or was replaced.
   */
  private pathInFolder(location: StepPath): string {
    const { path } = this.locate(location);
    const folder = dirname(path);
    // A folder that the undo will create cannot be checked on the disk.
    if (this.overlay.get(folder)?.type === 'newFolder') return path;
    const found = this.folderIdAt(folder);
    if (found === undefined) throw new Outdated(message('job.cause.folderMissing', { name: basename(folder) }));
    if (!this.disk.identities.isSame(location.folder, found))
      throw new Outdated(message('job.cause.folderReplaced', { name: basename(folder) }));
    return path;
  }

  /** Simulates putting an item back at its old path. Throws `Outdated` if that path is taken. */
  private bringBack(location: StepPath, entry: SimulatedEntry): void {
    const path = this.pathInFolder(location);
    const occupant =
      this.overlay.get(dirname(path))?.type === 'newFolder'
        ? undefined
        : this.realPathOf(path, { looksInCopies: false });
    const id = occupant ? itemIdAt(occupant) : undefined;
    if (id !== undefined && this.freedIds.get(caseInsensitiveKey(path)) !== id)
      throw new Outdated(message('disk.nameExists', { name: basename(path) }));
    this.put(path, entry);
  }

  private warn(path: string, reason: UndoWarning['reason']): void {
    this.warnings.push({ name: basename(path), reason });
  }

  /** If the step's item was renamed, moved or trashed since, the item that now has its path is a different one. */
  private throwIfMovedAway(step: AddStep | MoveStep, realPath: string): void {
    const { path } = step.to;
    const tracedPath = this.laterJobs.currentPathOf(path);
    const isInSameFolder = dirname(tracedPath) === this.laterJobs.currentPathOf(dirname(path));
    const wasMoved = !isInSameFolder || basename(tracedPath) !== basename(path);
    const tracedName = wasMoved && isInSameFolder ? basename(tracedPath) : undefined;
    const newName = this.renamedItems.find(dirname(realPath), idAfter(step)) ?? tracedName;
    if (newName !== undefined) throw new Outdated(message('undoJob.cause.renamed', { name: newName }));
    if (wasMoved) throw new Outdated(message('job.cause.itemMissing'));
  }

  /** Simulates removing an item from the path where the job put it. `isSame` is false if another item is there now. */
  private takeAway(step: AddStep | MoveStep): { realPath: string; stats: BigIntStats; id: string; isSame: boolean } {
    const path = this.pathInFolder(step.to);
    const realPath = this.realPathOf(path);
    const stats = realPath ? lstatOf(realPath) : undefined;
    const id = realPath && stats && idOf(realPath, stats);
    const isSame = this.disk.identities.isSame(step.id, id);
    if (realPath && !isSame) this.throwIfMovedAway(step, realPath);
    if (!realPath || !stats || !id) throw new Outdated(message('job.cause.itemMissing'));
    this.put(path, { type: 'free' });
    this.freedIds.set(caseInsensitiveKey(path), id);
    return { realPath, stats, isSame, id: isSame ? step.id : id };
  }

  private checkMove(step: RecordedStep<MoveStep>): RecordedStep<ItemStep> {
    const { realPath, id, isSame } = this.takeAway(step);
    if (!isSame) this.warn(realPath, 'replaced');
    const oldPath = this.pathInFolder(step.from);
    const hasRemains = step.leavesRemains && this.disk.identities.isSame(step.id, itemIdAt(oldPath));
    if (hasRemains) this.copiesByRemains.set(oldPath, realPath);
    else this.bringBack(step.from, { type: 'item', realPath });
    if (hasRemains && differsFromRemains(realPath, oldPath)) this.warn(realPath, 'changed');
    return { ...step, id };
  }

  private hasOriginal(copy: string, source: string): boolean {
    if (hasOriginal(copy, source)) return true;
    const movedSource = this.laterJobs.currentPathOf(source);
    return movedSource !== source && !isDiscarded(movedSource) && hasOriginal(copy, movedSource);
  }

  /** Checks an item that the job added or restored. The undo moves such an item to the trash. */
  private checkAdded(step: RecordedStep<AddStep | MoveStep>): RecordedStep<ItemStep> {
    const { realPath, stats, id, isSame } = this.takeAway(step);
    const isTakenAway = (path: string): boolean => this.overlay.get(path)?.type === 'free';
    // A folder that was emptied by merging it into another counts as unchanged if it holds at most a pages.yaml.
    const isEmptyAgain = (): boolean =>
      stats.isDirectory() &&
      readNames(realPath).every((name) => name === PAGES_FILE || isTakenAway(pathIn(realPath, name)));
    const hasSameState = (): boolean =>
      step.state !== UNREADABLE_STATE && step.state === stateOf(realPath, stats, basename(realPath), isTakenAway);
    const isUnchanged = isSame && (step.wasEmptied ? isEmptyAgain() : hasSameState());
    if (step.source === UNKNOWN_SOURCE) this.warn(realPath, 'originalUnknown');
    else if (!isUnchanged) this.warn(realPath, 'changed');
    else if (step.source !== undefined && !this.hasOriginal(realPath, step.source)) this.warn(realPath, 'originalGone');
    return { ...step, id };
  }

  private checkStep(step: RecordedStep<ItemStep>): RecordedStep<ItemStep> {
    if (isDiscardStep(step)) {
      this.bringBack(step.from, { type: 'item', realPath: pathInSystemTrash(this.disk, step) });
      return step;
    }
    if (step.type === 'move') return this.checkMove(step);
    if (step.type !== 'trash') return this.checkAdded(step);
    const found = currentTrashStep(this.disk, step);
    if (!found && !step.wasEmptied) throw new Outdated(message('undoJob.cause.notInTrash'));
    this.bringBack(step.from, found ? { type: 'item', realPath: found.to.path } : { type: 'newFolder' });
    return step;
  }

  check(group: StepGroup): GroupCheck {
    this.overlayRollbacks = [];
    this.warnings = [];
    try {
      const steps = group.steps.toReversed().map((step) => this.checkStep(step));
      return { group: { ...group, steps: steps.reverse() }, warnings: this.warnings };
    } catch (error) {
      for (const reverse of this.overlayRollbacks.reverse()) reverse();
      return { group, cause: causeOf(error), warnings: [] };
    }
  }
}

/**
 * Simulates undoing each group of steps, and returns what would fail or need the user's consent. `groups` must be in
 * the order in which they would be reversed. `onGroup` is called before each group, and may throw to stop.
 */
export function checkGroups(
  disk: DiskWork,
  groups: StepGroup[],
  movedSince: Move[][],
  laterJobs: LaterJobs,
  onGroup: () => void,
): GroupCheck[] {
  const dryRun = new DryRun(disk, movedSince, laterJobs);
  return groups.map((group) => {
    onGroup();
    return dryRun.check(group);
  });
}
