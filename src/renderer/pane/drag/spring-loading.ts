// Resting on a folder, a crumb, a place or a tab during a drag opens it.
import { isTrash, report } from '../../app/store.ts';
import { expand } from '../view/outline.ts';
import { type Drag, useDrag } from './drag-state.ts';

const OPEN_IN_PLACE_MS = 500;
/** Going to another folder takes away what the user was looking at, so it waits longer. */
const NAVIGATE_MS = 900;
/** What comes to lie under a pointer that rests is not opened too. */
const MIN_MOVE = 4;

function springOf({ into, pane }: Drag): { delay: number; open(): void } | undefined {
  const element = into?.element as HTMLElement | undefined;
  if (!into || isTrash(into.path) || !element?.matches('[data-drop]')) return undefined;
  if (!pane || !element.matches('[data-row]')) return { delay: NAVIGATE_MS, open: () => element.click() };
  if (element.ariaExpanded === null) return { delay: NAVIGATE_MS, open: () => pane.navigate(into.path) };
  if (element.ariaExpanded === 'true') return undefined;
  // The drag holds the pane's inputs back, so this cannot take its turn among them.
  return { delay: OPEN_IN_PLACE_MS, open: () => void expand(pane.view, [into.path], 'open').catch(report) };
}

export function listenForRests(): void {
  let timer: number | undefined;
  let restingOn: string | undefined;
  let sprungAt: Drag | undefined;
  useDrag.subscribe(({ drag }) => {
    if (!drag || !sprungAt || Math.hypot(drag.x - sprungAt.x, drag.y - sprungAt.y) >= MIN_MOVE) sprungAt = undefined;
    const spring = drag && !sprungAt ? springOf(drag) : undefined;
    const target = spring && `${drag?.pane?.id} ${drag?.into?.path}`;
    if (target === restingOn) return;
    restingOn = target;
    clearTimeout(timer);
    if (!spring) return;
    timer = window.setTimeout(() => {
      [sprungAt, restingOn] = [useDrag.getState().drag, undefined];
      spring.open();
    }, spring.delay);
  });
}
