// What belongs to the whole window, and to no one pane.

import { create } from 'zustand';
import { messageOf } from '../../engine/errors.ts';
import { logUnexpected } from '../../engine/log.ts';
import { printable } from '../../engine/names/letters.ts';
import type { Location, Preferences, Reply } from '../../shared/contract.ts';
import { nameOf } from '../../shared/crumbs.ts';
import { call } from './api.ts';

export interface AppState {
  places: Location[];
  drives: Reply<'drives'>;
  /** The path that shows the trash, where the system's can be shown. */
  trash?: string;
  preferences: Preferences;
  /** Why the last action failed. One about a job's items `stays` when the user goes elsewhere. */
  alert?: { text: string; job?: string; stays?: boolean };
  panel?: 'sort' | 'preview' | 'activity';
  isPaletteOpen?: boolean;
  /** Whether the window closes once the jobs have ended. */
  isClosing?: boolean;
  /** When keys were last ignored, for as long as the status bar says so. */
  keysIgnoredAt?: number;
}

// The preferences are replaced by the stored ones before the first render.
export const useApp = create<AppState>(() => ({ places: [], drives: [], preferences: {} as Preferences }));

export const { getState: getApp, setState: setApp } = useApp;

export const isTrash = (path: string): boolean => path === getApp().trash;

export const titleOf = (path: string): string => (isTrash(path) ? 'Trash' : printable(nameOf(path)));

export function report(error: unknown): void {
  // Commands refuse with a string or a plain `Error`, and main has already logged the unexpected failures of calls.
  if (typeof error !== 'string') logUnexpected('Running a command', error, ['Error', 'OrderDirError']);
  setApp({ alert: { text: messageOf(error) } });
}

export const clearAlert = (): void => setApp({ alert: undefined });

export const IGNORED_KEYS_NOTICE = 'Ignored keys typed ahead';
const NOTICE_READING_MS = 3000;

export const showIgnoredKeys = (): void => setApp({ keysIgnoredAt: performance.now() });

/** The notice stays long enough to be read, also if the user is still typing. */
export function clearIgnoredKeys(): void {
  const { keysIgnoredAt } = getApp();
  if (keysIgnoredAt !== undefined && performance.now() - keysIgnoredAt > NOTICE_READING_MS)
    setApp({ keysIgnoredAt: undefined });
}

/** Main hears of them before any later call, so a refresh that follows shows them. */
export function setPreferences(change: Partial<Preferences>): void {
  const before = getApp().preferences;
  setApp({ preferences: { ...before, ...change } });
  call('setPreferences', change).catch((error) => {
    setApp({ preferences: before });
    report(error);
  });
}

export function toggleBookmark(path: string): boolean {
  const { bookmarks } = getApp().preferences;
  const isKnown = bookmarks.includes(path);
  setPreferences({ bookmarks: isKnown ? bookmarks.filter((each) => each !== path) : [...bookmarks, path] });
  return !isKnown;
}
