// Changes a view's sort, filter or layout. Each change discards the queued keys, which were meant for the old rows.
import type { KeyName } from '../../../engine/sort/key-table.ts';
import { isManual, type JsonSpec, type NamedKey } from '../../../engine/spec.ts';
import type { Layout } from '../../../shared/contract.ts';
import { call } from '../../app/api.ts';
import { clearAlert, showError } from '../../app/store.ts';
import type { View } from './view.ts';

/** The sort keys in the sort settings `spec`. Settings without keys sort by name. */
export const keysOf = (spec: JsonSpec): NamedKey[] => (spec.keys?.length ? spec.keys : [{ key: 'name' }]);
export const reversed = (key: NamedKey): NamedKey => ({ ...key, direction: key.direction === 'desc' ? 'asc' : 'desc' });

/** Applies new sort settings to the view. If they are invalid, the old order stays and an alert gives the reason. */
export function setSpec(view: View, spec: JsonSpec): void {
  clearAlert();
  view.inputs.dropKeys();
  view.set({ spec, isSpecUnsent: true, isBusy: true, confirmation: undefined, explanation: undefined });
  view.schedule(async () => {
    const hasNewerSpec = view.state.spec !== spec;
    if (hasNewerSpec) return;
    view.set({ isSpecUnsent: false });
    await call('setSpec', { view: view.id, spec }).finally(() => view.refresh('cursor'));
  });
}

export const changeSpec = (view: View, change: JsonSpec): void => setSpec(view, { ...view.state.spec, ...change });

/**
 * Handles a click on a column header. The column becomes the only sort key, and a second click reverses it.
 * With `keepsOtherKeys` (Shift+click), the column is added as the last key, or is reversed if it is a key already.
 */
export function sortByColumn(view: View, name: KeyName, keepsOtherKeys: boolean): void {
  const { spec } = view.state;
  const keys = isManual(spec) ? [] : keysOf(spec);
  const index = keys.findIndex(({ key }) => key === name);
  if (!keepsOtherKeys) changeSpec(view, { keys: [index === 0 ? reversed(keys[0]) : { key: name }] });
  else if (index >= 0) changeSpec(view, { keys: keys.with(index, reversed(keys[index])) });
  else changeSpec(view, { keys: [...keys, { key: name }] });
}

export function setFilter(view: View, filter: string, searchesSubfolders = view.state.isSearch): void {
  view.inputs.dropKeys();
  view.set({ filter, isSearch: searchesSubfolders, isBusy: true, confirmation: undefined });
  view.schedule(async () => {
    const isStillWanted = view.state.filter === filter && view.state.isSearch === searchesSubfolders;
    if (isStillWanted) await view.refresh('cursor');
  });
}

export function setLayout(view: View, layout: Layout): void {
  // The list and the thumbnails show the same rows. Only the outline has other rows.
  const changesRows = (layout === 'outline') !== (view.state.layout === 'outline');
  view.inputs.dropKeys();
  view.set({ layout, isBusy: view.state.isBusy || changesRows });
  call('setLayout', { path: view.path, layout }).catch(showError);
  if (changesRows) view.schedule(() => view.refresh('cursor'));
}
