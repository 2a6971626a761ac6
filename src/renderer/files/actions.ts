import { PAGES_FILE } from '../../engine/pages/model.ts';
import type { Request } from '../../shared/contract.ts';
import { severalOrAll } from '../../shared/ranges.ts';
import { call } from '../api.ts';
import { enqueue, report } from '../state/queue.ts';
import { refresh } from '../state/refresh.ts';
import { get, set } from '../state/store.ts';

type Action = Request<'operate'>['action'];
export type Transfer = Extract<Action, { kind: 'transfer' }>;

/** An operation that takes longer lets the keys work again, and shows its progress. */
const PATIENCE_MS = 500;

let clipboard: { sources: string[]; copy: boolean } | undefined;

const counted = (names: string[]): string => (names.length === 1 ? '1 item' : `${names.length.toLocaleString()} items`);

export async function selectedPaths(): Promise<string[]> {
  const { snapshot, selection } = get();
  if (!snapshot) return [];
  return (await call('names', { revision: snapshot.revision, selection })).map((name) => snapshot.prefix + name);
}

/** In the order shown: the selection if it is several rows, or else all of them. */
async function shownNames(): Promise<string[]> {
  const { snapshot, selection } = get();
  return snapshot
    ? call('names', { revision: snapshot.revision, selection: severalOrAll(selection, snapshot.total) })
    : [];
}

export async function startNumbering(strips: boolean): Promise<void> {
  set({
    numbering: { strips, names: (await shownNames()).filter((name) => name !== PAGES_FILE && !name.startsWith('.')) },
  });
}

export async function exportPlaylist(): Promise<void> {
  const count = await call('exportPlaylist', { path: get().path, names: await shownNames() });
  if (count !== undefined) set({ confirmation: `Playlist of ${count.toLocaleString()} saved` });
}

function confirmationOf(action: Action, names: string[]): string | undefined {
  if (action.kind === 'trash') return `${counted(names)} moved to the trash`;
  return action.kind === 'transfer' ? `${counted(names)} ${action.copy ? 'copied' : 'moved'}` : undefined;
}

export async function operate(action: Action): Promise<void> {
  const { snapshot, path } = get();
  if (!snapshot) return;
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
    await refresh(landsHere ? 'cursor' : 'stay', { landOn: landsHere ? names[0] : undefined });
    set({ confirmation: confirmationOf(action, names) });
    if (action.kind === 'create' && landsHere) set({ renaming: names[0] });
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

export async function takeToClipboard(copy: boolean): Promise<void> {
  const sources = await selectedPaths();
  if (sources.length === 0) return;
  clipboard = { sources, copy };
  set({ confirmation: `${counted(sources)} ready to be ${copy ? 'copied' : 'moved'} by Paste` });
}

export async function paste(): Promise<void> {
  const taken = clipboard;
  if (!taken) return set({ confirmation: 'Nothing to paste' });
  if (!taken.copy) clipboard = undefined;
  await operate({ kind: 'transfer', folder: get().path, ...taken });
}

export async function transferSelection(folder: string, copy: boolean): Promise<void> {
  const sources = await selectedPaths();
  if (sources.length > 0) await operate({ kind: 'transfer', sources, folder, copy });
}

export async function trashSelection(): Promise<void> {
  const { selection } = get();
  if (selection.length > 0) await operate({ kind: 'trash', selection });
}
