import { printable } from '../../engine/names/letters.ts';
import { nameOf, parentOf } from '../../shared/crumbs.ts';
import { countOf, rowsOf } from '../../shared/ranges.ts';
import { call } from '../api.ts';
import { enqueue, report, restartQueue } from './queue.ts';
import { forgetWaitingRefresh, refresh, rowAt } from './refresh.ts';
import { focusList, get, type History, set, type Visit, viewport } from './store.ts';

/** A selection is kept if all its rows are at hand, and otherwise the cursor's row alone. */
function selectedNames(): string[] {
  const { rows, cursor, selection, snapshot } = get();
  const selected = countOf(selection) <= rows.size ? [...rowsOf(selection, Infinity)] : [cursor];
  return (selected.every((index) => rows.has(index)) ? selected : [cursor]).flatMap(
    (index) => rows.get(index)?.path.slice(snapshot?.prefix.length) ?? [],
  );
}

export function here(): Visit {
  const { path, filter, searches } = get();
  return { path, filter, searches, top: viewport.top, landOn: selectedNames() };
}

/** A file's path opens its folder, with the file selected. */
async function visit({ path, top, landOn, filter = '', searches = false }: Visit, history: History): Promise<void> {
  const cleared = {
    snapshot: undefined,
    failure: undefined,
    alert: undefined,
    confirmation: undefined,
    explanation: undefined,
  };
  set({
    ...cleared,
    path,
    history,
    filter,
    searches,
    lastSort: {},
    rows: new Map(),
    selection: [],
    cursor: 0,
    anchor: 0,
    isBusy: true,
    isTypingPath: false,
    isSpecUnsent: false,
  });
  document.title = `${printable(nameOf(path))} – OrderDir`;
  focusList();
  await refresh('cursor', { top, landOn });
  if (get().path === path && get().failure?.code === 'not-a-folder')
    await visit({ path: parentOf(path), landOn: [nameOf(path)] }, history);
}

export function visitNow(target: Visit, history: History): void {
  restartQueue();
  forgetWaitingRefresh();
  const arrival = visit(target, history);
  enqueue(() => arrival);
}

function historyOnLeavingFor(target: string): History {
  const { path, history, snapshot } = get();
  if (path === target && !snapshot?.search) return history;
  // A search is worth coming back to; a filter would hide the rest of the folder.
  return { back: [...history.back, snapshot?.search ? here() : unfiltered(here())], forward: [] };
}

const unfiltered = (place: Visit): Visit => (place.filter ? { path: place.path, landOn: place.landOn } : place);

export const navigate = (path: string, landOn?: string): void =>
  visitNow({ path, landOn: landOn === undefined ? undefined : [landOn] }, historyOnLeavingFor(path));

export function navigateToTyped(typed: string): void {
  restartQueue();
  forgetWaitingRefresh();
  set({ isTypingPath: false, isBusy: true });
  focusList();
  enqueue(async () => {
    const from = get().path;
    const target = await call('locate', { typed: typed || '.', from }).catch(() => ({ path: from }));
    if (get().path === from) await visit(target, historyOnLeavingFor(target.path));
  });
}

export function travel(direction: keyof History): void {
  const { back, forward } = get().history;
  const target = get().history[direction].at(-1);
  if (!target) return;
  visitNow(
    target,
    direction === 'back'
      ? { back: back.slice(0, -1), forward: [...forward, here()] }
      : { back: [...back, here()], forward: forward.slice(0, -1) },
  );
}

/** Opens the folder that holds an item, and selects the item. */
export function goTo(path: string): void {
  if (parentOf(path) !== path) navigate(parentOf(path), nameOf(path));
}

export async function openCursorRow(): Promise<void> {
  const row = await rowAt(get().cursor);
  if (!row) return;
  if (row.isFolder) await visit({ path: row.path }, historyOnLeavingFor(row.path));
  else if (row.isBrokenLink) set({ alert: `“${row.name}” is a link to something that does not exist.` });
  else
    call('openFile', { path: row.path }).then(
      (result) => result === 'is-program' && set({ programToOpen: row }),
      report,
    );
}
