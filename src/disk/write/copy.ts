import type { BigIntStats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { OrderDirError } from '../../engine/errors.ts';
import { logUnexpected } from '../../engine/log.ts';
import { isArranged, PAGES_FILE } from '../../engine/pages/model.ts';
import { type Renames, withRenames } from '../../engine/slots/render.ts';
import { message } from '../../messages/message.ts';
import { describeFailure, systemCode } from '../fs/errors.ts';
import { fs, readNames, toBytes } from '../fs/fs.ts';
import { exists } from '../fs/identity.ts';
import { systemCalls } from '../fs/system-calls.ts';
import { changePagesFile, readPagesFile } from '../order/pages-file.ts';
import { namesInOwnOrder, seenIn } from '../read/folder.ts';
import { UNSUPPORTED_CODES } from './copy-errors.ts';
import { isSparse, sparseCopier, supportsHoles } from './sparse.ts';

/** A larger file is copied in pieces of this size, so that it shows progress and can be cancelled. */
const PIECE = 8 * 2 ** 20;

/** An item that was copied, as it was then. */
export interface Copied {
  from: string;
  to: string;
  stats: BigIntStats;
}

/** For an item inside a folder that is copied. */
export interface Neighbours {
  /** Those that are taken, to which a new one is added. */
  names: string[];
  /** Whether the drive takes its name for an earlier one's. */
  isTwin(): boolean;
}

export interface CopyWatcher {
  /** Hears of each piece that is done, and may throw to stop the copy. */
  onBytes(count: number, name: string): void | Promise<void>;
  /** Gives the name that an item's copy gets in a folder, or nothing to leave it out. */
  admit?(path: string, stats: BigIntStats, folder: string, neighbours: Neighbours): Promise<string | undefined>;
  /** The items of a folder that its pages.yaml knows under other names. */
  renamesIn?(folder: string): Promise<Renames>;
  /** Hears of a folder after its items. */
  onCopied?(copied: Copied): void;
}

/** The first copy of each file that has several hard links, by its source's inode and version. */
type FirstCopies = Map<string, string>;

/** Returns a function that copies the next piece. It returns the bytes copied, 0 at the end. */
function plainCopier(source: number, target: number): () => number {
  let buffer: Buffer | undefined;
  return () => {
    try {
      const count = buffer ? 0 : (systemCalls().copyRange?.(source, target, PIECE) ?? 0);
      if (count > 0) return count;
    } catch (error) {
      // The kernel cannot copy between these two drives. A real fault shows again below.
      logUnexpected('Copying inside the kernel', error, [...UNSUPPORTED_CODES, 'EXDEV', 'ENOSPC']);
    }
    buffer ??= Buffer.allocUnsafe(PIECE / 8);
    const count = fs.readSync(source, buffer);
    fs.writeFileSync(target, buffer.subarray(0, count));
    return count;
  };
}

async function copyInPieces(from: string, to: string, stats: BigIntStats, { onBytes }: CopyWatcher): Promise<void> {
  const source = fs.openSync(toBytes(from), 'r');
  try {
    const target = fs.openSync(toBytes(to), 'wx', 0o600);
    try {
      const keepsHoles = isSparse(stats) && supportsHoles(target);
      const copyPiece = keepsHoles ? sparseCopier(source, target) : plainCopier(source, target);
      for (let count = copyPiece(); count > 0; count = copyPiece()) await onBytes(count, basename(from));
    } finally {
      fs.closeSync(target);
    }
  } finally {
    fs.closeSync(source);
  }
}

function keepAttributes({ from, to: path, stats }: Copied, hasMode: boolean): void {
  const { hasExtendedAttributes, copyExtendedAttributes } = systemCalls();
  const hasMore = !stats.isSymbolicLink() && hasExtendedAttributes?.(from);
  try {
    // A file that is read-only takes none.
    if (hasMore && hasMode) fs.chmodSync(toBytes(path), 0o600);
    if (hasMore) copyExtendedAttributes?.(from, path);
  } catch (error) {
    // A drive without modes has no such attributes either.
    logUnexpected('Copying extended attributes', error, UNSUPPORTED_CODES);
  }
  try {
    fs.lutimesSync(toBytes(path), Number(stats.atimeNs) / 1e9, Number(stats.mtimeNs) / 1e9);
    if (!hasMode || hasMore) fs.chmodSync(toBytes(path), Number(stats.mode));
  } catch (error) {
    // Some file systems have no times or modes to keep.
    logUnexpected('Copying times and modes', error, UNSUPPORTED_CODES);
  }
}

/** The system's copy gives up, and leaves nothing, on a drive that refuses its `fchmod`: some FAT, SMB and phones do. */
function copyAtOnce(from: string, to: string): boolean {
  try {
    fs.copyFileSync(toBytes(from), toBytes(to), fs.constants.COPYFILE_EXCL);
    return true;
  } catch (error) {
    if (UNSUPPORTED_CODES.includes(systemCode(error))) return false;
    throw error;
  }
}

/** Copies anything but a folder, with its times, mode and extended attributes. */
async function copyFile(from: string, to: string, stats: BigIntStats, watcher: CopyWatcher): Promise<void> {
  if (stats.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(toBytes(from), 'buffer'), toBytes(to));
  else if (!stats.isFile()) throw new OrderDirError('failed', message('disk.specialFile'));
  const isCopied = !stats.isFile() || (stats.size <= PIECE && !isSparse(stats) && copyAtOnce(from, to));
  await (isCopied
    ? watcher.onBytes(stats.isFile() ? Number(stats.size) : 0, basename(from))
    : copyInPieces(from, to, stats, watcher));
  keepAttributes({ from, to, stats }, isCopied);
  watcher.onCopied?.({ from, to, stats });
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

/** Links to the first copy of the same file. If there is none, or the drive has no hard links, it copies the file. */
async function copyHardLink(entry: Copied, watcher: CopyWatcher, firstCopies: FirstCopies): Promise<void> {
  const { from, to, stats } = entry;
  // A file that changed since its first copy is copied again, because a move would otherwise delete the change.
  const key = `${stats.dev}:${stats.ino}:${stats.size}:${stats.mtimeNs}`;
  const firstCopy = firstCopies.get(key);
  if (firstCopy !== undefined && tryHardLink(firstCopy, to)) {
    await watcher.onBytes(Number(stats.size), basename(from));
    watcher.onCopied?.(entry);
    return;
  }
  await copyFile(from, to, stats, watcher);
  firstCopies.set(key, to);
}

/** Items that had to get other names keep their places in the copy's order. */
async function followInCopy(path: string, renames: Renames): Promise<void> {
  const file = await readPagesFile(path);
  if (!isArranged(file.pages)) return;
  const [names, isSeen] = [readNames(path), seenIn(path, file)];
  await changePagesFile(path, ({ pages }) => withRenames(pages, names, renames, isSeen, 'whole'));
}

/**
 * Keeps times, modes, holes, symbolic links, and the hard links inside a folder. A folder's items are created in its
 * order, which many players follow on FAT.
 */
export async function copyTree(
  from: string,
  to: string,
  stats: BigIntStats,
  watcher: CopyWatcher,
  firstCopies: FirstCopies = new Map(),
): Promise<void> {
  if (stats.isFile() && stats.nlink > 1n && stats.ino > 0n)
    return copyHardLink({ from, to, stats }, watcher, firstCopies);
  if (!stats.isDirectory()) return copyFile(from, to, stats, watcher);
  fs.mkdirSync(toBytes(to), 0o700);
  const names = await namesInOwnOrder(from);
  const renames: Renames = (names.includes(PAGES_FILE) && (await watcher.renamesIn?.(from))) || new Map();
  for (const name of [...names]) {
    const source = join(from, name);
    await watcher.onBytes(0, name);
    try {
      const own = fs.lstatSync(toBytes(source), { bigint: true });
      const given = watcher.admit
        ? await watcher.admit(source, own, to, { names, isTwin: () => exists(join(to, name)) })
        : name;
      if (given === undefined) continue;
      if (given !== name) renames.set(given, renames.get(name) ?? name);
      await copyTree(source, join(to, given), own, watcher, firstCopies);
    } catch (error) {
      throw error instanceof Error && error.name === 'AbortError'
        ? error
        : describeFailure(error, message('disk.errorInsideFolder', { path: name }));
    }
  }
  if (renames.size > 0) await followInCopy(to, renames);
  keepAttributes({ from, to, stats }, false);
  watcher.onCopied?.({ from, to, stats });
}

/** A move deletes its source next, so the copy must really be on the disk. */
export function syncPaths(paths: string[]): void {
  for (const path of paths) {
    let file: number;
    try {
      file = fs.openSync(toBytes(path), process.platform === 'win32' ? 'r+' : 'r');
    } catch (error) {
      // Windows opens no folders, and no read-only file for this.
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

/** Tells whether it has gone. A file that was changed since its copy stays, as does a folder that is not empty. */
function removeOriginal({ from, stats }: Copied): boolean {
  try {
    const now = fs.lstatSync(toBytes(from), { bigint: true });
    // The ctime is not compared: removing one hard link changes it for the others.
    const isAsCopied = now.ino === stats.ino && now.size === stats.size && now.mtimeNs === stats.mtimeNs;
    if (stats.isDirectory()) fs.rmdirSync(toBytes(from));
    else if (isAsCopied) fs.unlinkSync(toBytes(from));
    return stats.isDirectory() || isAsCopied;
  } catch (error) {
    logUnexpected('Removing the original of a moved item', error, ['ENOENT', 'ENOTEMPTY']);
    return false;
  }
}

function isAlone({ from }: Copied): boolean {
  try {
    return readNames(dirname(from)).length === 1;
  } catch (error) {
    logUnexpected('Reading the original of a moved folder', error, ['ENOENT']);
    return false;
  }
}

/** Removes the originals, of which the item that was moved is the last, and tells whether all have gone. */
export function removeOriginals(copied: Copied[]): boolean {
  // By folder. A pages.yaml goes just before its folder, and stays if any of its items does.
  const orders = new Map<string, Copied>();
  let isWhole = true;
  for (const entry of copied) {
    const { from, stats } = entry;
    if (basename(from) === PAGES_FILE && !stats.isDirectory() && entry !== copied.at(-1)) {
      orders.set(dirname(from), entry);
      continue;
    }
    const order = orders.get(from);
    if (order && isAlone(order)) removeOriginal(order);
    isWhole = removeOriginal(entry) && isWhole;
  }
  return isWhole;
}

/** Removes an unfinished copy of ours, read-only folders in it included. */
export function removeCopy(path: string): void {
  const stats = fs.lstatSync(toBytes(path), { throwIfNoEntry: false });
  if (stats?.isDirectory()) {
    if ((stats.mode & 0o700) !== 0o700) fs.chmodSync(toBytes(path), 0o700);
    for (const name of readNames(path)) removeCopy(join(path, name));
    fs.rmdirSync(toBytes(path));
  } else if (stats) fs.unlinkSync(toBytes(path));
}
