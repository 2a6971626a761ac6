import { type RefObject, useEffect, useEffectEvent, useLayoutEffect, useRef } from 'react';
import { useView, useViewState } from '../context.ts';
import type { ScrollRequest } from '../view/view-state.ts';
import { type Geometry, SLOT_HEIGHT } from './geometry.ts';
import type { Scroller } from './use-scroller.ts';

const PAGE = 50;
const MAX_ROWS_SHOWN = 400;

/** Obeys the store's wishes to scroll, and gives the function that notes where the list stands after a scroll. */
export function useViewport(
  element: RefObject<HTMLElement | null>,
  geometry: Geometry,
  scroller: Scroller,
): () => void {
  const view = useView();
  const { viewport } = view;
  const scroll = useViewState((state) => state.scroll);
  const { perLine, lineSlots } = geometry;
  const lineHeight = lineSlots * SLOT_HEIGHT;
  /** How far the top line is scrolled away. */
  const inset = useRef(0);
  const visibleHeight = (): number => (element.current?.clientHeight ?? 0) - SLOT_HEIGHT;
  const offsetOf = (row: number): number => geometry.placeOf(row).slot * SLOT_HEIGHT;

  const note = (): void => {
    const lines = Math.floor(visibleHeight() / lineHeight);
    viewport.top = geometry.lineAt(Math.floor(scroller.offset() / SLOT_HEIGHT)).start;
    viewport.linesPerPage = Math.max(1, lines - 1);
    viewport.rowsShown = Math.min(Math.max(0, lines + 2) * perLine, MAX_ROWS_SHOWN);
    viewport.geometry = geometry;
    inset.current = scroller.offset() - offsetOf(viewport.top);
  };
  const obey = useEffectEvent(({ top, keepOffset, reveal }: ScrollRequest) => {
    let offset = scroller.offset();
    if (top !== undefined) offset = top === 0 ? 0 : offsetOf(top) + (keepOffset ? inset.current : 0);
    if (reveal !== undefined)
      offset = Math.max(
        Math.min(offset, reveal < perLine ? 0 : offsetOf(reveal)),
        offsetOf(reveal) + lineHeight - visibleHeight(),
      );
    if (offset !== scroller.offset()) scroller.scrollTo(offset);
    note();
  });
  // biome-ignore lint/correctness/useExhaustiveDependencies: the same rows stay on screen when lines change shape.
  useLayoutEffect(() => {
    const { cursor, selection } = view.state;
    const { top, rowsShown } = viewport;
    obey({ top, reveal: selection.length > 0 && cursor >= top && cursor < top + rowsShown ? cursor : undefined });
  }, [perLine, lineSlots]);
  useLayoutEffect(() => obey(scroll), [scroll]);
  return note;
}

/** A page on either side is loaded ahead, so that holding an arrow key never meets a blank row. */
export function useRowsAround(first: number, end: number): void {
  const view = useView();
  const revision = useViewState((state) => state.snapshot?.revision);
  const [firstPage, lastPage] = [Math.floor(first / PAGE), Math.floor(end / PAGE)];
  useEffect(() => {
    const { rows, snapshot } = view.state;
    let start = Math.max(0, firstPage - 1) * PAGE;
    let stop = Math.min(snapshot?.total ?? 0, (lastPage + 2) * PAGE);
    while (start < stop && rows.has(start)) start++;
    while (start < stop && rows.has(stop - 1)) stop--;
    if (revision !== undefined && start < stop) void view.loadRows(start, stop - start);
  }, [view, firstPage, lastPage, revision]);
}
