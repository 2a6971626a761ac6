// Renames items in one folder. The items keep their positions in the folder's order and in its playlists.

import { basename, join, sep } from 'node:path';
import { checkName } from '../../../disk/drives/drive-rules.ts';
import { readNames } from '../../../disk/fs/fs.ts';
import { folderIdAt, MISSING_ID } from '../../../disk/fs/identity.ts';
import { freePath } from '../../../disk/fs/names.ts';
import { listItems } from '../../../engine/pages/edits.ts';
import { isPlaylist } from '../../../engine/playlists.ts';
import { message } from '../../../messages/message.ts';
import type { ItemRef, JobTarget } from '../../../shared/jobs.ts';
import type { Step } from '../../journal/steps.ts';
import { editOrder } from '../../order/edit.ts';
import type { JobContext } from '../../run/context.ts';
import { stepPathIn } from '../../run/disk-work.ts';
import { movesOf } from '../../run/effects.ts';
import { temporaryName } from '../../run/temporary-name.ts';
import { playlistAfterRenames } from './playlists.ts';
import { groupCompanions, type Rename, type RenameUnit, sortRenames } from './sort-renames.ts';

interface Options {
  savesOrder?: boolean;
  updatesPlaylists?: boolean;
}

export class FolderRenaming {
  private readonly context: JobContext;
  private readonly folder: ItemRef;
  private readonly renames: Rename[];
  private readonly options: Options;
  /** Maps the old name of each renamed item to its new name. */
  private readonly newNames = new Map<string, string>();

  constructor(context: JobContext, path: string, renames: Rename[], options: Options) {
    this.context = context;
    this.folder = { path, id: folderIdAt(path) ?? MISSING_ID };
    this.renames = renames;
    this.options = options;
  }

  private async renameUnit({ renames, isCycle }: RenameUnit): Promise<void> {
    const { disk } = this.context;
    for (const { name } of renames) checkName(this.folder.path, name);
    const [first, ...others] = renames;
    // In a cycle such as a → b, b → a, one item first gets a temporary name, which frees its name for the next rename.
    const firstPath = isCycle ? freePath(this.folder.path, temporaryName('Renaming', first.path), true) : first.path;
    if (isCycle) await disk.move(first, stepPathIn(this.folder, basename(firstPath)));
    for (const rename of [...others.reverse(), { ...first, path: firstPath }]) {
      await disk.move(rename, stepPathIn(this.folder, rename.name));
      this.context.throwIfCancelled();
      this.context.reportProgress();
    }
  }

  private async updatePlaylists(): Promise<void> {
    const { context, folder } = this;
    const playlists = readNames(folder.path).filter(isPlaylist);
    const prefix = join(folder.path, sep);
    const isBelow = (step: Step): boolean => step.type === 'move' && step.from.path.startsWith(prefix);
    const moves = playlists.length > 0 ? movesOf(context.disk.journal.state.steps.filter(isBelow)) : [];
    for (const name of moves.length > 0 ? playlists : [])
      await context.disk
        .rewrite(stepPathIn(folder, name), (content) => playlistAfterRenames(join(folder.path, name), content, moves))
        .catch((error) => context.fail(error, message('job.cannot.updatePlaylist', { name })));
  }

  /** Returns the number of items that were renamed. */
  async run(target: JobTarget | undefined): Promise<number> {
    const { context, folder, options, newNames } = this;
    if (options.savesOrder && this.renames.length > 0)
      await editOrder(context.disk, target ?? { folder }, (found) => listItems({ ...found, extent: 'whole' }));

    await context.each(groupCompanions(sortRenames(this.renames)), 'job.cannot.rename', ({ units }) =>
      context.atomically(async () => {
        for (const unit of units) await this.renameUnit(unit);
        for (const { path, name } of units.flatMap(({ renames }) => renames)) newNames.set(basename(path), name);
      }),
    );
    await context.orders.saveNow(folder.path).catch((error) => {
      // With `savesOrder`, the job has removed the numbers from names such as `01 a.md`, so only pages.yaml can keep
      // the order. If it cannot be saved, the whole job is rolled back.
      if (options.savesOrder) throw error;
      // On a full disk, the app may not be able to remember the renames either. If an item has taken the old name of
      // another, pages.yaml would then give it the wrong position, so the job is rolled back too.
      const reusesNames = [...newNames.values()].some((name) => newNames.has(name));
      if (reusesNames && !context.disk.foldersWithSavedSlots.has(folder.path)) throw error;
      context.fail(error, undefined);
    });
    if (options.updatesPlaylists) await this.updatePlaylists();
    for (const { path, name } of this.renames) {
      if (!newNames.has(basename(path))) continue;
      context.finished.add(path);
      context.arrived.push(join(folder.path, name));
    }
    return newNames.size;
  }
}
