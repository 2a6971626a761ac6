import { createHash, type Hash } from 'node:crypto';
import type { BigIntStats } from 'node:fs';
import { fs, toBytes } from '../disk/fs/fs.ts';
import { isPermanentId, renameProofIdAt } from '../disk/fs/identity.ts';
import { logUnexpected } from '../engine/log.ts';

/** Shared by all files. Each piece is read and hashed without a pause between the two. */
const buffer = Buffer.allocUnsafe(2 ** 20);

export const startHash = (): Hash => createHash('sha256');
export const finishHash = (hash: Hash): string => hash.digest('base64url');
export const hashOfBytes = (bytes: Uint8Array): string => finishHash(startHash().update(bytes));

/** Changes when a file is written to or replaced. */
export const versionOf = ({ size, mtimeNs, ctimeNs }: BigIntStats): string => `${size} ${mtimeNs} ${ctimeNs}`;

/** Stands in for a file's hash where its drive can tell, without reading it, that it is the same file and unchanged. */
export function stampOf(path: string, stats: BigIntStats): string | undefined {
  // Windows' FAT drives have permanent ids too, but no time of the last change.
  const id = process.platform === 'win32' ? undefined : renameProofIdAt(path, stats);
  return isPermanentId(id) && stats.isFile() ? `${id} ${versionOf(stats)}` : undefined;
}

/** Runs a read, and returns undefined if it fails. */
function tryReading<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    logUnexpected('Hashing a file for an export', error, ['ENOENT', 'EACCES', 'EPERM']);
    return undefined;
  }
}

/** Undefined if the file cannot be read. `onPiece` is called between reads, and may throw to stop. */
export async function hashOfFile(path: string, onPiece: () => unknown): Promise<string | undefined> {
  const file = tryReading(() => fs.openSync(toBytes(path), fs.constants.O_RDONLY | fs.constants.O_NONBLOCK));
  if (file === undefined) return undefined;
  try {
    const hash = startHash();
    for (;;) {
      const count = tryReading(() => fs.readSync(file, buffer));
      if (count === undefined) return undefined;
      if (count === 0) return finishHash(hash);
      hash.update(buffer.subarray(0, count));
      await onPiece();
    }
  } finally {
    fs.closeSync(file);
  }
}

export type Hasher = (path: string, stats: BigIntStats) => Promise<string | undefined>;

/** Reads each version of a file only once, so that a target can be inspected again at little cost. */
export function cachingHasher(onPiece: () => unknown): Hasher {
  const hashes = new Map<string, string | undefined>();
  return async (path, stats) => {
    const key = `${stats.dev} ${stats.ino} ${versionOf(stats)} ${path}`;
    if (!hashes.has(key)) hashes.set(key, await hashOfFile(path, onPiece));
    return hashes.get(key);
  };
}
