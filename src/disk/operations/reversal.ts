import { basename } from 'node:path';
import { describeFailure } from '../errors.ts';
import { type PagesChange, revertPagesChange } from '../pages-file.ts';
import { moveItem } from './transfer.ts';
import { restoreItem, type Trashed, trashItem } from './trash.ts';

/** What takes one change back. None of them deletes: what was created goes to the trash. */
export type Reversal =
  | { kind: 'move'; path: string; to: string }
  | { kind: 'trash'; path: string }
  | { kind: 'restore'; path: string; trashed: Trashed }
  | { kind: 'order'; path: string; change: PagesChange };

/** Carries a reversal out, and gives the one that reverses it in turn. */
export async function reverse(reversal: Reversal): Promise<Reversal> {
  const { path } = reversal;
  if (reversal.kind === 'order') return { kind: 'order', path, change: await revertPagesChange(path, reversal.change) };
  try {
    if (reversal.kind === 'trash') return { kind: 'restore', path, trashed: await trashItem(path) };
    if (reversal.kind === 'restore') {
      await restoreItem(reversal.trashed, path);
      return { kind: 'trash', path };
    }
    await moveItem(path, reversal.to);
    return { kind: 'move', path: reversal.to, to: path };
  } catch (error) {
    throw describeFailure(error, `“${basename(path)}” was not moved`);
  }
}
