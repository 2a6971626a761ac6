// Renaming items of one folder, so that they keep their places in its order and in its playlists.

import { basename, join, sep } from 'node:path';
import { checkName } from '../../../disk/drives/drive-rules.ts';
import { readNames } from '../../../disk/fs/fs.ts';
import { folderIdAt } from '../../../disk/fs/identity.ts';
import { freePath } from '../../../disk/fs/names.ts';
import { listItems } from '../../../engine/pages/edits.ts';
import { isPlaylist } from '../../../engine/playlists.ts';
import { message } from '../../../messages/message.ts';
import type { ItemRef, Target } from '../../../shared/jobs.ts';
import type { Step } from '../../journal/steps.ts';
import { editOrder } from '../../order/edit.ts';
import type { JobContext } from '../../run/context.ts';
import { locationIn } from '../../run/disk-work.ts';
import { movesOf } from '../../run/effects.ts';
import { afterRenames } from './playlists.ts';
import { inTurns, type Rename, type Turn, withCompanions } from './rename-turns.ts';

interface Options {
  savesOrder?: boolean;
  updatesPlaylists?: boolean;
}

export class FolderRenaming {
  private readonly context: JobContext;
  private readonly folder: ItemRef;
  private readonly renames: Rename[];
  private readonly options: Options;
  /** From the former names of the items that are done to their new ones. */
  private readonly done = new Map<string, string>();

  constructor(context: JobContext, path: string, renames: Rename[], options: Options) {
    this.context = context;
    this.folder = { path, id: folderIdAt(path) ?? '' };
    this.renames = renames;
    this.options = options;
  }

  private async take({ renames, isRing }: Turn): Promise<void> {
    const { disk } = this.context;
    for (const { name } of renames) checkName(this.folder.path, name);
    const [first, ...others] = renames;
    // One of a ring steps aside, under a name that can be seen.
    const aside = isRing
      ? freePath(this.folder.path, `Renaming ${[...basename(first.path)].slice(-50).join('')}`, true)
      : first.path;
    if (isRing) await disk.move(first, locationIn(this.folder, basename(aside)));
    for (const each of [...others.reverse(), { ...first, path: aside }]) {
      await disk.move(each, locationIn(this.folder, each.name));
      this.context.checkIn();
    }
  }

  private async followInPlaylists(): Promise<void> {
    const { context, folder } = this;
    const playlists = readNames(folder.path).filter(isPlaylist);
    const prefix = join(folder.path, sep);
    const isBelow = (step: Step): boolean => step.type === 'move' && step.from.path.startsWith(prefix);
    const moves = playlists.length > 0 ? movesOf(context.disk.journal.log.steps.filter(isBelow)) : [];
    for (const name of moves.length > 0 ? playlists : [])
      await context.disk
        .rewrite(locationIn(folder, name), (content) => afterRenames(join(folder.path, name), content, moves))
        .catch((error) => context.fail(error, message('job.cannot.updatePlaylist', { name })));
  }

  /** Gives how many items were renamed. */
  async run(target: Target | undefined): Promise<number> {
    const { context, folder, options, done } = this;
    if (options.savesOrder && this.renames.length > 0)
      await editOrder(context.disk, target ?? { folder }, (found) => listItems({ ...found, extent: 'whole' }));

    await context.each(withCompanions(inTurns(this.renames)), 'job.cannot.rename', ({ turns }) =>
      context.atomically(async () => {
        for (const turn of turns) await this.take(turn);
        for (const { path, name } of turns.flatMap(({ renames }) => renames)) done.set(basename(path), name);
      }),
    );
    await context.orders.saveNow(folder.path).catch((error) => {
      // Without their numbers, the items have no other record of their order.
      if (options.savesOrder) throw error;
      context.fail(error, undefined);
    });
    if (options.updatesPlaylists) await this.followInPlaylists();
    for (const { path, name } of this.renames) {
      if (!done.has(basename(path))) continue;
      context.finished.add(path);
      context.arrived.push(join(folder.path, name));
    }
    return done.size;
  }
}
