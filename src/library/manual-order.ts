import { resolve } from 'node:path';
import { hasManualOrder, moveInFolder, readFolder } from '../disk/folder.ts';
import { changePagesFile } from '../disk/pages-file.ts';
import { OrderDirError } from '../engine/errors.ts';
import { DEFAULT_ORDERS, type DefaultOrder } from '../engine/pages/model.ts';
import type { Destination } from '../engine/pages/plan.ts';

export interface ManualOrderInfo {
  order: string[];
  defaultOrder: DefaultOrder;
}

/** What the folder's pages.yaml says, or null without one. A foreign or broken file throws. */
export async function readManualOrder(folder: string): Promise<ManualOrderInfo | null> {
  const { file } = await readFolder(resolve(folder));
  if (file.problem) throw file.problem;
  return hasManualOrder(file)
    ? {
        order: file.pages.entries.flatMap(({ text }) => text ?? []),
        defaultOrder: file.pages.defaultOrder ?? 'NATURAL',
      }
    : null;
}

/** What a drag does. The moved items keep their order among themselves. */
export async function moveInManualOrder(folder: string, names: string[], to: Destination): Promise<void> {
  const [way, ...others] = Object.keys(to);
  if (others.length > 0 || !['before', 'after', 'first', 'last'].includes(way))
    throw new OrderDirError('invalid', 'to: expected one of before, after, first and last');
  await moveInFolder(resolve(folder), names, to);
}

export async function setDefaultOrder(folder: string, defaultOrder: DefaultOrder): Promise<void> {
  if (!DEFAULT_ORDERS.includes(defaultOrder))
    throw new OrderDirError('invalid', `defaultOrder: expected one of ${DEFAULT_ORDERS.join(', ')}`);
  await changePagesFile(resolve(folder), ({ pages }) => ({ entries: pages.entries, defaultOrder }));
}

/** Removes every entry, and the file too unless it holds comments of its own. */
export async function resetManualOrder(folder: string): Promise<void> {
  await changePagesFile(resolve(folder), () => ({ entries: [] }));
}
