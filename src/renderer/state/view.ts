import { isManual, type JsonSpec, type KeyName, type MatchRule, type NamedKey } from '../../engine/spec.ts';
import type { Layout, Preferences } from '../../shared/contract.ts';
import { nameOf } from '../../shared/crumbs.ts';
import { call } from '../api.ts';
import { enqueue, report } from './queue.ts';
import { refresh } from './refresh.ts';
import { targetRows } from './selection.ts';
import { get, set } from './store.ts';

export const keysOf = (spec: JsonSpec): NamedKey[] => (spec.keys?.length ? spec.keys : [{ key: 'name' }]);
export const reversed = (key: NamedKey): NamedKey => ({ ...key, direction: key.direction === 'desc' ? 'asc' : 'desc' });

/** Shows the folder in another order. A spec that is refused leaves the old order, and an alert that says why. */
export function setSpec(spec: JsonSpec): void {
  const { path } = get();
  set({ spec, isSpecUnsent: true, isBusy: true, alert: undefined, confirmation: undefined, explanation: undefined });
  enqueue(async () => {
    if (get().spec !== spec) return;
    set({ isSpecUnsent: false });
    await call('setSpec', { path, spec }).finally(() => refresh('cursor'));
  });
}

export const changeSpec = (change: JsonSpec): void => setSpec({ ...get().spec, ...change });

export function sortByColumn(name: KeyName, addsKey: boolean): void {
  const { spec } = get();
  const keys = isManual(spec) ? [] : keysOf(spec);
  const present = keys.find(({ key }) => key === name);
  if (addsKey)
    changeSpec({
      keys: present ? keys.map((key) => (key === present ? reversed(key) : key)) : [...keys, { key: name }],
    });
  else changeSpec({ keys: [present && present === keys[0] ? reversed(present) : { key: name }] });
}

export function setFilter(filter: string, searches = get().searches): void {
  set({ filter, searches, isBusy: true, confirmation: undefined });
  enqueue(() => get().filter === filter && get().searches === searches && refresh('cursor'));
}

export function setLayout(layout: Layout): void {
  set({ layout });
  call('setLayout', { path: get().path, layout }).catch(report);
}

/** Sent at once, so that leaving the folder cannot drop it. */
export function setPreferences(change: Partial<Preferences>): void {
  const before = get().preferences;
  const changesRows = Boolean(change.rules || change.columns || change.showHidden !== undefined);
  set({ preferences: { ...before, ...change }, ...(changesRows && { isBusy: true }) });
  const stored = call('setPreferences', change).catch((error) => {
    set({ preferences: before });
    report(error);
  });
  if (changesRows) enqueue(() => stored.then(() => refresh('follow')));
}

export function toggleBookmark(path: string): void {
  const { bookmarks } = get().preferences;
  const isKnown = bookmarks.includes(path);
  setPreferences({ bookmarks: isKnown ? bookmarks.filter((each) => each !== path) : [...bookmarks, path] });
  set({ confirmation: isKnown ? 'Bookmark removed' : 'Bookmark added' });
}

const MAX_PINS = 200;

export async function pinSelection(precedence: 'first' | 'last' | undefined): Promise<void> {
  const { snapshot, spec } = get();
  if (!snapshot) return;
  if (precedence && isManual(spec))
    return set({
      alert: 'Pins do not apply in manual order. Use “Move to top” or “Move to bottom”, or sort by a column first.',
    });
  const paths = await call('names', { revision: snapshot.revision, selection: targetRows() });
  const names = paths.map((path) => nameOf(snapshot.prefix + path));
  if (precedence && names.length > MAX_PINS)
    return set({ alert: `To pin more than ${MAX_PINS} items, add a rule with a pattern in the sort options.` });
  const others = (spec.rules ?? []).filter(({ match }) => match.name === undefined || !names.includes(match.name));
  changeSpec({
    rules: [...(precedence ? names.map((name): MatchRule => ({ match: { name }, precedence })) : []), ...others],
  });
}
