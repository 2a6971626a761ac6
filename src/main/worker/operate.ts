import { basename, join, relative } from 'node:path';
import { fs, toBytes } from '../../disk/fs.ts';
import {
  conflictsOf,
  createItem,
  type Operation,
  transferItems,
  trashItems,
} from '../../disk/operations/operations.ts';
import { renameItems } from '../../disk/operations/rename.ts';
import { type Reversal, type Reversed, reverseAll } from '../../disk/operations/reversal.ts';
import { columnsOf } from '../../disk/read-listing.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { asManual, isManual, type JsonSpec } from '../../engine/spec.ts';
import type { Conflict, Outcome, Reply, Request } from '../../shared/contract.ts';
import { placeArrivals, saveOrderOfNumbers } from './keep-order.ts';
import { labelOf } from './labels.ts';
import { noteReversals } from './open-folder.ts';
import { heldRevision, namesAt, type Revision } from './revision.ts';
import { runAlone } from './running.ts';

/** What an action did, even one that failed half-way, for main to remember. */
export interface Written<T> {
  path: string;
  label: string;
  reversals: Reversal[];
  /** The folder's view before, and after if the action changes it. */
  spec: JsonSpec;
  nextSpec?: JsonSpec;
  outcome: Outcome<T>;
}

type Action = Request<'operate'>['action'];

function conflictOf(source: string, folder: string): Conflict {
  const describe = (path: string): Conflict['existing'] => {
    const stats = fs.lstatSync(toBytes(path), { throwIfNoEntry: false });
    return stats && { ...columnsOf(stats), isFolder: stats.isDirectory() };
  };
  return { name: basename(source), arriving: describe(source), existing: describe(join(folder, basename(source))) };
}

async function perform(revision: Revision, action: Action, operation: Operation): Promise<Reply<'operate'>> {
  const { path, listing } = revision.folder;
  switch (action.kind) {
    case 'create': {
      const names = [await createItem(path, action.isFolder, operation)];
      if (action.to) await placeArrivals(revision, names, action.to, operation);
      return { names };
    }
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
      if (conflicts.length > 0)
        return { names: [], conflicts: conflicts.map((source) => conflictOf(source, action.folder)) };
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
  return {
    path: folder.path,
    label: labelOf(action, revision),
    reversals: done,
    spec,
    nextSpec: becomesManual ? asManual(spec) : undefined,
    outcome,
  };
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
