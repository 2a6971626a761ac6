import { basename, dirname } from 'node:path';
import { folderKey } from '../../disk/fs/letter-case.ts';
import type { JsonSpec } from '../../engine/spec.ts';
import { followingMoves, type Move } from '../../shared/paths.ts';
import type { SettingsStore } from './settings.ts';

/** What was remembered for a moved folder wins over what is left of one that had its path before. */
function rekeyed<T>(record: Record<string, T>, follow: (key: string) => string): Record<string, T> {
  const entries = Object.entries(record);
  const moved = entries.filter(([key]) => follow(key) !== key).map(([key, value]) => [follow(key), value]);
  return Object.fromEntries([...entries.filter(([key]) => follow(key) === key), ...moved]);
}

/** A pin names its item. */
function withRenamedPins(views: Record<string, JsonSpec>, moves: Move[]): Record<string, JsonSpec> {
  const renames = new Map<string, Map<string, string>>();
  for (const [from, to] of moves) {
    const key = folderKey(dirname(from));
    if (dirname(from) !== dirname(to) || !views[key]?.rules?.length) continue;
    renames.set(key, (renames.get(key) ?? new Map()).set(basename(from), basename(to)));
  }
  const changed = Array.from(renames, ([key, names]) => {
    const rules = views[key].rules?.map((rule) => {
      const name = names.get(rule.match.name ?? '');
      return name === undefined ? rule : { ...rule, match: { ...rule.match, name } };
    });
    return [key, { ...views[key], rules }];
  });
  return changed.length > 0 ? { ...views, ...Object.fromEntries(changed) } : views;
}

/** Has sorts, pins, layouts, exports, tabs and bookmarks stay with their folders, and with those below them. */
export function followMoves(settings: SettingsStore, moves: Move[], movedFolders: Move[]): void {
  const { current } = settings;
  const views = withRenamedPins(current.views, moves);
  if (views === current.views && movedFolders.length === 0) return;
  const follow = followingMoves(movedFolders);
  const followKey = followingMoves(movedFolders.map(([from, to]) => [folderKey(from), folderKey(to)]));
  const { layouts, tabs, opened, preferences, exports = {}, lastSorts = {} } = current;
  const lasts = Object.entries(exports).map(([key, last]) => [key, { ...last, to: follow(last.to) }]);
  settings.replace({
    views: rekeyed(views, followKey),
    layouts: rekeyed(layouts, followKey),
    lastSorts: rekeyed(lastSorts, followKey),
    tabs: tabs && { ...tabs, paths: tabs.paths.map(follow), splits: tabs.splits?.map((path) => path && follow(path)) },
    exports: rekeyed(Object.fromEntries(lasts), followKey),
    opened: opened?.map(follow),
    preferences: { ...preferences, bookmarks: [...new Set(preferences.bookmarks.map(follow))] },
  });
}
