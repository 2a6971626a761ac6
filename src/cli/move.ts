import { resolve } from 'node:path';
import { moveInFolder } from '../disk/folder.ts';
import type { Destination } from '../engine/pages/plan.ts';
import { UsageError } from './order-flags.ts';

export async function move(path: string, names: string[], flags: Destination): Promise<void> {
  if (Object.keys(flags).length !== 1)
    throw new UsageError('move needs exactly one of --before NAME, --after NAME, --first and --last');
  await moveInFolder(resolve(path), names, flags);
}
