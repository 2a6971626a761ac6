import { basename, dirname, join } from 'node:path';
import { USER_MOUNTS } from '../../disk/drives/drives.ts';
import { fs, readNames, toBytes } from '../../disk/fs/fs.ts';
import { folderIdAt } from '../../disk/fs/identity.ts';
import { freePath } from '../../disk/fs/names.ts';
import { noteOf, topOf } from '../../disk/trash/trash.ts';
import { isTrashed, originOf } from '../../disk/trash/trashed.ts';
import { message } from '../../messages/message.ts';
import type { ItemRef } from '../../shared/jobs.ts';
import { lineageOf } from '../../shared/paths.ts';
import { claimsOn } from '../queue/claims.ts';
import { type DiskWork, locationIn } from '../run/disk-work.ts';
import { Outdated } from '../run/errors.ts';
import { TrashOrigins } from '../undo/trash-origins.ts';
import { countAndName, defineKind } from './kind.ts';

/** A folder that is only away must not be made anew, or its items would end up in two. */
function checkMissing(folder: string, file: string): void {
  const missing = [...lineageOf(folder)].filter((path) => !folderIdAt(path));
  const trashed = readNames(dirname(file))
    .map((name) => originOf(join(dirname(file), name))?.path ?? '')
    .find((path) => missing.includes(path));
  if (trashed) throw new Outdated(message('job.cause.folderInTrash', { name: basename(trashed) }));
  if (USER_MOUNTS.test(folder) && !USER_MOUNTS.test(topOf(dirname(missing[missing.length - 1]))))
    throw new Outdated(message('job.cause.folderOnMissingDrive'));
}

/** Makes the folder anew if it has gone since. */
async function folderAt(disk: DiskWork, path: string): Promise<ItemRef> {
  if (folderIdAt(path) === undefined && dirname(path) !== path)
    await disk.add(
      await folderAt(disk, dirname(path)),
      (part) => fs.mkdirSync(toBytes(part)),
      () => basename(path),
    );
  return { path, id: folderIdAt(path) ?? '' };
}

/** Puts trashed items back where they were. One whose name is taken by now gets a number. */
export const restore = defineKind<undefined>({
  label: ({ items }) => message('job.title.restore', countAndName(items)),
  claims: ({ items }) => claimsOn(items, 'change'),
  isResumable: true,
  async run({ items }, context) {
    const { disk, arrived } = context;
    const origins = new Map(items.map(({ path }) => [path, isTrashed(path) ? originOf(path)?.path : undefined]));
    const trashOrigins = new TrashOrigins(disk);
    // A folder comes back before what was trashed out of it, which would otherwise make it anew.
    const depthOf = ({ path }: ItemRef): number => origins.get(path)?.length ?? 0;
    await context.each(
      items.toSorted((a, b) => depthOf(a) - depthOf(b)),
      'job.cannot.restore',
      (item) =>
        context.atomically(async () => {
          const stats = disk.identities.checkItem(item);
          const oldPath = origins.get(item.path);
          if (!oldPath) throw new Outdated(message('job.cause.originUnknown'));
          const origin = trashOrigins.pathFor(item, oldPath);
          if (!folderIdAt(dirname(origin))) checkMissing(dirname(origin), item.path);
          const folder = await context.preparing(() => folderAt(disk, dirname(origin)));
          const path = freePath(folder.path, basename(origin), stats.isDirectory());
          await disk.restore(item, locationIn(folder, basename(path)), noteOf(item.path), basename(origin));
          arrived.push(path);
        }),
    );
    if (arrived.length === 0) return undefined;
    if (arrived.length === 1) return message('job.done.restoredTo', { path: arrived[0] });
    return message('job.done.restored', countAndName(arrived.map((path) => ({ path }))));
  },
});
