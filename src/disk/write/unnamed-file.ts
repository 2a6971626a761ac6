// On Linux a file can be written before it has a name. That is as safe as a hidden name and a rename, leaves nothing
// behind when the process dies, and takes half the time.
import type { BigIntStats } from 'node:fs';
import { logUnexpected } from '../../engine/log.ts';
import { fs, toBytes } from '../fs/fs.ts';
import { systemCalls } from '../fs/system-calls.ts';
import { UNSUPPORTED_CODES } from './copy-errors.ts';
import { isSparse } from './sparse.ts';

const MAX_BYTES = 256 * 2 ** 10;
/** O_TMPFILE, which Node does not name. */
const UNNAMED = 0o20000000 | fs.constants.O_DIRECTORY;

let buffer: Buffer | undefined;

export interface UnnamedFile {
  /** Leads to the file for as long as it is open. */
  path: string;
  stats: BigIntStats;
  /** Tells whether it could. It never replaces anything. */
  giveName(path: string): boolean;
  close(): void;
}

function readWhole(path: string, size: number): Buffer | undefined {
  buffer ??= Buffer.allocUnsafe(MAX_BYTES + 1);
  const file = fs.openSync(toBytes(path), fs.constants.O_RDONLY | fs.constants.O_NOFOLLOW | fs.constants.O_NONBLOCK);
  try {
    return fs.readSync(file, buffer, 0, size + 1, 0) === size ? buffer.subarray(0, size) : undefined;
  } finally {
    fs.closeSync(file);
  }
}

/** Copies a small file, with its times and mode. Undefined if that is not possible here, for whatever reason. */
export function unnamedCopy(from: string, stats: BigIntStats, folder: string): UnnamedFile | undefined {
  const { linkFollowing, hasExtendedAttributes } = systemCalls();
  if (!linkFollowing || stats.size > MAX_BYTES || !stats.isFile() || hasExtendedAttributes?.(from)) return undefined;
  if (isSparse(stats)) return undefined;
  let file = -1;
  try {
    file = fs.openSync(toBytes(folder), UNNAMED | fs.constants.O_WRONLY, Number(stats.mode & 0o777n));
    const content = readWhole(from, Number(stats.size));
    if (!content || fs.writeSync(file, content) < content.length) throw new Error('The copy is not whole.');
    fs.futimesSync(file, Number(stats.atimeNs) / 1e9, Number(stats.mtimeNs) / 1e9);
    const own = fs.fstatSync(file, { bigint: true });
    if (own.mode !== stats.mode) fs.fchmodSync(file, Number(stats.mode));
    const path = `/proc/self/fd/${file}`;
    return { path, stats: own, giveName: (to) => linkFollowing(path, to), close: () => fs.closeSync(file) };
  } catch (error) {
    // The caller copies the file in the usual way next, and reports a real fault then.
    logUnexpected('Copying into an unnamed file', error, [...UNSUPPORTED_CODES, 'EISDIR', 'ENOENT', 'ENOSPC', 'EROFS']);
    if (file >= 0) fs.closeSync(file);
    return undefined;
  }
}
