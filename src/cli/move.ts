import { resolve } from 'node:path';
import { moveInFolder } from '../disk/order/manual-order.ts';
import type { Destination } from '../engine/pages/sequence.ts';
import { UsageError } from './order-flags.ts';

export async function move(path: string, names: string[], flags: Destination): Promise<void> {
  // `--last` may be given together with `--keep-last`.
  const destinations = Object.keys(flags).filter((flag) => flag !== 'last' || !('keepLast' in flags));
  if (destinations.length !== 1)
    throw new UsageError('move needs exactly one of --before NAME, --after NAME, --first, --last and --keep-last');
  await moveInFolder(resolve(path), names, flags);
}
