import { basename, join } from 'node:path';
import { OrderDirError } from '../../engine/errors.ts';
import { describeFailure } from '../errors.ts';
import { decodeName, fs, toBytes } from '../fs.ts';
import { type PagesChange, revertPagesChange } from '../pages-file.ts';
import { exists } from './names.ts';
import { moveItem, type Task } from './transfer.ts';
import { restoreItem, type Trashed, trashItem } from './trash.ts';

/** What takes one change back. None of them deletes: what was created goes to the trash. */
export type Reversal =
  | { kind: 'move'; path: string; to: string }
  | { kind: 'trash'; path: string; state?: string }
  | { kind: 'restore'; path: string; trashed?: Trashed }
  | { kind: 'order'; path: string; change: PagesChange };

const ITEMS_COMPARED = 10_000;

/** Enough to tell that an item has been filled, edited or replaced, and the same after a move to another disk and back. */
function stateOf(top: string): string {
  const paths = [top];
  let [bytes, seconds] = [0, 0];
  for (let at = 0; at < Math.min(paths.length, ITEMS_COMPARED); at++) {
    const stats = fs.lstatSync(toBytes(paths[at]));
    if (stats.isDirectory())
      for (const name of fs.readdirSync(toBytes(paths[at]), 'latin1').sort())
        paths.push(join(paths[at], decodeName(name)));
    else [bytes, seconds] = [bytes + stats.size, seconds + Math.round(stats.mtimeMs / 1000)];
  }
  return `${paths.length} ${bytes} ${seconds}`;
}

function hasChanged(reversal: Reversal): boolean {
  if (reversal.kind !== 'trash' || !reversal.state) return false;
  try {
    return reversal.state !== stateOf(reversal.path);
  } catch {
    // One that is gone is reported when its turn comes.
    return fs.existsSync(toBytes(reversal.path));
  }
}

/** Takes back an item's arrival, provided that it is then still as it is now. */
export function trashingOf(path: string): Reversal {
  try {
    return { kind: 'trash', path, state: stateOf(path) };
  } catch {
    // What cannot be read cannot be compared.
    return { kind: 'trash', path };
  }
}

/** Carries a reversal out, and gives the one that reverses it in turn. */
export async function reverse(reversal: Reversal, task?: Task): Promise<Reversal> {
  const { path } = reversal;
  if (reversal.kind === 'order') return { kind: 'order', path, change: await revertPagesChange(path, reversal.change) };
  try {
    if (reversal.kind === 'trash') return { kind: 'restore', path, trashed: await trashItem(path) };
    if (reversal.kind === 'restore') {
      if (!reversal.trashed) throw new OrderDirError('failed', 'only the system’s own trash can restore it');
      await restoreItem(reversal.trashed, path);
      return trashingOf(path);
    }
    await moveItem(path, reversal.to, task);
    return { kind: 'move', path: reversal.to, to: path };
  } catch (error) {
    throw describeFailure(error, `“${basename(path)}” was not moved`);
  }
}

/** What can never succeed must not bar the way to earlier steps: an order edited since, or an item that is gone. */
function isHopeless(reversal: Reversal, error: unknown): boolean {
  const code = error instanceof OrderDirError ? error.code : undefined;
  if (reversal.kind === 'order') return code === 'conflict';
  const source = reversal.kind === 'restore' ? reversal.trashed?.file : reversal.path;
  return source === undefined || (code === 'missing' && !exists(source));
}

export interface Reversed {
  /** What could not be done, and may be tried again. */
  left: Reversal[];
  opposites: Reversal[];
  error?: unknown;
}

/** Carries reversals out from the last to the first, until one fails. Of like ones, a hopeless one is only skipped. */
export async function reverseAll(reversals: Reversal[], task: Task = {}): Promise<Reversed> {
  // Checked ahead, so that an item which stays also keeps its name and its place.
  const changed = reversals.find(hasChanged);
  if (changed)
    return {
      left: [],
      opposites: [],
      error: new OrderDirError(
        'conflict',
        `“${basename(changed.path)}” has changed since, so that action is left as it is.`,
      ),
    };
  const result: Reversed = { left: [...reversals], opposites: [] };
  const { left, opposites } = result;
  let skipped: Reversal['kind'] | undefined;
  for (let next = left.at(-1); next && next.kind === (skipped ?? next.kind); next = left.at(-1)) {
    try {
      task.signal?.throwIfAborted();
      opposites.push(await reverse(next, task));
    } catch (error) {
      result.error ??= error;
      if (!isHopeless(next, error)) break;
      skipped = next.kind;
    }
    left.pop();
  }
  return result;
}
