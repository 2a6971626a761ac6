// A tab's second pane.

import { landingSpot } from '../../pane/changes/landing.ts';
import { type Action, type Actions, onSelection } from '../../pane/input/actions.ts';
import type { Pane } from '../../pane/pane.ts';
import { activeTab, changeTab, paneFor } from './tabs.ts';

const otherThan = (pane: Pane): Pane | undefined => activeTab().panes.find((each) => each !== pane);

export function focusPane(pane: Pane): void {
  if (activeTab().focused !== pane && activeTab().panes.includes(pane)) changeTab({ focused: pane });
}

export function closePane(pane: Pane): void {
  const other = otherThan(pane);
  if (other) changeTab({ panes: [other], focused: other });
}

function toggleSplit({ view, host }: Pane): void {
  const [first, second] = activeTab().panes;
  const added = second ? undefined : paneFor(view.path, host);
  if (added) changeTab({ panes: [first, added], focused: added });
  else closePane(second);
}

/** The items land as if they were pasted there. */
const sendAcross = (kind: 'copy' | 'move'): Action =>
  onSelection(async (source, pane) => {
    const other = otherThan(pane);
    if (!other) return source.set({ confirmation: 'There is no other pane. F3 splits the view' });
    await other.receive(source, kind, landingSpot);
  });

export const SPLIT_ACTIONS = {
  split: toggleSplit,
  otherPane: (pane) => (otherThan(pane) ?? pane).focusList(),
  copyAcross: sendAcross('copy'),
  moveAcross: sendAcross('move'),
} satisfies Actions;
