import { resolve } from 'node:path';
import { readMediaOnThisThread } from '../disk/media/read-on-this-thread.ts';
import { moveInFolder, saveOrder } from '../disk/order/manual-order.ts';
import { changePagesFile } from '../disk/order/pages-file.ts';
import { hasManualOrder, readFolder, withDefaultKeys } from '../disk/read/folder.ts';
import { OrderDirError } from '../engine/errors.ts';
import { DEFAULT_ORDERS, type DefaultOrder } from '../engine/pages/model.ts';
import type { Destination } from '../engine/pages/sequence.ts';
import type { OrderSpec } from '../engine/spec.ts';
import { validateSpec } from '../engine/spec-schema.ts';

export interface ManualOrderInfo {
  order: string[];
  defaultOrder: DefaultOrder;
}

/**
 * Reads the folder's pages.yaml. Returns null if there is none, and throws if it is broken
 * or belongs to another program.
 */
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

function isDestination(to: object): boolean {
  const fields = Object.entries(to);
  if (fields.length !== 1) return false;
  const [field, value] = fields[0];
  if (typeof value === 'string') return ['before', 'after'].includes(field);
  return Boolean(value) && ['first', 'last', 'keepFirst', 'keepLast'].includes(field);
}

/** Moves items in the manual order, like dragging them in the window. They keep their order relative to each other. */
export async function moveInManualOrder(folder: string, names: string[], to: Destination): Promise<void> {
  if (!isDestination(to))
    throw new OrderDirError('invalid', 'to: expected one of before, after, first, last, keepFirst and keepLast');
  await moveInFolder(resolve(folder), names, to);
}

/** Sorts the folder as `orderDir` does for `spec`, and saves the result in its pages.yaml, listing every item. */
export async function saveManualOrder(folder: string, spec: OrderSpec = {}): Promise<void> {
  const valid = validateSpec(spec);
  await saveOrder(resolve(folder), {
    specFor: (read) => withDefaultKeys(read, valid),
    readMedia: readMediaOnThisThread,
  });
}

/** Sets the order of the items that pages.yaml does not list. */
export async function setDefaultOrder(folder: string, defaultOrder: DefaultOrder): Promise<void> {
  if (!DEFAULT_ORDERS.includes(defaultOrder))
    throw new OrderDirError('invalid', `defaultOrder: expected one of ${DEFAULT_ORDERS.join(', ')}`);
  await changePagesFile(resolve(folder), ({ pages }) => ({ entries: pages.entries, defaultOrder }));
}

/** Removes all entries from pages.yaml. The file is deleted too, unless it has comments that belong to no entry. */
export async function resetManualOrder(folder: string): Promise<void> {
  await changePagesFile(resolve(folder), () => ({ entries: [] }));
}
