import { crumbsOf } from '../../shared/crumbs.ts';
import { call } from '../api.ts';
import { enqueue, report, restartQueue } from './queue.ts';
import { forgetWaitingRefresh, loadRows, refresh } from './refresh.ts';
import { focusList, get, type State, set, type Visit, viewport } from './store.ts';

function here(): Visit {
  const { path, rows, cursor, selection } = get();
  return { path, top: viewport.top, landOn: selection.length > 0 ? rows.get(cursor)?.name : undefined };
}

function visit({ path, top, landOn }: Visit, history: State['history']): Promise<void> {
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
    filter: '',
    rows: new Map(),
    selection: [],
    cursor: 0,
    anchor: 0,
    isBusy: true,
    isTypingPath: false,
    isSpecUnsent: false,
  });
  document.title = `${crumbsOf(path).at(-1)?.name} – OrderDir`;
  focusList();
  return refresh('cursor', { top, landOn });
}

function visitNow(target: Visit, history: State['history']): void {
  restartQueue();
  forgetWaitingRefresh();
  const arrival = visit(target, history);
  enqueue(() => arrival);
}

function historyOnLeavingFor(target: string): State['history'] {
  const { path, history } = get();
  return path === target ? history : { back: [...history.back, here()], forward: [] };
}

export const navigate = (path: string, landOn?: string): void => visitNow({ path, landOn }, historyOnLeavingFor(path));

/** Shows the folder that the app was started on. A file opens its folder, with the file selected. */
export function startAt(path: string): void {
  const history = { back: [], forward: [] };
  visitNow({ path }, history);
  enqueue(() => {
    const [parent, file] = crumbsOf(path).slice(-2);
    return get().failure?.code === 'not-a-folder' && visit({ path: parent.path, landOn: file.name }, history);
  });
}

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

export function travel(direction: 'back' | 'forward'): void {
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

export function goUp(): void {
  const [parent, current] = crumbsOf(get().path).slice(-2);
  if (current) navigate(parent.path, current.name);
}

export async function openCursorRow(): Promise<void> {
  const { rows, cursor } = get();
  const row = rows.get(cursor) ?? (await loadRows(cursor, 1))[0];
  if (!row) return;
  if (row.isFolder) await visit({ path: row.path }, historyOnLeavingFor(row.path));
  else if (row.isBrokenLink) set({ alert: `“${row.name}” is a link to something that does not exist.` });
  else
    call('openFile', { path: row.path }).then(
      (result) => result === 'is-program' && set({ programToOpen: row }),
      report,
    );
}
