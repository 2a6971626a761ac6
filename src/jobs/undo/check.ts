// Finding out what an undo would meet, before it changes anything.

import type { BigIntStats } from 'node:fs';
import { basename, dirname } from 'node:path';
import { causeOf } from '../../disk/fs/errors.ts';
import { pathIn, readNames } from '../../disk/fs/fs.ts';
import { exists, folderIdAt, idOf, itemIdAt, lstatOf } from '../../disk/fs/identity.ts';
import { looseForm } from '../../engine/names/validity.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import { type Message, message } from '../../messages/message.ts';
import type { UndoWarning } from '../../shared/jobs.ts';
import { lineageOf, type Move } from '../../shared/paths.ts';
import type { AddStep, ItemStep, Location, MoveStep, Recorded } from '../journal/steps.ts';
import type { DiskWork } from '../run/disk-work.ts';
import { Outdated } from '../run/errors.ts';
import { stateOf } from '../run/item-state.ts';
import { followingJobs, type Locator, locatorFor } from './locate.ts';
import { differsFromRemains, hasOriginal } from './originals.ts';
import { RenamedItems } from './renamed-items.ts';
import { discardedAt, latestTrashing } from './reverse-steps.ts';

/** Steps that are taken back together or not at all, such as the two of a Replace. */
export interface StepGroup {
  group: number;
  path: string;
  steps: Recorded<ItemStep>[];
}

export interface Verdict {
  /** With the identities that the items have now. */
  group: StepGroup;
  /** Why the group cannot be taken back. */
  obstacle?: Message;
  /** What the user must agree to first. */
  warnings: UndoWarning[];
}

/** The disk as it would be after the steps that were checked so far. */
class DryRun {
  private readonly disk: DiskWork;
  private readonly locate: Locator;
  private readonly followSource: (path: string) => string | undefined;
  private readonly renamedItems = new RenamedItems();
  /** From a path to where its item really is, or to null if the path would be free. */
  private readonly overlay = new Map<string, string | null>();
  /** For drives that ignore letter case: by the loose form of a freed path, the item that had it. */
  private readonly freed = new Map<string, string>();
  /** From what has stayed of a moved folder to its copy, from which the undo fills it again. */
  private readonly refilled = new Map<string, string>();
  private reversals: (() => void)[] = [];
  private warnings: UndoWarning[] = [];

  constructor(disk: DiskWork, movedSince: Move[][]) {
    this.disk = disk;
    this.locate = locatorFor(disk, movedSince, (path) => this.folderIdAt(path));
    this.followSource = followingJobs(movedSince);
  }

  private realPathOf(path: string, { looksInCopies = true } = {}): string | undefined {
    for (const above of this.overlay.size > 0 ? lineageOf(path) : []) {
      const real = this.overlay.get(above);
      if (real !== undefined) return real === null ? undefined : real + path.slice(above.length);
      const copy = this.refilled.get(above);
      if (copy !== undefined && looksInCopies && !exists(path)) return copy + path.slice(above.length);
    }
    return path;
  }

  private folderIdAt(path: string): string | undefined {
    const real = this.realPathOf(path);
    return real === undefined ? undefined : folderIdAt(real);
  }

  private put(path: string, real: string | null): void {
    const before = this.overlay.get(path);
    this.reversals.push(() => (before === undefined ? this.overlay.delete(path) : this.overlay.set(path, before)));
    this.overlay.set(path, real);
  }

  /** Gives the location's path now. Throws unless its folder is there. */
  private pathInFolder(location: Location): string {
    const { path } = this.locate(location);
    const folder = dirname(path);
    // A folder that the undo makes anew is not on the disk yet.
    if (this.overlay.get(folder) === '') return path;
    const found = this.folderIdAt(folder);
    if (found === undefined) throw new Outdated(message('job.cause.folderMissing', { name: basename(folder) }));
    if (!this.disk.identities.isSame(location.folder, found))
      throw new Outdated(message('job.cause.folderReplaced', { name: basename(folder) }));
    return path;
  }

  private bringBack(location: Location, real: string): void {
    const path = this.pathInFolder(location);
    const occupant =
      this.overlay.get(dirname(path)) === '' ? undefined : this.realPathOf(path, { looksInCopies: false });
    const id = occupant ? itemIdAt(occupant) : undefined;
    if (id !== undefined && this.freed.get(looseForm(path)) !== id)
      throw new Outdated(message('disk.nameExists', { name: basename(path) }));
    this.put(path, real);
  }

