// The split view, in which a tab shows two panes side by side.

import { t } from '../../../messages/translate.ts';
import { insertPosition } from '../../pane/changes/insert-position.ts';
import { type Action, type Actions, onSelection } from '../../pane/input/actions.ts';
import type { Pane } from '../../pane/pane.ts';
import { activeTab, changeTab, createPane } from './tabs.ts';

const otherPaneOf = (pane: Pane): Pane | undefined => activeTab().panes.find((each) => each !== pane);

export function focusPane(pane: Pane): void {
  if (activeTab().focused !== pane && activeTab().panes.includes(pane)) changeTab({ focused: pane });
}

export function closePane(pane: Pane): void {
  const other = otherPaneOf(pane);
  if (other) changeTab({ panes: [other], focused: other });
}

function toggleSplit({ view, host }: Pane): void {
  const [first, second] = activeTab().panes;
  if (second) {
    closePane(second);
  } else {
    const newPane = createPane(view.path, host);
    changeTab({ panes: [first, newPane], focused: newPane });
  }
}

/** Copies or moves the selection into the other pane, at the position where Paste would insert it. */
const sendToOtherPane = (kind: 'copy' | 'move'): Action =>
  onSelection(async (source, pane) => {
    const other = otherPaneOf(pane);
    if (!other) return source.set({ confirmation: t('split.noOtherPane') });
    await other.receiveSelection(source, kind, insertPosition);
  });

export const SPLIT_ACTIONS = {
  split: toggleSplit,
  otherPane: (pane) => (otherPaneOf(pane) ?? pane).focusList(),
  copyAcross: sendToOtherPane('copy'),
  moveAcross: sendToOtherPane('move'),
} satisfies Actions;
