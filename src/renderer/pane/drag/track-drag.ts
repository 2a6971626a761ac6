import { counted } from '../../../shared/counted.ts';
import { parentOf } from '../../../shared/crumbs.ts';
import { countOf, includes, rowsOf } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import { report } from '../../app/store.ts';
import { hasCommandKey } from '../../ui/input.ts';
import { isAtGap, moveToSpot, reorder } from '../changes/reorder.ts';
import { runJob } from '../changes/run-job.ts';
import type { Pane } from '../pane.ts';
import type { View } from '../view/view.ts';
import { type Drag, showDrag } from './drag-state.ts';
import { aimAt, scrollAtEdges, spotInside } from './drop-targets.ts';

export const DRAG_THRESHOLD = 5;
/** Just above or below the window, the pointer still only scrolls the list. */
const OVERSHOOT = 80;

const hasLeftWindow = (x: number, y: number): boolean =>
  x < 0 || x >= innerWidth || y < -OVERSHOOT || y > innerHeight + OVERSHOOT;

type Drop = (source: View) => Promise<unknown>;

async function dragOut(source: View): Promise<void> {
  // The call lasts as long as the drag.
  call('dragOut', { paths: await call('paths', source.selected()) }).catch(report);
}

function isAllIn({ state: { rows, selection, snapshot } }: View, folder: string): boolean {
  const isIn = (row: number): boolean => parentOf(rows.get(row)?.path ?? '') === folder;
  return !snapshot?.outline || [...rowsOf(selection, snapshot.total)].every(isIn);
}

function dropOf({ into, gap, isCopy, pane }: Drag): Drop | undefined {
  const spot = into ? spotInside(into, pane) : gap?.spot;
  if (!spot) return undefined;
  const target = gap || into?.element.closest('.list') ? pane : undefined;
  const [shown, snapshot] = [target?.view, target?.view.state.snapshot];
  return async (source) => {
    const order = { kind: isCopy ? 'copy' : 'move', items: source.selected(), spot } as const;
    const isFlat = !source.state.snapshot?.outline && !source.state.snapshot?.search;
    // Dropped into the folder that they are in, items have nowhere to go.
    if (isFlat && !spot.at && spot.folder === source.path) return;
    const row = source.state.snapshot === snapshot ? gap?.row : undefined;
    if (row !== undefined && isAtGap(source, row) && isAllIn(source, spot.folder) && (isFlat || !isCopy)) return;
    source.set({ confirmation: undefined });
    if (target && shown !== source) {
      target.inputs.interrupt();
      await target.receive(source, order.kind, () => spot);
    } else if (target && gap && isFlat) await reorder(source, spot, row);
    else if (isCopy || !target) await runJob(source, order);
    else await moveToSpot(source, spot);
  };
}

/** The open folders that move. A partly selected folder does not: closing it would select all of its content. */
async function openFoldersMoved(view: View): Promise<string[]> {
  const { rows, selection } = view.state;
  const open = [...rows].flatMap(([row, { path, tree }]) => (tree?.isOpen && includes(selection, row) ? path : []));
  if (open.length === 0) return [];
  const moved = new Set(await call('paths', view.selected()));
  return open.filter((path) => moved.has(path));
}

/** A dragged folder is closed while it moves. */
async function whileFolded(view: View, dropped: Promise<Drop | undefined>): Promise<void> {
  const open = await openFoldersMoved(view);
  view.folded = open.length > 0 ? open : undefined;
  if (view.folded) {
    view.set({ leastSlots: view.viewport.geometry.slots });
    await view.refresh('follow');
  }
  view.inputs.stopTimeout();
  const drop = await dropped;
  view.inputs.restartTimeout();
  view.folded = undefined;
  try {
    if (view.state.selection.length > 0) await drop?.(view);
  } finally {
    if (open.length > 0) await view.refresh('follow').finally(() => view.set({ leastSlots: undefined }));
  }
}

function labelOf({ state: { selection, rows, cursor } }: View): string {
  return countOf(selection) > 1 ? counted(countOf(selection), 'item') : (rows.get(cursor)?.name ?? '');
}

/** Follows a press on a row until it ends as a click or a drop, or leaves the window as a drag of the system's. */
export function trackDrag(pane: Pane, start: MouseEvent, onClick: () => void): void {
  const { view } = pane;
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let current: Drag | undefined;
  let hasLeftRow = false;
  let rowsSeen: unknown;
  let settle: (dropped: Drop | undefined) => void = () => undefined;
  const update = (x: number, y: number, isCopy: boolean): Drag => {
    current = { ...aimAt(x, y, view, start.clientX), isCopy, source: { view, label: labelOf(view) } };
    showDrag(current);
    return current;
  };
  const scrollEachFrame = (): void => {
    if (!current || listening.signal.aborted) return;
    // Folders open and close under a pointer that rests.
    const shown = current.pane?.view.state.rows;
    const hasChanged = shown !== rowsSeen;
    rowsSeen = shown;
    // A press near an edge that only slips must not scroll its row away.
    hasLeftRow ||= Math.abs(current.y - start.clientY) > DRAG_THRESHOLD * 2;
    if ((hasLeftRow && scrollAtEdges(current)) || hasChanged) update(current.x, current.y, current.isCopy);
    requestAnimationFrame(scrollEachFrame);
  };
  const finish: typeof settle = (dropped) => {
    listening.abort();
    showDrag(undefined);
    settle(dropped);
  };
  const begin = (): void => {
    const dropped = new Promise<Drop | undefined>((resolve) => {
      settle = resolve;
    });
    // Holding the queue keeps outside changes from shifting the rows under the pointer.
    pane.runExplicit((now) => now === view && whileFolded(view, dropped));
    requestAnimationFrame(scrollEachFrame);
  };

  const onMove = (event: MouseEvent): void => {
    const { clientX: x, clientY: y } = event;
    if (!current && Math.hypot(x - start.clientX, y - start.clientY) < DRAG_THRESHOLD) return;
    if (!current) begin();
    // A window that fills the screen cannot be left, so Alt hands the drag to the system at once.
    if (hasLeftWindow(x, y) || event.altKey) finish(dragOut);
    else update(x, y, hasCommandKey(event));
  };
  const onUp = (event: MouseEvent): void => {
    if (!current) onClick();
    finish(current && dropOf(update(event.clientX, event.clientY, hasCommandKey(event))));
  };
  const onKey = (event: KeyboardEvent): void => {
    event.stopPropagation();
    if (event.key === 'Escape') finish(undefined);
    else if (current) update(current.x, current.y, hasCommandKey(event));
  };
  window.addEventListener('mousemove', onMove, options);
  window.addEventListener('mouseup', onUp, options);
  window.addEventListener('keydown', onKey, options);
  window.addEventListener('keyup', onKey, options);
  window.addEventListener('blur', () => finish(undefined), { signal: listening.signal });
}
