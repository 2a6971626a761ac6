// Drags the selected rows. Inside the window this uses mouse events. Outside it, the operating system takes over.
import { t } from '../../../messages/translate.ts';
import { parentOf } from '../../../shared/breadcrumbs.ts';
import { countRows, includesRow, rowsOf } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import { showError } from '../../app/store.ts';
import { hasCommandKey } from '../../ui/input.ts';
import { isSelectionAtGap, moveSelectionTo, reorder } from '../changes/reorder.ts';
import { runJob } from '../changes/run-job.ts';
import type { Pane } from '../pane.ts';
import type { View } from '../view/view.ts';
import { type Drag, showDrag } from './drag-state.ts';
import { dropTargetAt, insertPositionOf } from './drop-targets.ts';
import { scrollAtEdges } from './drop-zones.ts';

/** How far the pointer must move before a press becomes a drag. */
export const DRAG_THRESHOLD_PX = 5;
/** Up to this far above or below the window, a drag still scrolls the list and is not handed to the system. */
const WINDOW_MARGIN_PX = 80;

const hasLeftWindow = (x: number, y: number): boolean =>
  x < 0 || x >= innerWidth || y < -WINDOW_MARGIN_PX || y > innerHeight + WINDOW_MARGIN_PX;

/** What to do with the dragged items when the drag ends. `source` is the view in which they are selected. */
type DropAction = (source: View) => Promise<unknown>;

async function startSystemDrag(source: View): Promise<void> {
  const paths = await call('paths', source.selected());
  // Do not wait for this call, because it does not return until the system's drag has ended.
  call('dragOut', { paths }).catch(showError);
}

/** Whether all selected rows are direct children of `folder`. Always true if the view is not an outline (tree). */
function isSelectionInFolder({ state: { rows, selection, snapshot } }: View, folder: string): boolean {
  const isInFolder = (row: number): boolean => parentOf(rows.get(row)?.path ?? '') === folder;
  return !snapshot?.outline || [...rowsOf(selection, snapshot.total)].every(isInFolder);
}

function dropActionFor(drag: Drag): DropAction | undefined {
  const { into, gap, isCopy, pane } = drag;
  const position = insertPositionOf(drag, pane);
  if (!position) return undefined;
  // A drop on a tab, a breadcrumb or a sidebar entry has no target pane.
  const targetPane = gap || into?.element.closest('.list') ? pane : undefined;
  const targetView = targetPane?.view;
  const targetSnapshot = targetView?.state.snapshot;
  return async (source) => {
    const input = { kind: isCopy ? 'copy' : 'move', items: source.selectedItems(), insertPosition: position } as const;
    const showsOneFolder = !source.state.snapshot?.outline && !source.state.snapshot?.search;
    const isIntoOwnFolder = showsOneFolder && !position.destination && position.folder === source.path;
    if (isIntoOwnFolder) return;
    // The row number of the drop is usable only if the drop is in the dragged rows' own
    // list, and that list is unchanged.
    const gapRow = source.state.snapshot === targetSnapshot ? gap?.row : undefined;
    const isAlreadyThere =
      gapRow !== undefined && isSelectionAtGap(source, gapRow) && isSelectionInFolder(source, position.folder);
    if (isAlreadyThere && (showsOneFolder || !isCopy)) return;
    source.set({ confirmation: undefined });
    if (targetPane && targetView !== source) {
      targetPane.inputs.interrupt();
      await targetPane.receiveSelection(source, input.kind, () => position);
    } else if (targetPane && gap && showsOneFolder) await reorder(source, position, gapRow);
    else if (isCopy || !targetPane) await runJob(source, input);
    else await moveSelectionTo(source, position);
  };
}

/**
 * The paths of the expanded folders that the drag moves, which are collapsed during the drag. A folder is left out if
 * only some of its children are selected, because collapsing it would select all of them.
 */
async function draggedOpenFolders(view: View): Promise<string[]> {
  const { rows, selection } = view.state;
  const selectedOpenFolders = [...rows]
    .filter(([row, { tree }]) => tree?.isExpanded && includesRow(selection, row))
    .map(([, { path }]) => path);
  if (selectedOpenFolders.length === 0) return [];
  const movedPaths = new Set(await call('paths', view.selected()));
  return selectedOpenFolders.filter((path) => movedPaths.has(path));
}

