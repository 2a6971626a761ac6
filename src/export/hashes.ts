// Ways to tell whether a file still has the content that an export gave it.
import { createHash, type Hash } from 'node:crypto';
import type { BigIntStats } from 'node:fs';
import { fs, toBytes } from '../disk/fs/fs.ts';
import { isPermanentId, renameProofIdAt } from '../disk/fs/identity.ts';
import { logUnexpected } from '../engine/log.ts';

/** All files can share this buffer, because there is no `await` between reading a chunk and hashing it. */
const buffer = Buffer.allocUnsafe(2 ** 20);

export const startHash = (): Hash => createHash('sha256');
export const finishHash = (hash: Hash): string => hash.digest('base64url');
export const hashOfBytes = (bytes: Uint8Array): string => finishHash(startHash().update(bytes));

/** A string that changes whenever the file is written to or replaced. */
export const versionOf = ({ size, mtimeNs, ctimeNs }: BigIntStats): string => `${size} ${mtimeNs} ${ctimeNs}`;

/**
 * A cheap substitute for a file's hash, made of the file's id on the drive, its size and its change times. Undefined on
 * drives where those are unreliable.
 */
export function stampOf(path: string, stats: BigIntStats): string | undefined {
  // On Windows, FAT drives have permanent ids but no change time, so an edit could go unnoticed.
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

/** Undefined if the file cannot be read. `onChunk` is called after each chunk, and may throw to stop. */
export async function hashOfFile(path: string, onChunk: () => unknown): Promise<string | undefined> {
  const file = tryReading(() => fs.openSync(toBytes(path), fs.constants.O_RDONLY | fs.constants.O_NONBLOCK));
  if (file === undefined) return undefined;
  try {
    const hash = startHash();
    for (;;) {
      const count = tryReading(() => fs.readSync(file, buffer));
      if (count === undefined) return undefined;
      if (count === 0) return finishHash(hash);
      hash.update(buffer.subarray(0, count));
      await onChunk();
    }
  } finally {
    fs.closeSync(file);
  }
}

export type Hasher = (path: string, stats: BigIntStats) => Promise<string | undefined>;

/** Creates a hash function that reads a file again only if the file has changed, so that a second check is quick. */
export function cachingHasher(onChunk: () => unknown): Hasher {
  const hashes = new Map<string, string | undefined>();
  return async (path, stats) => {
    const key = `${stats.dev} ${stats.ino} ${versionOf(stats)} ${path}`;
    if (!hashes.has(key)) hashes.set(key, await hashOfFile(path, onChunk));
    return hashes.get(key);
  };
}
