import { basename, dirname, join } from 'node:path';
import { USER_MOUNTS } from '../../disk/drives/drives.ts';
import { fs, readNames, toBytes } from '../../disk/fs/fs.ts';
import { folderIdAt, MISSING_ID } from '../../disk/fs/identity.ts';
import { freePath } from '../../disk/fs/names.ts';
import { mountPointOf, trashInfoOf } from '../../disk/trash/trash.ts';
import { isTrashed, originOf } from '../../disk/trash/trashed.ts';
import { message } from '../../messages/message.ts';
import type { ItemRef } from '../../shared/jobs.ts';
import { pathAndAncestors } from '../../shared/paths.ts';
import { claimsOn } from '../queue/claims.ts';
import { type DiskWork, stepPathIn } from '../run/disk-work.ts';
import { Outdated } from '../run/errors.ts';
import { TrashOrigins } from '../undo/trash-origins.ts';
import { countAndName, defineKind } from './kind.ts';

/**
 * Throws if the missing `folder` is in the trash or on a disconnected drive. Creating it again would then split its
 * items between two folders. `trashedPath` is the path of the item that is being restored.
 */
function checkFolderMayBeCreated(folder: string, trashedPath: string): void {
  const missing = [...pathAndAncestors(folder)].filter((path) => !folderIdAt(path));
  const trashed = readNames(dirname(trashedPath))
    .map((name) => originOf(join(dirname(trashedPath), name))?.path)
    .find((path) => path !== undefined && missing.includes(path));
  if (trashed) throw new Outdated(message('job.cause.folderInTrash', { name: basename(trashed) }));
  if (USER_MOUNTS.test(folder) && !USER_MOUNTS.test(mountPointOf(dirname(missing[missing.length - 1]))))
    throw new Outdated(message('job.cause.folderOnMissingDrive'));
}

/** Returns the folder at `path`. If the folder or its parents are missing, they are created. */
async function ensureFolder(disk: DiskWork, path: string): Promise<ItemRef> {
  if (folderIdAt(path) === undefined && dirname(path) !== path)
    await disk.add(
      await ensureFolder(disk, dirname(path)),
      (temporaryPath) => fs.mkdirSync(toBytes(temporaryPath)),
      () => basename(path),
    );
  return { path, id: folderIdAt(path) ?? MISSING_ID };
}

/** Moves trashed items back to their original folders. If an item's name is taken there, a number is added to it. */
export const restore = defineKind<undefined>({
  label: ({ items }) => message('job.title.restore', countAndName(items)),
  claims: ({ items }) => claimsOn(items, 'change'),
  isResumable: true,
  async run({ items }, context) {
    const { disk, arrived } = context;
    const origins = new Map(items.map(({ path }) => [path, isTrashed(path) ? originOf(path)?.path : undefined]));
    const trashOrigins = new TrashOrigins(disk);
    // An item must find the folder that it came from. So folders are restored first, and among them those that were
    // trashed last. If that time is not known, folders with shorter paths come first.
    const sortable = items.map((item) => {
      const oldPath = origins.get(item.path) ?? '';
      const isFolder = folderIdAt(item.path) !== undefined;
      return {
        item,
        isFolder,
        length: oldPath.length,
        trashedAt: isFolder ? trashOrigins.trashedAt(item, oldPath) : 0,
      };
    });
    sortable.sort(
      (a, b) => Number(b.isFolder) - Number(a.isFolder) || b.trashedAt - a.trashedAt || a.length - b.length,
    );
    await context.each(
      sortable.map(({ item }) => item),
      'job.cannot.restore',
      (item) =>
        context.atomically(async () => {
          const stats = disk.identities.checkItem(item);
          const oldPath = origins.get(item.path);
          if (!oldPath) throw new Outdated(message('job.cause.originUnknown'));
          const origin = trashOrigins.pathFor(item, oldPath);
          if (!folderIdAt(dirname(origin))) checkFolderMayBeCreated(dirname(origin), item.path);
          const folder = await context.asPreparation(() => ensureFolder(disk, dirname(origin)));
          const path = freePath(folder.path, basename(origin), stats.isDirectory());
          await disk.restore(item, stepPathIn(folder, basename(path)), trashInfoOf(item.path), basename(origin));
          if (stats.isDirectory()) trashOrigins.noteRestoredFolder(item.path, path);
          arrived.push(path);
        }),
    );
    if (arrived.length === 0) return undefined;
    if (arrived.length === 1) return message('job.done.restoredTo', { path: arrived[0] });
    return message('job.done.restored', countAndName(arrived.map((path) => ({ path }))));
  },
});
