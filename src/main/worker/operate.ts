import { saveMove } from '../../disk/folder.ts';
import {
  conflictsOf,
  createItem,
  type Operation,
  transferItems,
  trashItems,
} from '../../disk/operations/operations.ts';
import { checkRenames, renameItems } from '../../disk/operations/rename.ts';
import { OrderDirError } from '../../engine/errors.ts';
import type { RenamePair } from '../../engine/numbering.ts';
import { isManual, type OrderSpec } from '../../engine/spec.ts';
import type { Reply, Request } from '../../shared/contract.ts';
import { record } from './history.ts';
import { heldRevision, namesAt, type Revision } from './revision.ts';

let running: { cancel: AbortController; bytes: number } | undefined;

export function refuseWhileOperating(): void {
  if (running) throw new OrderDirError('conflict', 'Wait for the copy or move under way, or cancel it.');
}

/** How many bytes the running operation has copied. */
export function operationStatus({ cancel }: Request<'operationStatus'>): number {
  if (cancel) running?.cancel.abort();
  return running?.bytes ?? 0;
}

/** Before numbers leave the names, the order they give is saved: if it cannot be, they stay. */
async function saveOrderOfNumbers(
  { folder, fullSpec, showHidden }: Revision,
  pairs: RenamePair[],
  { done }: Operation,
): Promise<void> {
  await checkRenames(folder.path, pairs);
  const spec: OrderSpec = isManual(fullSpec) ? fullSpec : { locale: fullSpec.locale, folders: 'mixed' };
  done.push({
    kind: 'order',
    path: folder.path,
    change: await saveMove(folder, { names: [], to: { first: true }, spec, showHidden }),
  });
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
      if (action.startsOrder) await saveOrderOfNumbers(revision, action.pairs, operation);
      await renameItems(path, action.pairs, operation, action.startsOrder);
      return { names: action.pairs.map(([, name]) => name) };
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
  refuseWhileOperating();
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
    record(revision.folder.path, { reversals: operation.done });
  }
}
