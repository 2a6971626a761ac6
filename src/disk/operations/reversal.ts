import { basename } from 'node:path';
import { OrderDirError } from '../../engine/errors.ts';
import { describeFailure } from '../errors.ts';
import { type PagesChange, revertPagesChange } from '../pages-file.ts';
import { exists } from './names.ts';
import { moveItem } from './transfer.ts';
import { restoreItem, type Trashed, trashItem } from './trash.ts';

/** What takes one change back. None of them deletes: what was created goes to the trash. */
export type Reversal =
  | { kind: 'move'; path: string; to: string }
  | { kind: 'trash'; path: string }
  | { kind: 'restore'; path: string; trashed?: Trashed }
  | { kind: 'order'; path: string; change: PagesChange };

/** Carries a reversal out, and gives the one that reverses it in turn. */
export async function reverse(reversal: Reversal): Promise<Reversal> {
  const { path } = reversal;
  if (reversal.kind === 'order') return { kind: 'order', path, change: await revertPagesChange(path, reversal.change) };
  try {
    if (reversal.kind === 'trash') return { kind: 'restore', path, trashed: await trashItem(path) };
    if (reversal.kind === 'restore') {
      if (!reversal.trashed) throw new OrderDirError('failed', 'only the system’s own trash can restore it');
      await restoreItem(reversal.trashed, path);
      return { kind: 'trash', path };
    }
    await moveItem(path, reversal.to);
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

/** Carries reversals out from the last to the first, until one fails. */
export async function reverseAll(reversals: Reversal[]): Promise<Reversed> {
  const left = [...reversals];
  const opposites: Reversal[] = [];
  for (let next = left.pop(); next; next = left.pop()) {
    try {
      opposites.push(await reverse(next));
    } catch (error) {
      return { left: isHopeless(next, error) ? left : [...left, next], opposites, error };
    }
  }
  return { left, opposites };
}
