import type { FileHandle } from 'node:fs/promises';
import { OrderDirError } from '../../engine/errors.ts';
import { message } from '../../messages/message.ts';
import { fs, toBytes } from './fs.ts';

/** Opens a file for reading. Throws for a pipe or a device, because reading from those may never finish. */
export async function openRegularFile(path: string): Promise<{ file: FileHandle; size: number }> {
  const stats = await fs.promises.stat(toBytes(path));
  if (!stats.isFile()) throw new OrderDirError('invalid', message('disk.notRegularFile'));
  return { file: await fs.promises.open(toBytes(path), 'r'), size: stats.size };
}

export async function readStart(file: FileHandle, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, 0);
  return buffer.subarray(0, bytesRead);
}
