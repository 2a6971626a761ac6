import type { Spot } from '../../../shared/contract.ts';
import { counted } from '../../../shared/counted.ts';
import { call } from '../../app/api.ts';
import { type Action, type Actions, inTurn, onSelection } from '../../pane/actions.ts';
import { insideSpot, landingSpot } from '../../pane/landing.ts';
import { runJob } from '../../pane/run-job.ts';
import type { View } from '../../pane/view.ts';

/** A cut or copy that is still waiting for its turn, in whichever pane. It resolves to whether it was made. */
let pending: Promise<boolean> | undefined;

const putOnClipboard =
  (copy: boolean): Action =>
  (pane) => {
    const put = onSelection(async (view) => {
      view.selectionsAtCopy = view.selections;
      const count = await call('putOnClipboard', { ...view.selected(), copy });
      view.set({ confirmation: `${counted(count, 'item')} ready to be ${copy ? 'copied' : 'moved'} by Paste` });
    })(pane);
    pending = put;
    void put.then(() => {
      if (pending === put) pending = undefined;
    });
  };

/** A paste that overtook its cut would take what was on the clipboard before. */
const pasteAt =
  (spotIn: (view: View) => Promise<Spot>): Action =>
  (pane) => {
    const earlier = pending;
    return inTurn(async (view) => {
      if ((await earlier) === false) throw new Error('Nothing was pasted, as the items did not reach the clipboard.');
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
