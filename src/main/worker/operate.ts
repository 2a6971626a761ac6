import { join, relative } from 'node:path';
import { isHidden, saveMove } from '../../disk/folder.ts';
import {
  conflictsOf,
  createItem,
  type Operation,
  transferItems,
  trashItems,
} from '../../disk/operations/operations.ts';
import { checkRenames, renameItems } from '../../disk/operations/rename.ts';
import { type Reversal, type Reversed, reverseAll } from '../../disk/operations/reversal.ts';
import { refreshName } from '../../disk/read-listing.ts';
import { extentOf } from '../../disk/scan.ts';
import { OrderDirError } from '../../engine/errors.ts';
import type { RenamePair } from '../../engine/numbering.ts';
import type { Destination } from '../../engine/pages/plan.ts';
import { asManual, isManual, type JsonSpec, type OrderSpec } from '../../engine/spec.ts';
import type { Outcome, Progress, Reply, Request } from '../../shared/contract.ts';
import { attempt, toFailure } from '../../shared/outcome.ts';
import { noteReversals } from './open-folder.ts';
import { heldRevision, namesAt, type Revision } from './revision.ts';

/** What an action did, even one that failed half-way, for main to remember. */
export interface Written<T> {
  path: string;
  reversals: Reversal[];
  /** The folder's view before, and after if the action changes it. */
  spec: JsonSpec;
  nextSpec?: JsonSpec;
  outcome: Outcome<T>;
}

type Action = Request<'operate'>['action'];

let running: (Progress & { cancel: AbortController }) | undefined;

function refuseWhileOperating(): void {
  if (running) throw new OrderDirError('conflict', 'Wait for the copy or move under way, or cancel it.');
}

export function operationStatus({ cancel }: Request<'operationStatus'>): Progress {
  if (cancel) running?.cancel.abort();
  return { done: running?.done ?? 0, total: running?.total ?? 0 };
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

/** Items that were dropped between rows land there, as do those of the folder itself that were dropped back. */
async function placeArrivals(
  { folder, fullSpec, showHidden }: Revision,
  arrived: string[],
  to: Destination,
  { done }: Operation,
): Promise<void> {
  const names = arrived.filter((name) => showHidden || !isHidden(folder, name));
  for (const name of arrived) refreshName(folder.listing, name);
  const change = await saveMove(folder, { names, to, spec: fullSpec, showHidden, renames: folder.renames });
  done.push({ kind: 'order', path: folder.path, change });
}

async function perform(revision: Revision, action: Action, operation: Operation): Promise<Reply<'operate'>> {
  const { path, listing } = revision.folder;
  switch (action.kind) {
    case 'create':
      return { names: [await createItem(path, action.isFolder, operation)] };
    case 'rename':
      if (action.startsOrder) await saveOrderOfNumbers(revision, action.pairs, operation);
      await renameItems(action.folder, action.pairs, operation, action.startsOrder);
      return { names: action.pairs.map(([, name]) => relative(path, join(action.folder, name))) };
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
      if (conflicts.length > 0) return { names: [], conflicts };
      const names = await transferItems(action, action.choice ?? 'keepBoth', operation);
      if (action.to && action.folder === path && names.length > 0)
        await placeArrivals(revision, names, action.to, operation);
      return { names };
    }
  }
}

export async function operate({ revision: number, action }: Request<'operate'>): Promise<Written<Reply<'operate'>>> {
  refuseWhileOperating();
  const revision = heldRevision(number);
  const mine = { cancel: new AbortController(), done: 0, total: 0 };
  const { signal } = mine.cancel;
  const operation: Operation = {
    done: [],
    signal,
    onBytes(count) {
      mine.done += count;
    },
  };
  running = mine;
  // Counted beside the copy, which need not wait for it.
  if (action.kind === 'transfer')
    void extentOf(action.sources, signal).then(({ bytes }) => Object.assign(mine, { total: bytes }));
  const outcome = await attempt(() =>
    perform(revision, action, operation).catch((error) => {
      throw signal.aborted ? new OrderDirError('failed', 'Cancelled. Undo takes back whatever was finished.') : error;
    }),
  );
  mine.cancel.abort();
  running = undefined;
  noteReversals(operation.done);

  const { folder, spec } = revision;
  const setsOrder = action.kind === 'transfer' || (action.kind === 'rename' && action.startsOrder);
  const becomesManual = setsOrder && !isManual(spec) && operation.done.some(({ kind }) => kind === 'order');
  return {
    path: folder.path,
    reversals: operation.done,
    spec,
    nextSpec: becomesManual ? asManual(spec) : undefined,
    outcome,
  };
}

/** Undoes or redoes a step. */
export async function takeBack(
  reversals: Reversal[],
): Promise<Omit<Reversed, 'error'> & { outcome: Outcome<undefined> }> {
  refuseWhileOperating();
  const { left, opposites, error } = await reverseAll(reversals);
  noteReversals(opposites);
  return { left, opposites, outcome: error ? { failure: toFailure(error) } : { value: undefined } };
}
