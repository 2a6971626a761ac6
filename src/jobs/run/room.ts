// Checking that a long copy will fit, before it starts.

import { freeSpaceAt } from '../../disk/drives/drives.ts';
import { statsWithin } from '../../disk/read/sizes.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { sizeText } from '../../export/room.ts';
import { message } from '../../messages/message.ts';

/** A smaller copy is over at once, and fails item by item if the drive is full. */
const LONG_FROM_BYTES = 32e6;
/** If so many items do not add up to a long copy, counting the rest would cost a good part of the copy's own time. */
const SMALL_ITEMS_COUNTED = 2000;
const BLOCK_BYTES = 512;

export async function checkRoom(paths: string[], folder: string, isSkipped: (path: string) => boolean): Promise<void> {
  const linked = new Set<number>();
  let needed = 0;
  let count = 0;
  for (const path of paths)
    for (const stats of statsWithin(path, isSkipped)) {
      if (++count > SMALL_ITEMS_COUNTED && needed < LONG_FROM_BYTES) return;
      if (!stats.isFile() || (stats.nlink > 1 && linked.has(stats.ino))) continue;
      if (stats.nlink > 1) linked.add(stats.ino);
      // A sparse file takes no more room than its blocks.
      needed += Math.min(stats.size, stats.blocks * BLOCK_BYTES);
    }
  const free = needed < LONG_FROM_BYTES ? undefined : await freeSpaceAt(folder);
  if (free !== undefined && needed > free)
    throw new OrderDirError(
      'disk-full',
      message('job.error.noSpace', { needed: sizeText(needed), free: sizeText(free) }),
    );
}
