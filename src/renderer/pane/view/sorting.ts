// Changing how a view shows its folder. Each change drops the buffered keys, which were meant for the old rows.
import { isManual, type JsonSpec, type KeyName, type NamedKey } from '../../../engine/spec.ts';
import type { Layout } from '../../../shared/contract.ts';
import { call } from '../../app/api.ts';
import { clearAlert, report } from '../../app/store.ts';
import type { View } from './view.ts';

export const keysOf = (spec: JsonSpec): NamedKey[] => (spec.keys?.length ? spec.keys : [{ key: 'name' }]);
export const reversed = (key: NamedKey): NamedKey => ({ ...key, direction: key.direction === 'desc' ? 'asc' : 'desc' });

/** Shows the folder in another order. A spec that is refused leaves the old order, and an alert that says why. */
export function setSpec(view: View, spec: JsonSpec): void {
  clearAlert();
  view.inputs.dropKeys();
  view.set({ spec, isSpecUnsent: true, isBusy: true, confirmation: undefined, explanation: undefined });
  view.schedule(async () => {
    if (view.state.spec !== spec) return;
    view.set({ isSpecUnsent: false });
    await call('setSpec', { view: view.id, spec }).finally(() => view.refresh('cursor'));
  });
}

export const changeSpec = (view: View, change: JsonSpec): void => setSpec(view, { ...view.state.spec, ...change });

export function sortByColumn(view: View, name: KeyName, addsKey: boolean): void {
  const { spec } = view.state;
  const keys = isManual(spec) ? [] : keysOf(spec);
  const present = keys.find(({ key }) => key === name);
  if (addsKey)
    changeSpec(view, {
      keys: present ? keys.map((key) => (key === present ? reversed(key) : key)) : [...keys, { key: name }],
    });
  else changeSpec(view, { keys: [present && present === keys[0] ? reversed(present) : { key: name }] });
}

export function setFilter(view: View, filter: string, searches = view.state.searches): void {
  view.inputs.dropKeys();
  view.set({ filter, searches, isBusy: true, confirmation: undefined });
  view.schedule(() => view.state.filter === filter && view.state.searches === searches && view.refresh('cursor'));
}

export function setLayout(view: View, layout: Layout): void {
  const changesRows = (layout === 'outline') !== (view.state.layout === 'outline');
  view.inputs.dropKeys();
  view.set({ layout, isBusy: view.state.isBusy || changesRows });
  call('setLayout', { path: view.path, layout }).catch(report);
  if (changesRows) view.schedule(() => view.refresh('cursor'));
}
