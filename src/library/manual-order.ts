import { resolve } from 'node:path';
import { readMediaHere } from '../disk/media/read-here.ts';
import { moveInFolder, saveOrder } from '../disk/order/manual-order.ts';
import { changePagesFile } from '../disk/order/pages-file.ts';
import { hasManualOrder, readFolder, withOwnKeys } from '../disk/read/folder.ts';
import { OrderDirError } from '../engine/errors.ts';
import { DEFAULT_ORDERS, type DefaultOrder } from '../engine/pages/model.ts';
import type { Destination } from '../engine/pages/sequence.ts';
import type { OrderSpec } from '../engine/spec.ts';
import { validateSpec } from '../engine/spec-schema.ts';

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
  const [[way, value] = [], ...others] = Object.entries(to);
  const ways =
    typeof value === 'string' ? ['before', 'after'] : value ? ['first', 'last', 'keepFirst', 'keepLast'] : [];
  if (others.length > 0 || !ways.includes(way ?? ''))
    throw new OrderDirError('invalid', 'to: expected one of before, after, first, last, keepFirst and keepLast');
  await moveInFolder(resolve(folder), names, to);
}

/** Writes the order that `orderDir` gives for the spec as the folder's manual order, with every item listed. */
export async function saveManualOrder(folder: string, spec: OrderSpec = {}): Promise<void> {
  const valid = validateSpec(spec);
  await saveOrder(resolve(folder), { specFor: (read) => withOwnKeys(read, valid), readMedia: readMediaHere });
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
