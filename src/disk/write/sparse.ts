// A sparse file has holes: ranges that read as zeros and take no room on the drive.
import type { BigIntStats } from 'node:fs';
import { logUnexpected } from '../../engine/log.ts';
import { fs } from '../fs/fs.ts';
import { UNSUPPORTED_CODES } from './unsupported-codes.ts';

const BLOCK_BYTES = 4096;
const BUFFER_BYTES = 2 ** 20;

let zeros: Buffer | undefined;

export const allocatedBytes = ({ blocks }: BigIntStats): number => Number(blocks) * 512;

/**
 * Whether a file takes less room on the drive than its size. This is also true for a file that the drive has
 * compressed, but copying such a file as a sparse file does no harm.
 */
export const isSparse = (stats: BigIntStats): boolean =>
  stats.size >= BLOCK_BYTES && allocatedBytes(stats) < stats.size;

function isAllZeros(bytes: Buffer): boolean {
  zeros ??= Buffer.alloc(BUFFER_BYTES);
  return bytes.equals(zeros.subarray(0, bytes.length));
}

/** Tests whether the drive of a new, empty file supports holes. The file is empty again afterwards. */
export function supportsHoles(file: number): boolean {
  try {
    fs.ftruncateSync(file, BUFFER_BYTES);
  } catch (error) {
    logUnexpected('Testing a drive for sparse files', error, [...UNSUPPORTED_CODES, 'ENOSPC']);
    return false;
  }
  const hasHole = isSparse(fs.fstatSync(file, { bigint: true }));
  fs.ftruncateSync(file, 0);
  return hasHole;
}

function writeAt(file: number, bytes: Buffer, position: number): void {
  let written = 0;
  while (written < bytes.length)
    written += fs.writeSync(file, bytes, written, bytes.length - written, position + written);
}

function writeNonZeroBlocks(file: number, bytes: Buffer, position: number): void {
  let dataStart = 0;
  for (let offset = 0; offset < bytes.length; offset += BLOCK_BYTES) {
    if (!isAllZeros(bytes.subarray(offset, offset + BLOCK_BYTES))) continue;
    writeAt(file, bytes.subarray(dataStart, offset), position + dataStart);
    dataStart = offset + BLOCK_BYTES;
  }
  writeAt(file, bytes.subarray(dataStart), position + dataStart);
}

/**
 * Returns a function that copies the next chunk, skipping blocks of zeros, and returns the bytes read (0 at the end).
 */
export function sparseCopier(source: number, target: number): () => number {
  const buffer = Buffer.allocUnsafe(BUFFER_BYTES);
  let position = 0;
  return () => {
    const chunk = buffer.subarray(0, fs.readSync(source, buffer));
    // A hole at the end of the file exists only once the size is set.
    if (chunk.length === 0) fs.ftruncateSync(target, position);
    else if (!isAllZeros(chunk)) writeNonZeroBlocks(target, chunk, position);
    position += chunk.length;
    return chunk.length;
  };
}
