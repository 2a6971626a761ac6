import type { BigIntStats } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import type { OrderDirError } from '../../engine/errors.ts';
import { logUnexpected } from '../../engine/log.ts';
import { isArranged, PAGES_FILE } from '../../engine/pages/model.ts';
import { type OldNamesByNew, withRenames } from '../../engine/slots/render.ts';
import { message } from '../../messages/message.ts';
import { describeFailure } from '../fs/errors.ts';
import { fs, readNames, toBytes } from '../fs/fs.ts';
import { exists } from '../fs/identity.ts';
import { changePagesFile, readPagesFile } from '../order/pages-file.ts';
import { namesInDefaultOrder, visibilityTestFor } from '../read/folder.ts';
import { copyAttributes, copyFile } from './copy-file.ts';
import { UNSUPPORTED_CODES } from './unsupported-codes.ts';

/** An item that was copied. `stats` are those of the original at the time of the copy. */
export interface CopiedItem {
  from: string;
  to: string;
  stats: BigIntStats;
}

/** Describes the other items in the folder of an item that is being copied. */
export interface CopySiblings {
  /** The names in use in the folder. If `CopyHooks.resolveName` picks a new name, it must add the name here. */
  names: string[];
  /**
   * Whether the destination folder already has this name.
   * For example, `a` collides with an `A` that was copied earlier, if the destination drive ignores letter case.
   */
  hasNameCollision(): boolean;
}

export interface CopyHooks {
  /** Called after each chunk of the file `name`, and with 0 before each item of a folder. Throw to stop the copy. */
  onBytes(count: number, name: string): void | Promise<void>;
  /** Returns the name for the item's copy in `folder`, or undefined to skip the item. */
  resolveName?(path: string, stats: BigIntStats, folder: string, neighbours: CopySiblings): Promise<string | undefined>;
  /** Returns the items of a source folder that were renamed, but that its pages.yaml still lists by their old names. */
  renamesIn?(folder: string): Promise<OldNamesByNew>;
  /** Called for each finished item. A folder is reported after the items inside it. */
  onCopied?(copied: CopiedItem): void;
}

/** For source files with several hard links: maps the file's device, inode, size and mtime to its first copy. */
type FirstCopies = Map<string, string>;

async function copyAndReport(item: CopiedItem, watcher: CopyHooks): Promise<void> {
  await copyFile(item.from, item.to, item.stats, (count) => watcher.onBytes(count, basename(item.from)));
  watcher.onCopied?.(item);
}

function tryHardLink(existing: string, path: string): boolean {
  try {
    fs.linkSync(toBytes(existing), toBytes(path));
    return true;
  } catch (error) {
    // Windows reports a drive without hard links as EISDIR.
    logUnexpected('Making a hard link', error, [...UNSUPPORTED_CODES, 'EMLINK', 'EXDEV', 'EISDIR']);
    return false;
  }
}

/**
 * Copies a file that has several hard links. If the same file was already copied under another name, this creates a
 * hard link to that copy instead, provided that the target drive supports hard links.
 */
async function copyHardLink(entry: CopiedItem, watcher: CopyHooks, firstCopies: FirstCopies): Promise<void> {
  const { from, to, stats } = entry;
  // Size and mtime are in the key, so a file that changed after its first copy is copied again. Otherwise a move would
  // lose the change.
  const key = `${stats.dev}:${stats.ino}:${stats.size}:${stats.mtimeNs}`;
  const firstCopy = firstCopies.get(key);
  if (firstCopy !== undefined && tryHardLink(firstCopy, to)) {
    await watcher.onBytes(Number(stats.size), basename(from));
    watcher.onCopied?.(entry);
    return;
  }
  await copyAndReport(entry, watcher);
  firstCopies.set(key, to);
}

/** Writes new names into the pages.yaml of a copied folder, so that renamed items keep their positions. */
async function renameInCopiedOrder(path: string, renames: OldNamesByNew): Promise<void> {
  const file = await readPagesFile(path);
  if (!isArranged(file.pages)) return;
  const names = readNames(path);
  const isVisible = visibilityTestFor(path, file);
  await changePagesFile(path, ({ pages }) => withRenames(pages, names, renames, isVisible, 'whole'));
}

/** The state of one call of `copyTree`. */
interface TreeCopy {
  /** The item that `copyTree` was asked to copy. */
  root: string;
  watcher: CopyHooks;
  firstCopies: FirstCopies;
  /** Set when an item fails to copy. This error names the item, so its parent folders rethrow it unchanged. */
  error?: OrderDirError;
}

