import { create } from 'zustand';
import type { Tabs } from '../../../shared/contract.ts';
import { call } from '../../app/api.ts';
import { report } from '../../app/store.ts';
import { type Actions, onCursorRow } from '../../pane/actions.ts';
import { Pane, type PaneHost } from '../../pane/pane.ts';

/** Each tab is a pane. Only the one in front holds its folder open. */
export const useTabs = create<{ panes: Pane[]; active: number }>(() => ({ panes: [], active: 0 }));

export function activePane(): Pane {
  const { panes, active } = useTabs.getState();
  return panes[active];
}

function save(): void {
  const { panes, active } = useTabs.getState();
  call('setTabs', { paths: panes.map(({ view }) => view.path), active }).catch(report);
}

function paneFor(path: string, host: PaneHost): Pane {
  const pane = new Pane(path, host);
  pane.store.subscribe(({ view }, before) => view.path !== before.view.path && save());
  return pane;
}

function setTabs(panes: Pane[], active: number): void {
  const before: Pane | undefined = activePane();
  if (before !== panes[active]) {
    before?.sleep();
    panes[active].wake();
  }
  useTabs.setState({ panes, active });
  save();
}

export const restoreTabs = ({ paths, active }: Tabs, host: PaneHost): void =>
  setTabs(
    paths.map((path) => paneFor(path, host)),
    active,
  );

/** Counts round, so that -1 is the last. */
export function switchTab(index: number): void {
  const { panes } = useTabs.getState();
  setTabs(panes, (index + panes.length) % panes.length);
}

export function openTab(path: string, place: 'front' | 'behind' = 'front'): void {
  const { panes, active } = useTabs.getState();
  setTabs([...panes, paneFor(path, activePane().host)], place === 'front' ? panes.length : active);
}

/** The last tab takes the window with it. */
export function closeTab(index: number): void {
  const { panes, active } = useTabs.getState();
  const rest = panes.toSpliced(index, 1);
  if (rest.length === 0) window.close();
  else setTabs(rest, index === active ? Math.min(index, rest.length - 1) : active - Number(index < active));
}

export const TAB_ACTIONS = {
  openInTab: onCursorRow(({ path }) => openTab(path)),
  newTab: ({ view }) => openTab(view.path),
  closeTab: () => closeTab(useTabs.getState().active),
  nextTab: () => switchTab(useTabs.getState().active + 1),
  previousTab: () => switchTab(useTabs.getState().active - 1),
} satisfies Actions;
