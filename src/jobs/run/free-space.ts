// Checks that a large copy will fit on its target drive, before the copy starts.

import { freeSpaceAt } from '../../disk/drives/drives.ts';
import { statsWithin } from '../../disk/read/sizes.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { sizeMessage } from '../../export/room.ts';
import { message } from '../../messages/message.ts';

/** A smaller copy is not checked. It ends quickly, and reports a failure for each item if the drive is full. */
const MIN_CHECKED_BYTES = 32e6;
/**
 * The check gives up after this many items if they are still below `MIN_CHECKED_BYTES` in total. Counting many small
 * files would take a large share of the time that the copy itself takes.
 */
const MAX_SMALL_ITEMS_COUNTED = 2000;
const BLOCK_BYTES = 512;

export async function checkRoom(paths: string[], folder: string, isSkipped: (path: string) => boolean): Promise<void> {
  const seenInodes = new Set<number>();
  let needed = 0;
  let count = 0;
  for (const path of paths)
    for (const stats of statsWithin(path, isSkipped)) {
      count++;
      if (count > MAX_SMALL_ITEMS_COUNTED && needed < MIN_CHECKED_BYTES) return;
      // Hard links to the same file are counted once.
      if (!stats.isFile() || (stats.nlink > 1 && seenInodes.has(stats.ino))) continue;
      if (stats.nlink > 1) seenInodes.add(stats.ino);
      // A sparse file needs only the space of its allocated blocks.
      needed += Math.min(stats.size, stats.blocks * BLOCK_BYTES);
    }
  const free = needed < MIN_CHECKED_BYTES ? undefined : await freeSpaceAt(folder);
  if (free !== undefined && needed > free)
    throw new OrderDirError(
      'disk-full',
      message('job.error.noSpace', { needed: sizeMessage(needed), free: sizeMessage(free) }),
    );
}
