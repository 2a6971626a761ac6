import type { Request } from '../../shared/contract.ts';
import { call } from '../api.ts';
import { counted } from '../format.ts';
import { enqueue, report } from '../state/queue.ts';
import { refresh } from '../state/refresh.ts';
import { get, set } from '../state/store.ts';

type Action = Request<'operate'>['action'];
export type Transfer = Extract<Action, { kind: 'transfer' }>;

/** An operation that takes longer lets the keys work again, and shows its progress. */
const PATIENCE_MS = 500;

function confirmationOf(action: Action, names: string[]): string | undefined {
  if (action.kind === 'trash') return `${counted(names.length, 'item')} moved to the trash`;
  return action.kind === 'transfer'
    ? `${counted(names.length, 'item')} ${action.copy ? 'copied' : 'moved'}`
    : undefined;
}

export async function operate(action: Action): Promise<void> {
  const { snapshot, path } = get();
  if (!snapshot) return;
  // What is made here may not match the filter, and would not be seen.
  if (action.kind === 'create') set({ filter: '', searches: false });
  let isLate = false;
  set({ alert: undefined, confirmation: undefined });
  const request = call('operate', { revision: snapshot.revision, action });
  const conclude = async (): Promise<void> => {
    const { names, conflicts } = await request;
    if (conflicts && action.kind === 'transfer') return set({ conflict: { transfer: action, names: conflicts } });
    const landsHere =
      !isLate &&
      path === get().path &&
      action.kind !== 'trash' &&
      (action.kind !== 'transfer' || action.folder === path);
    await refresh(landsHere ? 'cursor' : 'stay', {
      landOn: landsHere ? (action.kind === 'rename' ? names.slice(0, 1) : names) : undefined,
    });
    set({ confirmation: confirmationOf(action, names) });
    if (action.kind === 'create' && landsHere) set({ renaming: snapshot.prefix + names[0] });
  };

  const ended = request.then(
    () => true,
    () => true,
  );
  if (await Promise.race([ended, new Promise((late) => setTimeout(late, PATIENCE_MS))])) return conclude();
  // From here on the user may select something else, which the result must not take over.
  isLate = true;
  set({ isOperating: true });
  void ended.then(() => {
    set({ isOperating: false });
    // Reported outside the queue, which leaving the folder would empty.
    request.then(() => enqueue(conclude), report);
  });
}
