import { basename, dirname } from 'node:path';
import { folderKey } from '../../disk/fs/letter-case.ts';
import type { JsonSpec } from '../../engine/spec.ts';
import { createPathMapper, type Move } from '../../shared/paths.ts';
import type { SettingsStore } from './settings.ts';

/**
 * Returns a copy of an object whose keys are folder paths, with each key replaced by `newKeyOf(key)`. If a new key
 * already exists, its old value is overwritten, because that value belongs to a folder that no longer has this path.
 */
function withNewKeys<T>(record: Record<string, T>, newKeyOf: (key: string) => string): Record<string, T> {
  const entries = Object.entries(record);
  const unchanged = entries.filter(([key]) => newKeyOf(key) === key);
  const changed = entries.filter(([key]) => newKeyOf(key) !== key).map(([key, value]) => [newKeyOf(key), value]);
  return Object.fromEntries([...unchanged, ...changed]);
}

/** A pin is a sort rule that matches an item by name. This updates such rules for items that were renamed. */
function withRenamedPins(views: Record<string, JsonSpec>, moves: Move[]): Record<string, JsonSpec> {
  const renames = new Map<string, Map<string, string>>();
  for (const [from, to] of moves) {
    const key = folderKey(dirname(from));
    if (dirname(from) !== dirname(to) || !views[key]?.rules?.length) continue;
    const newNames = renames.get(key) ?? new Map<string, string>();
    newNames.set(basename(from), basename(to));
    renames.set(key, newNames);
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

/**
 * Updates the paths in the settings after a job moved or renamed items, so that each folder keeps its sort, pins,
 * layout, last export, tabs and bookmarks. This also applies to the subfolders of a moved folder.
 */
export function updateSettingsAfterMoves(settings: SettingsStore, moves: Move[], movedFolders: Move[]): void {
  const { current } = settings;
  const views = withRenamedPins(current.views, moves);
  if (views === current.views && movedFolders.length === 0) return;
  const newPathOf = createPathMapper(movedFolders);
  const newKeyOf = createPathMapper(movedFolders.map(([from, to]) => [folderKey(from), folderKey(to)]));
  const { layouts, tabs, opened, preferences, exports = {}, lastSorts = {} } = current;
  const updatedExports = Object.entries(exports).map(([key, last]) => [key, { ...last, to: newPathOf(last.to) }]);
  settings.replace({
    views: withNewKeys(views, newKeyOf),
    layouts: withNewKeys(layouts, newKeyOf),
    lastSorts: withNewKeys(lastSorts, newKeyOf),
    tabs: tabs && {
      ...tabs,
      paths: tabs.paths.map(newPathOf),
      splits: tabs.splits?.map((path) => path && newPathOf(path)),
    },
    exports: withNewKeys(Object.fromEntries(updatedExports), newKeyOf),
    opened: opened?.map(newPathOf),
    preferences: { ...preferences, bookmarks: [...new Set(preferences.bookmarks.map(newPathOf))] },
  });
}
