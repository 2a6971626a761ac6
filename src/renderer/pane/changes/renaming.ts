import { flushSync } from 'react-dom';
import type { Row } from '../../../shared/contract.ts';
import { nameOf } from '../../../shared/crumbs.ts';
import { single } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import type { Pane } from '../pane.ts';
import type { View } from '../view/view.ts';
import type { Renaming } from '../view/view-state.ts';
import { runJob } from './run-job.ts';

/** Opens the field on the cursor's row. Which item it renames is settled now. */
export function startRenaming(view: View, { path }: Row, typed?: string): void {
  const { cursor } = view.state;
  const item = call('pick', view.selected(single(cursor)));
  // A failure is reported once there is a new name.
  void Promise.allSettled([item]);
  // At once, for the keys that were typed ahead.
  flushSync(() => view.set({ renaming: { path, item, typed }, scroll: { reveal: cursor } }));
}

/** A name that is refused comes back into the field, to be corrected. */
async function rename(view: View, { path, item }: Renaming, name: string): Promise<void> {
  const ending = await runJob(view, {
    kind: 'rename',
    items: await item,
    options: { names: { [path]: name } },
  });
  const row = view.state.rows.get(view.state.cursor);
  if (ending?.status.canRetry && row?.path === path) startRenaming(view, row, name);
}

/** Closes the field, and gives the input that renames its item, unless there is no new name. */
export function endRenaming(pane: Pane, view: View, name: string | undefined): (() => Promise<void>) | undefined {
  const { renaming } = view.state;
  view.set({ renaming: undefined });
  pane.focusList();
  return renaming && name !== undefined && name !== nameOf(renaming.path)
    ? () => rename(view, renaming, name)
    : undefined;
}
