import { flushSync } from 'react-dom';
import { nameOf } from '../../../shared/breadcrumbs.ts';
import type { Row } from '../../../shared/contract.ts';
import { singleRow } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import type { Pane } from '../pane.ts';
import type { View } from '../view/view.ts';
import type { RenameInProgress } from '../view/view-state.ts';
import { runJob } from './run-job.ts';

/**
 * Opens the text field for renaming the cursor's row. The item's file system id is read now, so that the job does not
 * rename another item that gets the same path while the user types.
 */
export function startRenaming(view: View, { path }: Row, refusedName?: string): void {
  const { cursor } = view.state;
  const item = call('pick', view.selected(singleRow(cursor)));
  // Avoids an unhandled rejection. If the call fails, `rename` reports the error when the user confirms a name.
  void Promise.allSettled([item]);
  // Render the text field at once, so that keys that the user typed before it appeared can be entered into it.
  flushSync(() => view.set({ renaming: { path, item, refusedName }, scroll: { reveal: cursor } }));
}

async function rename(view: View, { path, item }: RenameInProgress, name: string): Promise<void> {
  const result = await runJob(view, {
    kind: 'rename',
    items: await item,
    options: { names: { [path]: name } },
  });
  // If the name was refused, open the field again with that name, so that the user can correct it.
  const row = view.state.rows.get(view.state.cursor);
  if (result?.status.canRetry && row?.path === path) startRenaming(view, row, name);
}

/** Closes the name field. Returns a function that renames the item, or undefined if `name` is missing or unchanged. */
export function endRenaming(pane: Pane, view: View, name: string | undefined): (() => Promise<void>) | undefined {
  const { renaming } = view.state;
  view.set({ renaming: undefined });
  pane.focusList();
  if (!renaming || name === undefined || name === nameOf(renaming.path)) return undefined;
  return () => rename(view, renaming, name);
}
