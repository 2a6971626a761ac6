import { create } from 'zustand';
import type { Tabs } from '../../../shared/contract.ts';
import { call } from '../../app/api.ts';
import { showError } from '../../app/store.ts';
import { type Actions, onCursorRow } from '../../pane/input/actions.ts';
import { Pane, type PaneHost } from '../../pane/pane.ts';

/** A tab has one pane, or two panes side by side. Commands go to the `focused` pane. */
export interface Tab {
  panes: Pane[];
  focused: Pane;
}

/** `active` is the index of the visible tab. Only that tab keeps its folders open and watches them. */
export const useTabs = create<{ tabs: Tab[]; active: number }>(() => ({ tabs: [], active: 0 }));

export function activeTab(): Tab {
  const { tabs, active } = useTabs.getState();
  return tabs[active];
}

export const activePane = (): Pane => activeTab().focused;

/** Tells the main process which folders the tabs show, so that the app can open them again at its next start. */
function saveTabs(): void {
  const { tabs, active } = useTabs.getState();
  const paths = tabs.map(({ panes: [first] }) => first.view.path);
  const splits = tabs.map(({ panes }) => panes.at(1)?.view.path ?? null);
  call('setTabs', { paths, active, splits: splits.some(Boolean) ? splits : undefined }).catch(showError);
}

export function createPane(path: string, host: PaneHost): Pane {
  const pane = new Pane(path, host);
  pane.store.subscribe(({ view }, before) => {
    if (view.path !== before.view.path) saveTabs();
  });
  return pane;
}

function createTab(paths: string[], host: PaneHost): Tab {
  const panes = paths.map((path) => createPane(path, host));
  return { panes, focused: panes[0] };
}

function setTabs(tabs: Tab[], active: number): void {
  // At startup there is no active tab yet.
  const previousPanes = (activeTab() as Tab | undefined)?.panes ?? [];
  const { panes } = tabs[active];
  for (const pane of previousPanes) {
    if (!panes.includes(pane)) pane.suspend();
  }
  for (const pane of panes) pane.resume();
  useTabs.setState({ tabs, active });
  saveTabs();
}

/** Changes the panes of the active tab, or which of them is focused. */
export function changeTab(change: Partial<Tab>): void {
  const { tabs, active } = useTabs.getState();
  setTabs(tabs.with(active, { ...tabs[active], ...change }), active);
}

export function restoreTabs({ paths, active, splits }: Tabs, host: PaneHost): void {
  const tabs = paths.map((path, index) => {
    const secondPath = splits?.[index];
    return createTab(secondPath ? [path, secondPath] : [path], host);
  });
  setTabs(tabs, active);
}

/** The index wraps around: -1 is the last tab, and the index after the last tab is the first. */
export function switchTab(index: number): void {
  const { tabs } = useTabs.getState();
  setTabs(tabs, (index + tabs.length) % tabs.length);
}

export function openTab(path: string, where: 'front' | 'behind' = 'front'): void {
  const { tabs, active } = useTabs.getState();
  setTabs([...tabs, createTab([path], activePane().host)], where === 'front' ? tabs.length : active);
}

/** Closing the only tab quits the app. */
export function closeTab(index: number): void {
  const { tabs, active } = useTabs.getState();
  const remaining = tabs.toSpliced(index, 1);
  if (remaining.length === 0) {
    // Quit through the main process, which waits for running jobs. `window.close()` would not wait.
    call('runRole', { id: 'quit' }).catch(showError);
    return;
  }
  const newActive = index < active ? active - 1 : active;
  setTabs(remaining, Math.min(newActive, remaining.length - 1));
}

export const TAB_ACTIONS = {
  openInTab: onCursorRow(({ path }) => openTab(path)),
  newTab: ({ view }) => openTab(view.path),
  closeTab: () => closeTab(useTabs.getState().active),
  nextTab: () => switchTab(useTabs.getState().active + 1),
  previousTab: () => switchTab(useTabs.getState().active - 1),
} satisfies Actions;
