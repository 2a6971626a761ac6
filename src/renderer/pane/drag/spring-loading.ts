// Spring loading: when a drag rests on a folder, a breadcrumb, a sidebar entry or a tab, that target opens.
import { isTrash, showError } from '../../app/store.ts';
import { expand } from '../view/outline.ts';
import { type Drag, useDrag } from './drag-state.ts';

/** How long a drag must rest on a folder in an outline before the folder expands. */
const EXPAND_DELAY_MS = 500;
/** Going to another folder replaces the whole list, so it has a longer delay than expanding a folder. */
const NAVIGATE_DELAY_MS = 900;
/** After a folder has opened, the pointer must move this far before the next folder under it can open. */
const MIN_MOVE_PX = 4;

/** How the target under the pointer opens, and after which delay. Undefined if there is nothing to open. */
function openerFor({ into, pane }: Drag): { delayMs: number; open(): void } | undefined {
  const element = into?.element as HTMLElement | undefined;
  if (!into || isTrash(into.path) || !element?.matches('[data-drop]')) return undefined;
  if (!pane || !element.matches('[data-row]')) return { delayMs: NAVIGATE_DELAY_MS, open: () => element.click() };
  const isInOutline = element.ariaExpanded !== null;
  if (!isInOutline) return { delayMs: NAVIGATE_DELAY_MS, open: () => pane.navigate(into.path) };
  if (element.ariaExpanded === 'true') return undefined;
  // The pane's queue of commands is paused during a drag, so expand the folder directly and not through the queue.
  return { delayMs: EXPAND_DELAY_MS, open: () => expand(pane.view, [into.path], 'open').catch(showError) };
}

export function enableSpringLoading(): void {
  let timer: number | undefined;
  /** Identifies the folder or tab that the timer will open. */
  let timerTarget: string | undefined;
  /** Where the pointer was when a target last opened. It is cleared when the pointer moves away from there. */
  let openedAt: Drag | undefined;
  useDrag.subscribe(({ drag }) => {
    const hasStayed = drag && openedAt && Math.hypot(drag.x - openedAt.x, drag.y - openedAt.y) < MIN_MOVE_PX;
    if (!hasStayed) openedAt = undefined;
    const opener = drag && !hasStayed ? openerFor(drag) : undefined;
    const target = opener && `${drag?.pane?.id} ${drag?.into?.path}`;
    if (target === timerTarget) return;
    timerTarget = target;
    clearTimeout(timer);
    if (!opener) return;
    timer = window.setTimeout(() => {
      openedAt = useDrag.getState().drag;
      timerTarget = undefined;
      opener.open();
    }, opener.delayMs);
  });
}
