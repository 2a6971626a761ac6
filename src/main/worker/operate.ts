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
import { readPagesFile } from '../../disk/pages-file.ts';
import { refreshName } from '../../disk/read-listing.ts';
import { OrderDirError } from '../../engine/errors.ts';
import type { RenamePair } from '../../engine/numbering.ts';
import type { Destination } from '../../engine/pages/plan.ts';
import { asManual, isManual, type JsonSpec, type OrderSpec } from '../../engine/spec.ts';
import type { Outcome, Reply, Request } from '../../shared/contract.ts';
import { noteReversals } from './open-folder.ts';
import { heldRevision, namesAt, type Revision } from './revision.ts';
import { runAlone } from './running.ts';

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
  { folder, spec: view, fullSpec, showHidden }: Revision,
  arrived: string[],
  to: Destination,
  { done }: Operation,
): Promise<void> {
  const names = arrived.filter((name) => showHidden || !isHidden(folder, name));
  for (const name of arrived) refreshName(folder.listing, name);
  // A manual order is only added to, however it is shown; so is one that was saved while the copy ran.
  const isAddedTo =
    isManual(view) || (await readPagesFile(folder.path)).content?.toString() !== folder.file.content?.toString();
  const change = await saveMove(folder, {
    names,
    to,
    spec: isAddedTo ? asManual(view) : fullSpec,
    showHidden,
    renames: folder.renames,
  });
  done.push({ kind: 'order', path: folder.path, change });
}

async function perform(revision: Revision, action: Action, operation: Operation): Promise<Reply<'operate'>> {
  const { path, listing } = revision.folder;
  switch (action.kind) {
    case 'create':
      return { names: [await createItem(path, action.isFolder, operation)] };
    case 'rename':
      if (action.startsOrder && action.folder !== path)
        throw new OrderDirError('conflict', 'Another folder is shown by now. Nothing was renamed.');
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
  const revision = heldRevision(number);
  const done: Reversal[] = [];
  const outcome = await runAlone(action.kind === 'transfer' ? action.sources : [], (task) =>
    perform(revision, action, { ...task, done }),
  );
  noteReversals(done);
  const { folder, spec } = revision;
  const setsOrder = action.kind === 'transfer' || (action.kind === 'rename' && action.startsOrder);
  const becomesManual = setsOrder && !isManual(spec) && done.some(({ kind }) => kind === 'order');
  return { path: folder.path, reversals: done, spec, nextSpec: becomesManual ? asManual(spec) : undefined, outcome };
}

/** Undoes or redoes a step. */
export async function takeBack(reversals: Reversal[]): Promise<Omit<Reversed, 'error'> & { outcome: Outcome<void> }> {
  let reversed: Reversed = { left: reversals, opposites: [] };
  const sources = reversals.flatMap(({ kind, path }) => (kind === 'move' ? [path] : []));
  const outcome = await runAlone(sources, async (task) => {
    reversed = await reverseAll(reversals, task);
    if (reversed.error) throw reversed.error;
  });
  noteReversals(reversed.opposites);
  return { left: reversed.left, opposites: reversed.opposites, outcome };
}
