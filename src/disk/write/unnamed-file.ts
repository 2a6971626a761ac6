// On Linux, a file can be written first and get its name afterwards. This is as safe as writing under a temporary name
// and renaming, but it is twice as fast, and a crash leaves no temporary file behind.
import type { BigIntStats } from 'node:fs';
import { logUnexpected } from '../../engine/log.ts';
import { fs, toBytes } from '../fs/fs.ts';
import { systemCalls } from '../fs/system-calls.ts';
import { isSparse } from './sparse.ts';
import { UNSUPPORTED_CODES } from './unsupported-codes.ts';

const MAX_BYTES = 256 * 2 ** 10;
/** The flag that creates a file without a name. It is missing from `fs.constants`. */
const O_TMPFILE = 0o20000000 | fs.constants.O_DIRECTORY;

let buffer: Buffer | undefined;

export interface UnnamedFile {
  /** A path under `/proc/self/fd`, which is valid until the file is closed. */
  path: string;
  stats: BigIntStats;
  /** Gives the file its name, and returns whether that worked. An existing item is never replaced. */
  giveName(path: string): boolean;
  close(): void;
}

/** Reads a file into the shared buffer. Returns undefined if the file's size is no longer `size`. */
function readWhole(path: string, size: number): Buffer | undefined {
  buffer ??= Buffer.allocUnsafe(MAX_BYTES + 1);
  const file = fs.openSync(toBytes(path), fs.constants.O_RDONLY | fs.constants.O_NOFOLLOW | fs.constants.O_NONBLOCK);
  try {
    return fs.readSync(file, buffer, 0, size + 1, 0) === size ? buffer.subarray(0, size) : undefined;
  } finally {
    fs.closeSync(file);
  }
}

/**
 * Copies a small file, with its times and mode, to a new unnamed file on the drive of `folder`. Returns undefined if
 * that fails for any reason.
 */
export function unnamedCopy(from: string, stats: BigIntStats, folder: string): UnnamedFile | undefined {
  const { linkFollowing, hasExtendedAttributes } = systemCalls();
  if (!linkFollowing || stats.size > MAX_BYTES || !stats.isFile() || hasExtendedAttributes?.(from)) return undefined;
  if (isSparse(stats)) return undefined;
  let fileToClose: number | undefined;
  try {
    const file = fs.openSync(toBytes(folder), O_TMPFILE | fs.constants.O_WRONLY, Number(stats.mode & 0o777n));
    fileToClose = file;
    const content = readWhole(from, Number(stats.size));
    if (!content || fs.writeSync(file, content) < content.length) throw new Error('The copy is incomplete.');
    fs.futimesSync(file, Number(stats.atimeNs) / 1e9, Number(stats.mtimeNs) / 1e9);
    const copyStats = fs.fstatSync(file, { bigint: true });
    if (copyStats.mode !== stats.mode) fs.fchmodSync(file, Number(stats.mode));
    const path = `/proc/self/fd/${file}`;
    return { path, stats: copyStats, giveName: (to) => linkFollowing(path, to), close: () => fs.closeSync(file) };
  } catch (error) {
    // The caller now falls back to an ordinary copy. A real problem, such as a full disk, is reported by that copy.
    logUnexpected('Copying into an unnamed file', error, [...UNSUPPORTED_CODES, 'EISDIR', 'ENOENT', 'ENOSPC', 'EROFS']);
    if (fileToClose !== undefined) fs.closeSync(fileToClose);
    return undefined;
  }
}