/** Waits until the drag ends, and then runs its action. The dragged folders are shown as closed during the drag. */
async function waitForDrop(view: View, dropped: Promise<DropAction | undefined>): Promise<void> {
  const openFolders = await draggedOpenFolders(view);
  view.draggedOpenFolders = openFolders.length > 0 ? openFolders : undefined;
  if (view.draggedOpenFolders) {
    view.set({ minHeightInUnits: view.viewport.geometry.totalUnits });
    await view.refresh('follow');
  }
  view.inputs.stopTimeout();
  const action = await dropped;
  view.inputs.restartTimeout();
  view.draggedOpenFolders = undefined;
  try {
    if (view.state.selection.length > 0) await action?.(view);
  } finally {
    if (openFolders.length > 0) await view.refresh('follow').finally(() => view.set({ minHeightInUnits: undefined }));
  }
}

function selectionLabel({ state: { selection, rows, cursor } }: View): string {
  const count = countRows(selection);
  return count > 1 ? t('count.items', { count }) : (rows.get(cursor)?.name ?? '');
}

/**
 * Tracks the mouse after a press on a row. If the button is released before the pointer moves, this calls `onClick`.
 * Otherwise it drags the selected rows until they are dropped or leave the window.
 */
export function trackDrag(pane: Pane, start: MouseEvent, onClick: () => void): void {
  const { view } = pane;
  const listeners = new AbortController();
  const options = { signal: listeners.signal, capture: true };
  const dropped = Promise.withResolvers<DropAction | undefined>();
  /** Undefined until the pointer has moved far enough to start a drag. */
  let drag: Drag | undefined;
  let hasMovedVertically = false;
  let rowsInLastFrame: unknown;

  const update = (x: number, y: number, isCopy: boolean): Drag => {
    drag = { ...dropTargetAt(x, y, view, start.clientX), isCopy, source: { view, label: selectionLabel(view) } };
    showDrag(drag);
    return drag;
  };
  const scrollEachFrame = (): void => {
    if (!drag || listeners.signal.aborted) return;
    // The drop target can change while the pointer rests, because folders open and close during a drag.
    const rows = drag.pane?.view.state.rows;
    const haveRowsChanged = rows !== rowsInLastFrame;
    rowsInLastFrame = rows;
    // Scroll only after a clear movement. Otherwise a shaky click near the list's edge would scroll its row away.
    if (Math.abs(drag.y - start.clientY) > DRAG_THRESHOLD_PX * 2) hasMovedVertically = true;
    const hasScrolled = hasMovedVertically && scrollAtEdges(drag);
    if (hasScrolled || haveRowsChanged) update(drag.x, drag.y, drag.isCopy);
    requestAnimationFrame(scrollEachFrame);
  };
  const begin = (): void => {
    // Block the pane's queue of commands until the drop, so that no refresh moves the rows under the pointer.
    pane.runExplicit((currentView) => currentView === view && waitForDrop(view, dropped.promise));
    requestAnimationFrame(scrollEachFrame);
  };
  const finish = (action: DropAction | undefined): void => {
    listeners.abort();
    showDrag(undefined);
    dropped.resolve(action);
  };

  const onMouseMove = (event: MouseEvent): void => {
    const { clientX: x, clientY: y } = event;
    if (!drag) {
      if (Math.hypot(x - start.clientX, y - start.clientY) < DRAG_THRESHOLD_PX) return;
      begin();
    }
    // The pointer cannot leave a window that fills the screen, so holding Alt also hands the drag to the system.
    if (hasLeftWindow(x, y) || event.altKey) finish(startSystemDrag);
    else update(x, y, hasCommandKey(event));
  };
  const onMouseUp = (event: MouseEvent): void => {
    if (drag) {
      finish(dropActionFor(update(event.clientX, event.clientY, hasCommandKey(event))));
    } else {
      onClick();
      finish(undefined);
    }
  };
  const onKey = (event: KeyboardEvent): void => {
    event.stopPropagation();
    if (event.key === 'Escape') finish(undefined);
    else if (drag) update(drag.x, drag.y, hasCommandKey(event));
  };
  window.addEventListener('mousemove', onMouseMove, options);
  window.addEventListener('mouseup', onMouseUp, options);
  window.addEventListener('keydown', onKey, options);
  window.addEventListener('keyup', onKey, options);
  window.addEventListener('blur', () => finish(undefined), { signal: listeners.signal });
}
