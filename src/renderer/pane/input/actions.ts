import type { CommandId } from '../../../shared/commands.ts';
import type { Row } from '../../../shared/contract.ts';
import { type AppState, getApp, setApp } from '../../app/store.ts';
import type { Pane } from '../pane.ts';
import type { View } from '../view/view.ts';

export type Action = (pane: Pane) => unknown;

/** The functions that run a feature's commands, by command id. */
export type Actions = Partial<Record<CommandId, Action>>;

/** Makes an action that waits for the pane's earlier keys and clicks. It does nothing if the folder cannot be shown. */
export const queuedAction =
  (action: (view: View, pane: Pane) => unknown) =>
  (pane: Pane): Promise<boolean> =>
    pane.run((view) => view.state.snapshot && action(view, pane));

/** Makes a queued action that does nothing if no row is selected. */
export const onSelection = (action: (view: View, pane: Pane) => unknown): ReturnType<typeof queuedAction> =>
  queuedAction((view, pane) => view.state.selection.length > 0 && action(view, pane));

/** Makes a queued action that gets the cursor's row. It does nothing in an empty list. */
export const onCursorRow = (action: (row: Row, view: View, pane: Pane) => unknown): Action =>
  queuedAction(async (view, pane) => {
    const row = await view.rowAt(view.state.cursor);
    return row && action(row, view, pane);
  });

export function closePanel(pane: Pane): void {
  setApp({ panel: undefined });
  pane.focusList();
}

export const togglePanel =
  (panel: AppState['panel']): Action =>
  (pane) =>
    getApp().panel === panel ? closePanel(pane) : setApp({ panel });
