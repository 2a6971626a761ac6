// Taking back the steps that wrote a pages.yaml or a playlist, after the items have gone back.

import { basename, dirname } from 'node:path';
import { isPermanentId } from '../../disk/fs/identity.ts';
import { type PagesChange, readPagesFile, sameContent } from '../../disk/order/pages-file.ts';
import { groupBy } from '../../engine/group-by.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import { message } from '../../messages/message.ts';
import type { ItemRef } from '../../shared/jobs.ts';
import type { Move } from '../../shared/paths.ts';
import type { Journal } from '../journal/journal.ts';
import { isItemStep, pathsOf, type Recorded, type WriteStep } from '../journal/steps.ts';
import { afterRenames } from '../kinds/rename/playlists.ts';
import { reverseEdit } from '../order/edit.ts';
import type { ReversedWrite } from '../order/folder-work.ts';
import { type DiskWork, folderOf } from '../run/disk-work.ts';
import { Outdated } from '../run/errors.ts';
import type { Locator } from './locate.ts';

type Writes = Recorded<WriteStep>[];

export class WriteReversal {
  private readonly disk: DiskWork;
  private readonly journal: Journal;
  /** By the path of the file. */
  private readonly writes: Map<string, Writes>;
  /** The writes of pages.yaml, by the folder's path and by its identity. */
  private readonly orderWrites = new Map<string, Writes>();
  /** By folder, how many of the steps there have not been taken back. */
  private readonly stepsLeft = new Map<string, number>();
  private readonly hasItemSteps: boolean;

  /** `steps` are of `journal`. Those in `left` still have to be taken back. */
  constructor(disk: DiskWork, journal: Journal, steps: Recorded[], left: Recorded[]) {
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
    for (const step of left) this.count(step, 1);
  }

  /** `change` is -1 for a step that was taken back, and 1 for one that is to be. */
  count(step: Recorded, change: 1 | -1): void {
    for (const { path } of isItemStep(step) ? pathsOf(step) : [])
      this.stepsLeft.set(dirname(path), (this.stepsLeft.get(dirname(path)) ?? 0) + change);
  }

  /** From before the first write to after the last. Undefined if it is no longer kept, or others wrote in between. */
  private changeOf(writes: Writes): PagesChange | undefined {
    const changes = writes.map((step) => this.journal.changeOf(step));
    let [total] = changes;
    for (const next of changes.slice(1))
      total =
        total && next && sameContent(total.after, next.before)
          ? { before: total.before, after: next.after }
          : undefined;
    return total;
  }

  /** For the keeper of the orders, which then sees to that file. */
  readonly takeOrderWrite = (folder: ItemRef): ReversedWrite | undefined => {
    const writes = this.orderWrites.get(folder.id) ?? this.orderWrites.get(folder.path);
    if (!writes || !this.disk.identities.isSame(writes[0].to.folder, folder.id)) return undefined;
    const { path } = writes[0].to;
    const change = this.changeOf(writes);
    this.writes.delete(path);
    return change && { change, isComplete: !this.stepsLeft.get(dirname(path)) };
  };

  private async reverseFile(writes: Writes, locate: Locator, moves: Move[]): Promise<void> {
    const { disk } = this;
    const location = locate(writes[0].to);
    const change = this.changeOf(writes);
    const isComplete = [...this.stepsLeft.values()].every((count) => count === 0);
    if (basename(location.path) !== PAGES_FILE)
      return disk.rewrite(location, (content) =>
        isComplete && change?.before && sameContent(content, change.after)
          ? change.before
          : afterRenames(location.path, content, moves),
      );
    const folder = folderOf(location);
    if (this.hasItemSteps) {
      const { content } = await readPagesFile(folder.path);
      if (!isComplete || !change || !sameContent(content, change.after)) return;
    }
    if (!change) throw new Outdated(message('undoJob.cause.contentsGone'));
    await reverseEdit(disk, folder, change);
  }

  /** Takes back the writes that the keeper of the orders has not seen to. `moves` are those of the reversal. */
  async reverseRest(locate: Locator, moves: Move[], onFailure: (error: unknown, name: string) => void): Promise<void> {
    for (const [path, writes] of [...this.writes].reverse())
      await this.reverseFile(writes, locate, moves).catch((error) => onFailure(error, basename(path)));
  }
}
