import { randomBytes } from 'node:crypto';
import type { Stats } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { OrderDirError } from '../../engine/errors.ts';
import { systemCode } from '../errors.ts';
import { decodeName, fs, realPath, toBytes } from '../fs.ts';
import { exists } from './names.ts';

/** A file this large is streamed, so that copying it shows progress and can be cancelled. */
const STREAM_FROM = 16 * 2 ** 20;

interface Copied {
  path: string;
  stats: Stats;
}

export interface Task {
  /** Called for a folder after its items. */
  onCopied?(entry: Copied): void;
  signal?: AbortSignal;
  onBytes?(count: number): void;
}

/** Whether the entry `path` is `ancestor` or lies below it. Links on the way count; a link that is either of them does not. */
export function isWithin(path: string, ancestor: string): boolean {
  const [inner, outer] = [path, ancestor].map((each) => join(realPath(dirname(each)), basename(each), sep));
  return inner.startsWith(outer);
}

async function copyTree(from: string, to: string, task: Task): Promise<void> {
  task.signal?.throwIfAborted();
  const [source, target] = [toBytes(from), toBytes(to)];
  const stats = await fs.promises.lstat(source);
  if (stats.isSymbolicLink()) await fs.promises.symlink(await fs.promises.readlink(source, 'buffer'), target);
  else if (stats.isDirectory()) {
    await fs.promises.mkdir(target, 0o700);
    for (const name of (await fs.promises.readdir(source, 'latin1')).map(decodeName))
      await copyTree(join(from, name), join(to, name), task);
  } else if (!stats.isFile()) throw new OrderDirError('failed', `“${basename(from)}” is a device, pipe or socket`);
  else if (stats.size < STREAM_FROM) {
    await fs.promises.copyFile(source, target, fs.constants.COPYFILE_EXCL);
    task.onBytes?.(stats.size);
  } else {
    const reader = fs
      .createReadStream(source, { highWaterMark: 2 ** 20 })
      .on('data', (chunk) => task.onBytes?.(chunk.length));
    await pipeline(reader, fs.createWriteStream(target, { flags: 'wx', mode: 0o600 }), { signal: task.signal });
  }
  if (stats.isFile() && process.platform !== 'win32') {
    // A move deletes its source next, so the copy must really be on the disk.
    const file = await fs.promises.open(target, 'r');
    await file.sync().finally(() => file.close());
  }
  // Some file systems have no modes or times to keep.
  if (!stats.isSymbolicLink()) await fs.promises.chmod(target, stats.mode).catch(() => undefined);
  await fs.promises.lutimes(target, stats.atimeMs / 1000, stats.mtimeMs / 1000).catch(() => undefined);
  task.onCopied?.({ path: from, stats });
}

/** The system's rename replaces silently. A change of case on a disk that ignores case finds the item itself. */
function renameWithoutReplacing(from: string, to: string): void {
  const changesOnlyCase =
    from !== to &&
    from.toLowerCase() === to.toLowerCase() &&
    !fs.readdirSync(toBytes(dirname(to))).includes(basename(to));
  if (exists(to) && !changesOnlyCase) throw new OrderDirError('conflict', `“${basename(to)}” already exists`);
  fs.renameSync(toBytes(from), toBytes(to));
}

/** Keeps times, modes and links. The copy appears whole or not at all. */
export async function copyItem(from: string, to: string, task: Task = {}): Promise<void> {
  const partial = join(dirname(to), `.orderdir-${randomBytes(6).toString('hex')}.part`);
  try {
    await copyTree(from, partial, task);
    renameWithoutReplacing(partial, to);
  } catch (error) {
    await fs.promises.rm(toBytes(partial), { recursive: true, force: true }).catch(() => undefined);
    throw error;
  }
}

/** Removes only what was copied and is unchanged; a folder that has gained an item is not empty, and stays. */
async function removeCopied(copied: Copied[]): Promise<void> {
  for (const { path, stats } of copied) {
    const now = await fs.promises.lstat(toBytes(path));
    if (stats.isDirectory()) await fs.promises.rmdir(toBytes(path));
    else if (now.ino === stats.ino && now.size === stats.size && now.mtimeMs === stats.mtimeMs)
      await fs.promises.unlink(toBytes(path));
    else throw new OrderDirError('conflict', `${path} has changed`);
  }
}

/** Across devices, the source is removed only once its copy is whole. */
export async function moveItem(from: string, to: string, task: Task = {}): Promise<void> {
  try {
    renameWithoutReplacing(from, to);
  } catch (error) {
    if (systemCode(error) !== 'EXDEV') throw error;
    await fs.promises.access(toBytes(dirname(from)), fs.constants.W_OK);
    const copied: Copied[] = [];
    await copyItem(from, to, { ...task, onCopied: (entry) => copied.push(entry) });
    await removeCopied(copied).catch(() => {
      throw new OrderDirError(
        'failed',
        `it was copied to ${to}, but part of the original has changed or cannot be removed. Keep both`,
      );
    });
  }
}
