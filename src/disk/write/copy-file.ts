// Copies one file or symbolic link, with its times, mode and extended attributes.
import type { BigIntStats } from 'node:fs';
import { OrderDirError } from '../../engine/errors.ts';
import { logUnexpected } from '../../engine/log.ts';
import { message } from '../../messages/message.ts';
import { systemCode } from '../fs/errors.ts';
import { fs, toBytes } from '../fs/fs.ts';
import { systemCalls } from '../fs/system-calls.ts';
import { isSparse, sparseCopier, supportsHoles } from './sparse.ts';
import { UNSUPPORTED_CODES } from './unsupported-codes.ts';

/** A larger file is copied in chunks of this size, so that the copy reports progress and can be cancelled. */
const CHUNK_BYTES = 8 * 2 ** 20;
const BUFFER_BYTES = 2 ** 20;

type OnBytes = (count: number) => void | Promise<void>;

/** Returns a function that copies the next chunk and returns its size in bytes, or 0 at the end of the file. */
function plainCopier(source: number, target: number): () => number {
  // The buffer is created only when copying inside the kernel stops working. From then on, only the buffer is used.
  let buffer: Buffer | undefined;
  return () => {
    try {
      const count = buffer ? 0 : (systemCalls().copyRange?.(source, target, CHUNK_BYTES) ?? 0);
      if (count > 0) return count;
    } catch (error) {
      // The kernel may be unable to copy between these two drives, so use ordinary reads and writes below.
      // A real problem, such as a full disk, makes those fail too.
      logUnexpected('Copying inside the kernel', error, [...UNSUPPORTED_CODES, 'EXDEV', 'ENOSPC']);
    }
    buffer ??= Buffer.allocUnsafe(BUFFER_BYTES);
    const count = fs.readSync(source, buffer);
    fs.writeFileSync(target, buffer.subarray(0, count));
    return count;
  };
}

async function copyInChunks(from: string, to: string, stats: BigIntStats, onBytes: OnBytes): Promise<void> {
  const source = fs.openSync(toBytes(from), 'r');
  try {
    const target = fs.openSync(toBytes(to), 'wx', 0o600);
    try {
      const keepsHoles = isSparse(stats) && supportsHoles(target);
      const copyChunk = keepsHoles ? sparseCopier(source, target) : plainCopier(source, target);
      for (let count = copyChunk(); count > 0; count = copyChunk()) await onBytes(count);
    } finally {
      fs.closeSync(target);
    }
  } finally {
    fs.closeSync(source);
  }
}

/**
 * Copies a file with `fs.copyFileSync`. That call also sets the file's mode, which some FAT drives, SMB shares and
 * phones refuse. In that case this returns false and leaves no copy behind.
 */
function tryCopyInOneCall(from: string, to: string): boolean {
  try {
    fs.copyFileSync(toBytes(from), toBytes(to), fs.constants.COPYFILE_EXCL);
    return true;
  } catch (error) {
    if (UNSUPPORTED_CODES.includes(systemCode(error))) return false;
    throw error;
  }
}

/** Gives the copy `to` the extended attributes, times and mode of `from`, as far as the target drive supports them. */
export function copyAttributes(from: string, to: string, stats: BigIntStats, { isModeSet = false } = {}): void {
  const { hasExtendedAttributes, copyExtendedAttributes } = systemCalls();
  const hasExtended = !stats.isSymbolicLink() && hasExtendedAttributes?.(from);
  try {
    // Extended attributes cannot be set on a read-only file, so make the copy writable until the mode is set below.
    if (hasExtended && isModeSet) fs.chmodSync(toBytes(to), 0o600);
    if (hasExtended) copyExtendedAttributes?.(from, to);
  } catch (error) {
    // A drive that refuses `chmod` does not support extended attributes either.
    logUnexpected('Copying extended attributes', error, UNSUPPORTED_CODES);
  }
  try {
    fs.lutimesSync(toBytes(to), Number(stats.atimeNs) / 1e9, Number(stats.mtimeNs) / 1e9);
    if (!isModeSet || hasExtended) fs.chmodSync(toBytes(to), Number(stats.mode));
  } catch (error) {
    // Some file systems cannot store times or modes.
    logUnexpected('Copying times and modes', error, UNSUPPORTED_CODES);
  }
}

/** Copies a file or a symbolic link. Throws for a device, pipe or socket. `onBytes` may throw to stop the copy. */
export async function copyFile(from: string, to: string, stats: BigIntStats, onBytes: OnBytes): Promise<void> {
  if (stats.isSymbolicLink()) {
    fs.symlinkSync(fs.readlinkSync(toBytes(from), 'buffer'), toBytes(to));
    await onBytes(0);
    copyAttributes(from, to, stats, { isModeSet: true });
  } else if (!stats.isFile()) {
    throw new OrderDirError('failed', message('disk.specialFile'));
  } else if (stats.size <= CHUNK_BYTES && !isSparse(stats) && tryCopyInOneCall(from, to)) {
    await onBytes(Number(stats.size));
    copyAttributes(from, to, stats, { isModeSet: true });
  } else {
    await copyInChunks(from, to, stats, onBytes);
    copyAttributes(from, to, stats);
  }
}
