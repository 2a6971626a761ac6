import { call } from '../api.ts';
import { hasCommandKey } from '../commands/keys.ts';
import { selectedPaths, transferSelection } from '../files/actions.ts';
import { moveSelection } from '../state/order.ts';
import { enqueueForSelection, report } from '../state/queue.ts';
import { get } from '../state/store.ts';
import type { Drag, DropTargets } from './use-drop-targets.ts';

const DRAG_THRESHOLD = 5;
/** Just above or below the window, the pointer still only scrolls the list. */
const OVERSHOOT = 80;

const hasLeftWindow = (x: number, y: number): boolean =>
  x < 0 || x >= innerWidth || y < -OVERSHOOT || y > innerHeight + OVERSHOOT;

type Drop = () => Promise<unknown>;

async function dragOut(): Promise<void> {
  // The call lasts as long as the drag.
  call('dragOut', { paths: await selectedPaths() }).catch(report);
}

/** An earlier action may yet change the rows before the drop's turn comes, so a gap is known by its neighbour. */
function dropAt({ into, gap, copy = false }: Drag): Drop | undefined {
  if (into) return () => transferSelection(into.path, copy);
  if (!gap) return undefined;
  const { rows, snapshot } = get();
  const isAbove = rows.has(gap.row);
  const neighbour = rows.get(isAbove ? gap.row : gap.row - 1)?.path;
  return () => {
    if (get().snapshot === snapshot) return moveSelection(() => gap.row);
    const [row] = [...get().rows].find(([, { path }]) => path === neighbour) ?? [];
    if (row === undefined) throw new Error('Nothing was moved: the list changed before the drop’s turn came.');
    return moveSelection(() => (isAbove ? row : row + 1));
  };
}

/** Follows a press on a row until it ends as a click or a drop, or leaves the window as a drag of the system's. */
export function trackDrag(start: MouseEvent, targets: DropTargets, onClick: () => void): void {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let current: Drag | undefined;
  let settle: (dropped: Drop | undefined) => void = () => undefined;
  const update = (x: number, y: number, copy?: boolean): void => {
    current = { ...targets.at(x, y), copy };
    targets.show(current);
  };
  const scrollEachFrame = (): void => {
    if (!current || listening.signal.aborted) return;
    if (targets.scrollAtEdges(current)) update(current.x, current.y, current.copy);
    requestAnimationFrame(scrollEachFrame);
  };
  const finish: typeof settle = (dropped) => {
    listening.abort();
    targets.show(undefined);
    settle(dropped);
  };
  const begin = (): void => {
    const dropped = new Promise<Drop | undefined>((resolve) => {
      settle = resolve;
    });
    // Holding the queue keeps outside changes from shifting the rows under the pointer.
    enqueueForSelection(() => dropped.then((drop) => drop?.()));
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
    finish(current && dropAt({ ...targets.at(event.clientX, event.clientY), copy: hasCommandKey(event) }));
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
