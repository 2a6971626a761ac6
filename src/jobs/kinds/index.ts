import { OrderDirError } from '../../engine/errors.ts';
import type { JobOptions } from '../../shared/job-options.ts';
import type { JobKindName } from '../../shared/jobs.ts';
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

const KINDS: { [Name in JobKindName]: JobKind<JobOptions[Name]> } = {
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

export function jobKindOf(name: string): JobKind<unknown> {
  if (!Object.hasOwn(KINDS, name)) throw new OrderDirError('invalid', `kind: there is no job "${name}"`);
  return KINDS[name as JobKindName] as JobKind<unknown>;
}
