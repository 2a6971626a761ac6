import {
  conflictsOf,
  createItem,
  type Operation,
  renameItem,
  transferItems,
  trashItems,
} from '../../disk/operations/operations.ts';
import { OrderDirError } from '../../engine/errors.ts';
import type { Reply, Request } from '../../shared/contract.ts';
import { record } from './history.ts';
import { heldRevision, namesAt, type Revision } from './revision.ts';

let running: { cancel: AbortController; bytes: number } | undefined;

/** How many bytes the running operation has copied. */
export function operationStatus({ cancel }: Request<'operationStatus'>): number {
  if (cancel) running?.cancel.abort();
  return running?.bytes ?? 0;
}

async function perform(
  revision: Revision,
  action: Request<'operate'>['action'],
  operation: Operation,
): Promise<Reply<'operate'>> {
  const { path, listing } = revision.folder;
  switch (action.kind) {
    case 'create':
      return { names: [await createItem(path, action.isFolder, operation)] };
    case 'rename':
      await renameItem(path, action.former, action.name, operation);
      return { names: [action.name] };
    case 'trash': {
      const names = namesAt(revision, action.selection);
      await trashItems(
        names.map((name) => listing.prefix + name),
        operation,
      );
      return { names };
    }
    case 'transfer': {
      const conflicts = action.choice ? [] : conflictsOf(action);
      return conflicts.length > 0
        ? { names: [], conflicts }
        : { names: await transferItems(action, action.choice ?? 'keepBoth', operation) };
    }
  }
}

export async function operate({ revision: number, action }: Request<'operate'>): Promise<Reply<'operate'>> {
  if (running) throw new OrderDirError('conflict', 'Wait for the copy or move under way, or cancel it.');
  const revision = heldRevision(number);
  const mine = { cancel: new AbortController(), bytes: 0 };
  const operation: Operation = {
    done: [],
    signal: mine.cancel.signal,
    onBytes(count) {
      mine.bytes += count;
    },
  };
  running = mine;
  try {
    return await perform(revision, action, operation);
  } catch (error) {
    throw mine.cancel.signal.aborted
      ? new OrderDirError('failed', 'Cancelled. Undo takes back whatever was finished.')
      : error;
  } finally {
    running = undefined;
    record(revision.folder.path, { reversals: operation.done, spec: revision.spec });
  }
}
