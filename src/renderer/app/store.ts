// The state of the window as a whole. Each pane has a separate store for its own state.

import { create } from 'zustand';
import { userMessageOf } from '../../engine/errors.ts';
import { logUnexpected } from '../../engine/log.ts';
import { printable } from '../../engine/names/letters.ts';
import { t, translate } from '../../messages/translate.ts';
import { nameOf } from '../../shared/breadcrumbs.ts';
import type { Preferences, Reply, SidebarLocation } from '../../shared/contract.ts';
import { call } from './api.ts';

export interface AppState {
  /** The home folder, followed by the user's standard folders, such as Documents. */
  locations: SidebarLocation[];
  drives: Reply<'drives'>;
  /** The path at which a pane lists the trash. Absent on systems where OrderDir cannot list the trash. */
  trash?: string;
  preferences: Preferences;
  /** Why the last action failed. Going to another folder clears the alert, unless `stays` is true. */
  alert?: { text: string; job?: string; stays?: boolean };
  panel?: 'sort' | 'preview' | 'activity';
  isPaletteOpen?: boolean;
  /** Whether the user has closed the window, which stays open until the running jobs have ended. */
  isClosing?: boolean;
  /** When the app last discarded keys that were typed while it was busy. While this is set, the status bar says so. */
  keysIgnoredAt?: number;
}

// main.tsx replaces the empty preferences with the saved preferences before the first render.
export const useApp = create<AppState>(() => ({ locations: [], drives: [], preferences: {} as Preferences }));

export const { getState: getApp, setState: setApp } = useApp;

export const isTrash = (path: string): boolean => path === getApp().trash;

/** The name of a folder as a tab or a title shows it. */
export const folderTitleOf = (path: string): string => (isTrash(path) ? t('location.trash') : printable(nameOf(path)));

/** Shows an error in the alert bar. A string is shown as it is, so it must be translated already. */
export function showError(error: unknown): void {
  // Log only bugs, such as a `TypeError`. Commands throw `Error` and `OrderDirError` on purpose, and the main
  // process logs its own failures.
  if (typeof error !== 'string') logUnexpected('Running a command', error, ['Error', 'OrderDirError']);
  setApp({ alert: { text: translate(userMessageOf(error)) } });
}

export const clearAlert = (): void => setApp({ alert: undefined });

const IGNORED_KEYS_MIN_SHOWN_MS = 3000;

export const showIgnoredKeys = (): void => setApp({ keysIgnoredAt: performance.now() });

/** Hides the note about ignored keys, but only after it has been shown long enough to be read. */
export function clearIgnoredKeys(): void {
  const { keysIgnoredAt } = getApp();
  if (keysIgnoredAt !== undefined && performance.now() - keysIgnoredAt > IGNORED_KEYS_MIN_SHOWN_MS)
    setApp({ keysIgnoredAt: undefined });
}

/**
 * Changes preferences at once, and saves them. The main process handles calls in order, so any later refresh
 * of a folder uses the new values.
 */
export function setPreferences(change: Partial<Preferences>): void {
  const before = getApp().preferences;
  setApp({ preferences: { ...before, ...change } });
  call('setPreferences', change).catch((error) => {
    setApp({ preferences: before });
    showError(error);
  });
}

/** Adds or removes a folder's bookmark. Returns whether the folder is bookmarked afterwards. */
export function toggleBookmark(path: string): boolean {
  const { bookmarks } = getApp().preferences;
  const wasBookmarked = bookmarks.includes(path);
  setPreferences({ bookmarks: wasBookmarked ? bookmarks.filter((each) => each !== path) : [...bookmarks, path] });
  return !wasBookmarked;
}
