// Reverses a job's writes to pages.yaml files and playlists. This happens after the items have been moved back.

import { basename, dirname } from 'node:path';
import { isPermanentId } from '../../disk/fs/identity.ts';
import { type PagesChange, readPagesFile, sameContent } from '../../disk/order/pages-file.ts';
import { groupBy } from '../../engine/group-by.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import { message } from '../../messages/message.ts';
import type { ItemRef } from '../../shared/jobs.ts';
import type { Move } from '../../shared/paths.ts';
import type { Journal } from '../journal/journal.ts';
import { isItemStep, pathsOf, type RecordedStep, type WriteStep } from '../journal/steps.ts';
import { playlistAfterRenames } from '../kinds/rename/playlists.ts';
import { reverseEdit } from '../order/edit.ts';
import type { ReversedWrite } from '../order/folder-update.ts';
import { type DiskWork, folderOf } from '../run/disk-work.ts';
import { Outdated } from '../run/errors.ts';
import type { Locator } from './locate.ts';

type Writes = RecordedStep<WriteStep>[];

export class WriteReversal {
  private readonly disk: DiskWork;
  private readonly journal: Journal;
  /** The write steps that still have to be reversed. The key is the path of the written file. */
  private readonly writes: Map<string, Writes>;
  /** The write steps of each pages.yaml. Each list has two keys: the path of its folder, and that folder's id. */
  private readonly orderWrites = new Map<string, Writes>();
  /**
   * For each folder's path, how many of the job's changes to items there (moves, copies and so on) are left to reverse.
   */
  private readonly remainingStepCounts = new Map<string, number>();
  private readonly hasItemSteps: boolean;

  /**
   * `steps` are the job's changes from `journal`. `remainingSteps` are its changes to items that are left to reverse.
   */
  constructor(disk: DiskWork, journal: Journal, steps: RecordedStep[], remainingSteps: RecordedStep[]) {
    this.disk = disk;
    this.journal = journal;
    this.hasItemSteps = steps.some(isItemStep);
    this.writes = groupBy(
      steps.filter((step) => step.type === 'write'),
      (step) => step.to.path,
    );
    for (const [path, writes] of this.writes) {
      if (basename(path) !== PAGES_FILE) continue;
      this.orderWrites.set(dirname(path), writes);
      if (isPermanentId(writes[0].to.folder)) this.orderWrites.set(writes[0].to.folder, writes);
    }
    for (const step of remainingSteps) this.count(step, 1);
  }

  /** Updates the count of remaining steps. `change` is -1 when a step was reversed, and 1 when it still has to be. */
  count(step: RecordedStep, change: 1 | -1): void {
    for (const { path } of isItemStep(step) ? pathsOf(step) : [])
      this.remainingStepCounts.set(dirname(path), (this.remainingStepCounts.get(dirname(path)) ?? 0) + change);
  }

  /**
   * The file's content before the first write and after the last. Undefined if the journal no longer has these
   * contents, or if something else changed the file between two writes.
   */
  private changeOf(writes: Writes): PagesChange | undefined {
    const changes = writes.map((step) => this.journal.changeOf(step));
    let [total] = changes;
    for (const next of changes.slice(1)) {
      if (!total || !next || !sameContent(total.after, next.before)) return undefined;
      total = { before: total.before, after: next.after };
    }
    return total;
  }

  /**
   * Returns how the job changed a folder's pages.yaml, so that `OrderSaver` can reverse that change when it saves the
   * folder's order. `reverseRemainingWrites` then skips that file.
   */
  readonly takeOrderWrite = (folder: ItemRef): ReversedWrite | undefined => {
    const writes = this.orderWrites.get(folder.id) ?? this.orderWrites.get(folder.path);
    if (!writes || !this.disk.identities.isSame(writes[0].to.folder, folder.id)) return undefined;
    const { path } = writes[0].to;
    const change = this.changeOf(writes);
    this.writes.delete(path);
    return change && { change, isComplete: !this.remainingStepCounts.get(dirname(path)) };
  };

  private async reverseFile(writes: Writes, locate: Locator, moves: Move[]): Promise<void> {
    const { disk } = this;
    const location = locate(writes[0].to);
    const change = this.changeOf(writes);
    const isComplete = [...this.remainingStepCounts.values()].every((count) => count === 0);
    if (basename(location.path) !== PAGES_FILE)
      return disk.rewrite(location, (content) =>
        isComplete && change?.before && sameContent(content, change.after)
          ? change.before
          : playlistAfterRenames(location.path, content, moves),
      );
    const folder = folderOf(location);
    if (this.hasItemSteps) {
      const { content } = await readPagesFile(folder.path);
      if (!isComplete || !change || !sameContent(content, change.after)) return;
    }
    if (!change) throw new Outdated(message('undoJob.cause.contentsGone'));
    await reverseEdit(disk, folder, change);
  }

  /** Reverses all writes that `takeOrderWrite` has not handed over. `moves` are the moves that the undo has made. */
  async reverseRemainingWrites(
    locate: Locator,
    moves: Move[],
    onFailure: (error: unknown, name: string) => void,
  ): Promise<void> {
    for (const [path, writes] of [...this.writes].reverse())
      await this.reverseFile(writes, locate, moves).catch((error) => onFailure(error, basename(path)));
  }
}
