import type { Spot } from '../../../shared/contract.ts';
import { counted } from '../../../shared/counted.ts';
import { call } from '../../app/api.ts';
import { insideSpot, landingSpot } from '../../pane/changes/landing.ts';
import { runJob } from '../../pane/changes/run-job.ts';
import { type Action, type Actions, inTurn, onSelection } from '../../pane/input/actions.ts';
import type { View } from '../../pane/view/view.ts';

/** The last cut or copy, in whichever pane. It resolves to whether it was made. */
let lastPut: Promise<boolean> | undefined;

const putOnClipboard =
  (copy: boolean): Action =>
  (pane) => {
    lastPut = onSelection(async (view) => {
      view.selectionsAtCopy = view.selections;
      const count = await call('putOnClipboard', { ...view.selected(), copy });
      view.set({ confirmation: `${counted(count, 'item')} ready to be ${copy ? 'copied' : 'moved'} by Paste` });
    })(pane);
  };

/** If its cut is still waiting or was dropped, a paste would take what was on the clipboard before. */
const pasteAt =
  (spotIn: (view: View) => Promise<Spot>): Action =>
  (pane) => {
    const earlier = lastPut;
    return inTurn(async (view) => {
      if ((await earlier) === false) {
        // Refuse only once, as another program may fill the clipboard.
        if (lastPut === earlier) lastPut = undefined;
        throw new Error('Nothing was pasted, as the items did not reach the clipboard.');
      }
      await runJob(view, { kind: 'copy', items: 'clipboard', spot: await spotIn(view) });
    })(pane);
  };

export const CLIPBOARD_ACTIONS = {
  cut: putOnClipboard(false),
  copy: putOnClipboard(true),
  paste: pasteAt((view) => landingSpot(view, view.selections !== view.selectionsAtCopy)),
  pasteInto: pasteAt(async (view) => {
    const row = await view.rowAt(view.state.cursor);
    return row?.isFolder ? insideSpot(view, row.path) : landingSpot(view);
  }),
} satisfies Actions;
