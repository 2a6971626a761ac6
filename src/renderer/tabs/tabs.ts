import type { Tabs } from '../../shared/contract.ts';
import { call } from '../api.ts';
import { here, visitNow } from '../state/navigation.ts';
import { report } from '../state/queue.ts';
import { get, type State, set, type Tab, useStore } from '../state/store.ts';

let lastId = 0;

const tabFor = (path: string): Tab => ({ id: ++lastId, visit: { path }, history: { back: [], forward: [] } });

export const pathsOf = ({ tabs, activeTab, path }: State): string[] =>
  tabs.map((tab, at) => (at === activeTab ? path : tab.visit.path));

function tabsAsLeft(): Tab[] {
  const { tabs, activeTab, history } = get();
  return tabs.with(activeTab, { ...tabs[activeTab], visit: here(), history });
}

function bringToFront(tabs: Tab[], activeTab: number): void {
  const { visit, history } = tabs[activeTab];
  set({ tabs, activeTab, path: visit.path });
  visitNow(visit, history);
}

/** Opens the stored tabs, and keeps them stored from then on. */
export function restoreTabs({ paths, active }: Tabs): void {
  let stored = '';
  useStore.subscribe((state) => {
    const tabs = { paths: pathsOf(state), active: state.activeTab };
    if (JSON.stringify(tabs) === stored) return;
    stored = JSON.stringify(tabs);
    call('setTabs', tabs).catch(report);
  });
  bringToFront(paths.map(tabFor), active);
}

/** Counts round, so that -1 is the last. */
export function switchTab(index: number): void {
  const { tabs, activeTab } = get();
  const wanted = (index + tabs.length) % tabs.length;
  if (wanted !== activeTab) bringToFront(tabsAsLeft(), wanted);
}

export function openTab(path: string, place: 'front' | 'behind' = 'front'): void {
  const tabs = [...tabsAsLeft(), tabFor(path)];
  if (place === 'front') bringToFront(tabs, tabs.length - 1);
  else set({ tabs });
}

/** The last tab takes the window with it. */
export function closeTab(index: number): void {
  const { tabs, activeTab } = get();
  const rest = tabs.toSpliced(index, 1);
  if (rest.length === 0) window.close();
  else if (index === activeTab) bringToFront(rest, Math.min(index, rest.length - 1));
  else set({ tabs: rest, activeTab: activeTab - Number(index < activeTab) });
}
