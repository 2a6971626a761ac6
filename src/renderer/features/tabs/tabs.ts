import { create } from 'zustand';
import type { Tabs } from '../../../shared/contract.ts';
import { call } from '../../app/api.ts';
import { report } from '../../app/store.ts';
import { type Actions, onCursorRow } from '../../pane/input/actions.ts';
import { Pane, type PaneHost } from '../../pane/pane.ts';

/** One pane, or two side by side, of which the `focused` one takes the commands. */
export interface Tab {
  panes: Pane[];
  focused: Pane;
}

/** Only the tab in front holds its folders open. */
export const useTabs = create<{ tabs: Tab[]; active: number }>(() => ({ tabs: [], active: 0 }));

export function activeTab(): Tab {
  const { tabs, active } = useTabs.getState();
  return tabs[active];
}

export const activePane = (): Pane => activeTab().focused;

function save(): void {
  const { tabs, active } = useTabs.getState();
  const paths = tabs.map(({ panes: [first] }) => first.view.path);
  const splits = tabs.map(({ panes }) => panes.at(1)?.view.path ?? null);
  call('setTabs', { paths, active, splits: splits.some(Boolean) ? splits : undefined }).catch(report);
}

export function paneFor(path: string, host: PaneHost): Pane {
  const pane = new Pane(path, host);
  pane.store.subscribe(({ view }, before) => view.path !== before.view.path && save());
  return pane;
}

function tabFor(paths: string[], host: PaneHost): Tab {
  const panes = paths.map((path) => paneFor(path, host));
  return { panes, focused: panes[0] };
}

function setTabs(tabs: Tab[], active: number): void {
  const [before, { panes }] = [(activeTab() as Tab | undefined)?.panes ?? [], tabs[active]];
  for (const pane of before) if (!panes.includes(pane)) pane.sleep();
  for (const pane of panes) pane.wake();
  useTabs.setState({ tabs, active });
  save();
}

export function changeTab(change: Partial<Tab>): void {
  const { tabs, active } = useTabs.getState();
  setTabs(tabs.with(active, { ...tabs[active], ...change }), active);
}

export const restoreTabs = ({ paths, active, splits }: Tabs, host: PaneHost): void =>
  setTabs(
    paths.map((path, at) => tabFor([path, splits?.[at] ?? []].flat(), host)),
    active,
  );

/** Counts round, so that -1 is the last. */
export function switchTab(index: number): void {
  const { tabs } = useTabs.getState();
  setTabs(tabs, (index + tabs.length) % tabs.length);
}

export function openTab(path: string, place: 'front' | 'behind' = 'front'): void {
  const { tabs, active } = useTabs.getState();
  setTabs([...tabs, tabFor([path], activePane().host)], place === 'front' ? tabs.length : active);
}

/** The last tab takes the window with it. */
export function closeTab(index: number): void {
  const { tabs, active } = useTabs.getState();
  const rest = tabs.toSpliced(index, 1);
  // `window.close()` would not wait for the jobs.
  if (rest.length === 0) call('runRole', { id: 'quit' }).catch(report);
  else setTabs(rest, index === active ? Math.min(index, rest.length - 1) : active - Number(index < active));
}

export const TAB_ACTIONS = {
  openInTab: onCursorRow(({ path }) => openTab(path)),
  newTab: ({ view }) => openTab(view.path),
  closeTab: () => closeTab(useTabs.getState().active),
  nextTab: () => switchTab(useTabs.getState().active + 1),
  previousTab: () => switchTab(useTabs.getState().active - 1),
} satisfies Actions;
