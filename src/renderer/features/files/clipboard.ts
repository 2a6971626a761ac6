import { OrderDirError } from '../../../engine/errors.ts';
import { message } from '../../../messages/message.ts';
import { t } from '../../../messages/translate.ts';
import type { InsertPosition } from '../../../shared/contract.ts';
import { call } from '../../app/api.ts';
import { insertPosition, insertPositionInside } from '../../pane/changes/insert-position.ts';
import { runJob } from '../../pane/changes/run-job.ts';
import { type Action, type Actions, onSelection, queuedAction } from '../../pane/input/actions.ts';
import type { View } from '../../pane/view/view.ts';

/** The latest Cut or Copy command in any pane. It resolves to false if the command failed or never ran. */
let latestCutOrCopy: Promise<boolean> | undefined;

const putOnClipboard =
  (command: 'cut' | 'copy'): Action =>
  (pane) => {
    const action = onSelection(async (view) => {
      view.selectionChangesAtCopy = view.selectionChanges;
      const count = await call('putOnClipboard', { ...view.selected(), copy: command === 'copy' });
      view.set({ confirmation: t(`clipboard.${command}`, { count }) });
    });
    latestCutOrCopy = action(pane);
  };

const pasteAt =
  (positionIn: (view: View) => Promise<InsertPosition>): Action =>
  (pane) => {
    const cutOrCopy = latestCutOrCopy;
    const action = queuedAction(async (view) => {
      // Wait for an earlier Cut or Copy, and stop if it did not happen.
      // Otherwise we would paste older clipboard content.
      if ((await cutOrCopy) === false) {
        // Refuse only this one paste, because another program may put files on the clipboard before the next paste.
        if (latestCutOrCopy === cutOrCopy) latestCutOrCopy = undefined;
        throw new OrderDirError('failed', message('paste.notOnClipboard'));
      }
      await runJob(view, { kind: 'copy', items: { type: 'clipboard' }, insertPosition: await positionIn(view) });
    });
    return action(pane);
  };

export const CLIPBOARD_ACTIONS = {
  cut: putOnClipboard('cut'),
  copy: putOnClipboard('copy'),
  paste: pasteAt((view) => {
    // If the copied folder is still selected, paste beside that folder and not into it.
    const hasSelectionChanged = view.selectionChanges !== view.selectionChangesAtCopy;
    return insertPosition(view, hasSelectionChanged);
  }),
  pasteInto: pasteAt(async (view) => {
    const row = await view.rowAt(view.state.cursor);
    return row?.isFolder ? insertPositionInside(view, row.path) : insertPosition(view);
  }),
} satisfies Actions;