  private warn(path: string, reason: UndoWarning['reason']): void {
    this.warnings.push({ name: basename(path), reason });
  }

  /** Takes the step's item from where the step put it. */
  private takeAway(step: AddStep | MoveStep): { real: string; stats: BigIntStats; id: string; isSame: boolean } {
    const path = this.pathInFolder(step.to);
    const real = this.realPathOf(path);
    const stats = real ? lstatOf(real) : undefined;
    const id = real && stats && idOf(real, stats);
    const isSame = this.disk.identities.isSame(step.id, id);
    const newName =
      real && !isSame ? this.renamedItems.find(dirname(real), ('copy' in step && step.copy) || step.id) : undefined;
    if (newName !== undefined) throw new Outdated(message('undoJob.cause.renamed', { name: newName }));
    if (!real || !stats || !id) throw new Outdated(message('job.cause.itemMissing'));
    this.put(path, null);
    this.freed.set(looseForm(path), id);
    return { real, stats, isSame, id: isSame ? step.id : id };
  }

  private checkMove(step: Recorded<MoveStep>): Recorded<ItemStep> {
    const { real, id, isSame } = this.takeAway(step);
    if (!isSame) this.warn(real, 'replaced');
    const back = this.pathInFolder(step.from);
    const hasRemains = step.leavesRemains && this.disk.identities.isSame(step.id, itemIdAt(back));
    if (hasRemains) this.refilled.set(back, real);
    else this.bringBack(step.from, real);
    if (hasRemains && differsFromRemains(real, back)) this.warn(real, 'changed');
    return { ...step, id };
  }

  private hasOriginal(copy: string, source: string): boolean {
    const movedSource = this.followSource(source) ?? source;
    return hasOriginal(copy, source) || (movedSource !== source && hasOriginal(copy, movedSource));
  }

  /** For an item that the undo moves to the trash. */
  private checkAdded(step: Recorded<AddStep | MoveStep>): Recorded<ItemStep> {
    const { real, stats, id, isSame } = this.takeAway(step);
    const isTakenAway = (path: string): boolean => this.overlay.get(path) === null;
    // A folder that a merge had emptied has changed only if it holds other items now. Its pages.yaml may differ.
    const isEmptyAgain = (): boolean =>
      stats.isDirectory() && readNames(real).every((name) => name === PAGES_FILE || isTakenAway(pathIn(real, name)));
    const hasSameState = (): boolean =>
      step.state !== '' && step.state === stateOf(real, stats, basename(real), isTakenAway);
    const isUnchanged = isSame && (step.wasEmptied ? isEmptyAgain() : hasSameState());
    if (step.source === null) this.warn(real, 'originalUnknown');
    else if (!isUnchanged) this.warn(real, 'changed');
    else if (step.source !== undefined && !this.hasOriginal(real, step.source)) this.warn(real, 'originalGone');
    return { ...step, id };
  }

  private checkStep(step: Recorded<ItemStep>): Recorded<ItemStep> {
    if (!('to' in step)) this.bringBack(step.from, discardedAt(this.disk, step));
    else if (step.type === 'move') return this.checkMove(step);
    else if (step.type !== 'trash') return this.checkAdded(step);
    else {
      const found = latestTrashing(this.disk, step);
      if (!found && !step.wasEmptied) throw new Outdated(message('undoJob.cause.notInTrash'));
      this.bringBack(step.from, found?.to.path ?? '');
    }
    return step;
  }

  check(group: StepGroup): Verdict {
    this.reversals = [];
    this.warnings = [];
    try {
      const steps = group.steps.toReversed().map((step) => this.checkStep(step));
      return { group: { ...group, steps: steps.reverse() }, warnings: this.warnings };
    } catch (error) {
      for (const reverse of this.reversals.reverse()) reverse();
      return { group, obstacle: causeOf(error), warnings: [] };
    }
  }
}

/** `groups` are in the order in which they would be taken back. `onGroup` may throw to stop. */
export function checkGroups(disk: DiskWork, groups: StepGroup[], movedSince: Move[][], onGroup: () => void): Verdict[] {
  const dryRun = new DryRun(disk, movedSince);
  return groups.map((group) => {
    onGroup();
    return dryRun.check(group);
  });
}
