import { homedir } from 'node:os';
import type { Tabs } from '../../shared/contract.ts';
import type { SettingsStore } from './settings.ts';

export function tabsIn(settings: SettingsStore): Tabs {
  const { paths = [homedir()], active = 0, splits } = settings.current.tabs ?? {};
  return { paths, splits, active: Math.min(active, paths.length - 1) };
}

export function activeFolder(settings: SettingsStore): string {
  const { paths, active } = tabsIn(settings);
  return paths[active];
}

/** Adds a tab to the saved tabs and makes it the active one. Used at startup, before the window has read its tabs. */
export function addTab(settings: SettingsStore, path: string): void {
  const paths = [...(settings.current.tabs?.paths ?? [])];
  if (!paths.includes(path)) paths.push(path);
  settings.update({ tabs: { ...settings.current.tabs, paths, active: paths.indexOf(path) } });
}
