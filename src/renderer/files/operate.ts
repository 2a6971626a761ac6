import type { Request } from '../../shared/contract.ts';
import { call } from '../api.ts';
import { counted } from '../format.ts';
import { patiently } from '../state/patience.ts';
import { refresh } from '../state/refresh.ts';
import { select } from '../state/selection.ts';
import { get, set } from '../state/store.ts';

type Action = Request<'operate'>['action'];
export type Transfer = Extract<Action, { kind: 'transfer' }>;

function confirmationOf(action: Action, names: string[]): string | undefined {
  if (action.kind === 'trash') return `${counted(names.length, 'item')} moved to the trash`;
  if (action.kind === 'rename') return `${counted(names.length, 'item')} renamed`;
  return action.kind === 'transfer'
    ? `${counted(names.length, 'item')} ${action.copy ? 'copied' : 'moved'}`
    : undefined;
}

export async function operate(action: Action): Promise<void> {
  const { snapshot, path } = get();
  if (!snapshot) return;
  // What is made here may not match the filter, and would not be seen.
  if (action.kind === 'create') set({ filter: '', searches: false });
  set({ alert: undefined, confirmation: undefined });
  await patiently(call('operate', { revision: snapshot.revision, action }), async ({ names, conflicts }, isLate) => {
    if (conflicts && action.kind === 'transfer')
      return set({ conflict: { transfer: action, items: conflicts }, isBusy: false });
    // By the end of a long one the user may have selected something else, which the result must not take over.
    const landsHere =
      !isLate &&
      path === get().path &&
      action.kind !== 'trash' &&
      (action.kind !== 'transfer' || action.folder === path);
    await refresh(landsHere ? 'cursor' : 'stay', {
      landOn: landsHere ? (action.kind === 'rename' ? names.slice(0, 1) : names) : undefined,
    });
    if (action.kind === 'trash' && !isLate && path === get().path && get().selection.length === 0)
      select(get().cursor, 'only');
    set({ confirmation: confirmationOf(action, names) });
    if (action.kind === 'create' && landsHere) set({ renaming: { path: snapshot.prefix + names[0] } });
  });
}
