import { OrderDirError } from '../../engine/errors.ts';
import { create } from './create.ts';
import { deleteKind } from './delete.ts';
import { editOrderKind } from './edit-order.ts';
import { exportKind } from './export.ts';
import type { JobKind } from './kind.ts';
import { rename } from './rename/rename.ts';
import { reorder } from './reorder.ts';
import { restore } from './restore.ts';
import { restoreOrder } from './restore-order.ts';
import { transferKind } from './transfer/transfer.ts';
import { trash } from './trash.ts';

const KINDS = {
  copy: transferKind('copy'),
  create,
  delete: deleteKind,
  editOrder: editOrderKind,
  export: exportKind,
  move: transferKind('move'),
  rename,
  reorder,
  restore,
  restoreOrder,
  trash,
};

/** By kind, what it takes besides items and a target. */
export type JobOptions = {
  [K in keyof typeof KINDS]: (typeof KINDS)[K] extends JobKind<infer Options> ? Options : never;
};

export function kindOf(name: string): JobKind<unknown> {
  if (!Object.hasOwn(KINDS, name)) throw new OrderDirError('invalid', `kind: there is no job "${name}"`);
  return KINDS[name as keyof typeof KINDS] as JobKind<unknown>;
}
