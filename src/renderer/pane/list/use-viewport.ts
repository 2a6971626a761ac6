import { type RefObject, useEffect, useEffectEvent, useLayoutEffect, useRef } from 'react';
import { useView, useViewState } from '../context.ts';
import type { ScrollRequest } from '../view/view-state.ts';
import { type Geometry, UNIT_HEIGHT } from './geometry.ts';
import type { Scroller } from './use-scroller.ts';

const ROWS_PER_PAGE = 50;
const MAX_ROWS_SHOWN = 400;

/**
 * Scrolls the list when the view's state asks for it. Returns a function that updates `view.viewport` after a scroll.
 */
export function useViewport(
  element: RefObject<HTMLElement | null>,
  geometry: Geometry,
  scroller: Scroller,
): () => void {
  const view = useView();
  const { viewport } = view;
  const scroll = useViewState((state) => state.scroll);
  const { itemsPerLine, unitsPerLine } = geometry;
  const lineHeight = unitsPerLine * UNIT_HEIGHT;
  /** How many pixels of the top line are scrolled out of view. */
  const hiddenPx = useRef(0);
  const heightBelowHeader = (): number => (element.current?.clientHeight ?? 0) - UNIT_HEIGHT;
  const offsetOf = (row: number): number => geometry.locate(row).unit * UNIT_HEIGHT;

  const updateViewport = (): void => {
    const lines = Math.floor(heightBelowHeader() / lineHeight);
    viewport.top = geometry.lineAt(Math.floor(scroller.offset() / UNIT_HEIGHT)).start;
    viewport.linesPerPage = Math.max(1, lines - 1);
    viewport.visibleRowCount = Math.min(Math.max(0, lines + 2) * itemsPerLine, MAX_ROWS_SHOWN);
    viewport.geometry = geometry;
    hiddenPx.current = scroller.offset() - offsetOf(viewport.top);
  };
  const applyScrollRequest = useEffectEvent(({ top, keepOffset, reveal }: ScrollRequest) => {
    let offset = scroller.offset();
    // For the first line, scroll to the very top, so that a group heading above that line is visible too.
    if (top === 0) offset = 0;
    else if (top !== undefined) offset = offsetOf(top) + (keepOffset ? hiddenPx.current : 0);
    if (reveal !== undefined) {
      const offsetWithRowAtTop = reveal < itemsPerLine ? 0 : offsetOf(reveal);
      const offsetWithRowAtBottom = offsetOf(reveal) + lineHeight - heightBelowHeader();
      offset = Math.max(Math.min(offset, offsetWithRowAtTop), offsetWithRowAtBottom);
    }
    if (offset !== scroller.offset()) scroller.scrollTo(offset);
    updateViewport();
  });
  // Keep the same rows on screen when the layout, the tile size or the number of tiles in a line changes.
  // biome-ignore lint/correctness/useExhaustiveDependencies: only those changes must run this effect.
  useLayoutEffect(() => {
    const { cursor, selection } = view.state;
    const { top, visibleRowCount } = viewport;
    const wasCursorVisible = selection.length > 0 && cursor >= top && cursor < top + visibleRowCount;
    applyScrollRequest({ top, reveal: wasCursorVisible ? cursor : undefined });
  }, [itemsPerLine, unitsPerLine]);
  useLayoutEffect(() => applyScrollRequest(scroll), [scroll]);
  return updateViewport;
}

/** Loads the rows on screen and one more page on each side, so that holding an arrow key never shows a blank row. */
export function useRowsAround(firstRow: number, endRow: number): void {
  const view = useView();
  const revision = useViewState((state) => state.snapshot?.revision);
  const firstPage = Math.floor(firstRow / ROWS_PER_PAGE);
  const lastPage = Math.floor(endRow / ROWS_PER_PAGE);
  useEffect(() => {
    const { rows, snapshot } = view.state;
    let start = Math.max(0, firstPage - 1) * ROWS_PER_PAGE;
    let end = Math.min(snapshot?.total ?? 0, (lastPage + 2) * ROWS_PER_PAGE);
    while (start < end && rows.has(start)) start++;
    while (start < end && rows.has(end - 1)) end--;
    if (revision !== undefined && start < end) void view.loadRows(start, end - start);
  }, [view, firstPage, lastPage, revision]);
}