async function copyItem(from: string, to: string, stats: BigIntStats, tree: TreeCopy): Promise<void> {
  const { watcher, firstCopies } = tree;
  if (stats.isFile() && stats.nlink > 1n && stats.ino > 0n)
    return copyHardLink({ from, to, stats }, watcher, firstCopies);
  if (!stats.isDirectory()) return copyAndReport({ from, to, stats }, watcher);
  fs.mkdirSync(toBytes(to), 0o700);
  const names = await namesInDefaultOrder(from);
  const knownRenames = names.includes(PAGES_FILE) ? await watcher.renamesIn?.(from) : undefined;
  const renames: OldNamesByNew = knownRenames ?? new Map();
  // Loop over a copy of `names`, because `resolveName` can add to that list.
  for (const name of [...names]) {
    const source = join(from, name);
    await watcher.onBytes(0, name);
    try {
      const sourceStats = fs.lstatSync(toBytes(source), { bigint: true });
      const copyName = watcher.resolveName
        ? await watcher.resolveName(source, sourceStats, to, { names, hasNameCollision: () => exists(join(to, name)) })
        : name;
      if (copyName === undefined) continue;
      if (copyName !== name) renames.set(copyName, renames.get(name) ?? name);
      await copyItem(source, join(to, copyName), sourceStats, tree);
    } catch (error) {
      if (error instanceof Error && error.name === 'AbortError') throw error;
      tree.error ??= describeFailure(error, message('disk.errorInsideFolder', { path: relative(tree.root, source) }));
      throw tree.error;
    }
  }
  if (renames.size > 0) await renameInCopiedOrder(to, renames);
  copyAttributes(from, to, stats);
  watcher.onCopied?.({ from, to, stats });
}

/**
 * Copies a file, a link or a whole folder. The copy keeps times, modes, sparse holes, symbolic links, and hard links
 * between the copied files. A folder's items are created in its manual order, because many music players play the
 * files on a FAT drive in the order of creation.
 */
export function copyTree(from: string, to: string, stats: BigIntStats, watcher: CopyHooks): Promise<void> {
  return copyItem(from, to, stats, { root: from, watcher, firstCopies: new Map() });
}

/** Flushes copied items to the disk. A move must call this before it deletes the originals. */
export function syncPaths(paths: string[]): void {
  for (const path of paths) {
    let file: number;
    try {
      file = fs.openSync(toBytes(path), process.platform === 'win32' ? 'r+' : 'r');
    } catch (error) {
      // On Windows, a sync needs write access, so folders and read-only files cannot be synced.
      logUnexpected('Opening a copy to sync it', error, ['EISDIR', 'EPERM', 'EACCES']);
      continue;
    }
    try {
      fs.fsyncSync(file);
    } catch (error) {
      if (!fs.fstatSync(file).isDirectory()) throw error;
      logUnexpected('Syncing a folder', error, UNSUPPORTED_CODES);
    } finally {
      fs.closeSync(file);
    }
  }
}

/**
 * Deletes an item that a move has copied to its destination, and returns whether it did.
 * A file that changed after it was copied is kept, and so is a folder that is not empty.
 */
function removeOriginal({ from, stats }: CopiedItem): boolean {
  try {
    const current = fs.lstatSync(toBytes(from), { bigint: true });
    // The ctime is not compared: removing one hard link changes it for the others.
    const isUnchanged = current.ino === stats.ino && current.size === stats.size && current.mtimeNs === stats.mtimeNs;
    if (stats.isDirectory()) fs.rmdirSync(toBytes(from));
    else if (isUnchanged) fs.unlinkSync(toBytes(from));
    return stats.isDirectory() || isUnchanged;
  } catch (error) {
    logUnexpected('Removing the original of a moved item', error, ['ENOENT', 'ENOTEMPTY']);
    return false;
  }
}

function isOnlyItemInFolder({ from }: CopiedItem): boolean {
  try {
    return readNames(dirname(from)).length === 1;
  } catch (error) {
    logUnexpected('Reading the original of a moved folder', error, ['ENOENT']);
    return false;
  }
}

/**
 * Finishes a move by deleting the originals. `copied` must list each folder after its items, so the moved item itself
 * is last. Returns false if any original remains.
 */
export function removeOriginals(copied: CopiedItem[]): boolean {
  // The pages.yaml of each folder, by folder path. It is deleted last, and only if the folder is otherwise empty, so
  // that any items which stay behind keep their order.
  const pagesFiles = new Map<string, CopiedItem>();
  let areAllRemoved = true;
  for (const entry of copied) {
    const { from, stats } = entry;
    if (basename(from) === PAGES_FILE && !stats.isDirectory() && entry !== copied.at(-1)) {
      pagesFiles.set(dirname(from), entry);
      continue;
    }
    const pagesFile = pagesFiles.get(from);
    if (pagesFile && isOnlyItemInFolder(pagesFile)) removeOriginal(pagesFile);
    if (!removeOriginal(entry)) areAllRemoved = false;
  }
  return areAllRemoved;
}

/** Deletes an unfinished copy that this app made, even if it contains read-only folders. */
export function removeCopy(path: string): void {
  const stats = fs.lstatSync(toBytes(path), { throwIfNoEntry: false });
  if (stats?.isDirectory()) {
    if ((stats.mode & 0o700) !== 0o700) fs.chmodSync(toBytes(path), 0o700);
    for (const name of readNames(path)) removeCopy(join(path, name));
    fs.rmdirSync(toBytes(path));
  } else if (stats) fs.unlinkSync(toBytes(path));
}
