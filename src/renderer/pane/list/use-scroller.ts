import { useVirtualizer } from '@tanstack/react-virtual';
import { type RefObject, useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import { UNIT_HEIGHT } from './geometry.ts';

/**
 * Chromium limits an element's height to about 33 million device pixels. This height, in units of `UNIT_HEIGHT` pixels,
 * stays below that limit at any display scale.
 */
const MAX_ELEMENT_UNITS = 120_000;
/**
 * The virtualizer measures all items again whenever their count changes, so round the count up to a multiple of this.
 */
const COUNT_STEP = 4000;
/** A scroll by more than this in one event comes from the scrollbar. The wheel and the keys scroll less far. */
const SCROLLBAR_JUMP_PX = 3000;

export interface Scroller {
  /** The parts of the list to render: those on screen, and a few above and below. Each is `UNIT_HEIGHT` pixels high. */
  visibleUnits: number[];
  /** The height of the element that holds the rows, in pixels. */
  height: number;
  /**
   * A very long list does not fit in one element. This is the height of the part above the element's top, in units of
   * `UNIT_HEIGHT` pixels. It is 0 for a shorter list.
   */
  skippedUnits: number;
  /** The scroll position in the whole list, in pixels. */
  offset(): number;
  scrollTo(offset: number): void;
  onScroll(): void;
}

/**
 * Scrolls a list of any length. If the list is too long for one element, the element holds only a part of it, which
 * starts at `skippedUnits`. The scrollbar then stands for the whole list, and the wheel still scrolls at normal speed.
 */
export function useScroller(element: RefObject<HTMLElement | null>, totalUnits: number): Scroller {
  const elementUnits = Math.min(totalUnits, MAX_ELEMENT_UNITS);
  const excessUnits = totalUnits - elementUnits;
  const [skippedUnits, setSkippedUnits] = useState(0);
  // Event handlers read these values, because `skippedUnits` does not change until the next render.
  const latest = useRef({ scrollTop: 0, skippedUnits: 0 });
  const virtualizer = useVirtualizer({
    count: Math.ceil(elementUnits / COUNT_STEP) * COUNT_STEP,
    getScrollElement: () => element.current,
    estimateSize: () => UNIT_HEIGHT,
    overscan: 12,
  });

  // The `+ 1` is for the list's header, which is `UNIT_HEIGHT` pixels high.
  const maxScrollTop = (): number =>
    Math.max(1, (elementUnits + 1) * UNIT_HEIGHT - (element.current?.clientHeight ?? 0));
  /** Chooses which part of a very long list the scrolled element holds: 0 for the list's start, and 1 for its end. */
  const skipTo = (fraction: number): void => {
    latest.current.skippedUnits = Math.round(Math.max(0, Math.min(fraction, 1)) * excessUnits);
    setSkippedUnits(latest.current.skippedUnits);
  };
  const offset = (): number => (element.current?.scrollTop ?? 0) + latest.current.skippedUnits * UNIT_HEIGHT;
  const scrollTo = (newOffset: number): void => {
    if (!element.current) return;
    skipTo(newOffset / (maxScrollTop() + excessUnits * UNIT_HEIGHT));
    element.current.scrollTop = newOffset - latest.current.skippedUnits * UNIT_HEIGHT;
    latest.current.scrollTop = element.current.scrollTop;
  };
  const onScroll = (): void => {
    const scrollTop = element.current?.scrollTop ?? 0;
    const distance = Math.abs(scrollTop - latest.current.scrollTop);
    latest.current.scrollTop = scrollTop;
    if (excessUnits === 0 || distance === 0) return;
    const max = maxScrollTop();
    if (distance > SCROLLBAR_JUMP_PX) {
      const isAtBottom = scrollTop > max - 2;
      skipTo(isAtBottom ? 1 : scrollTop / max);
    } else if (scrollTop < SCROLLBAR_JUMP_PX || scrollTop > max - SCROLLBAR_JUMP_PX) {
      // Near either end of the element, shift the part of the list that it holds, so that scrolling can continue.
      scrollTo(offset());
    }
  };
  // A very long list does not fit in the scrolled element, so handle the mouse wheel here. The browser would stop at
  // the element's end, before the list's end.
  const onWheel = useEffectEvent((event: WheelEvent) => {
    if (event.ctrlKey || event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
    event.preventDefault();
    scrollTo(offset() + event.deltaY);
  });
  const isTooLong = excessUnits > 0;
  useEffect(() => {
    const listeners = new AbortController();
    if (isTooLong) element.current?.addEventListener('wheel', onWheel, { passive: false, signal: listeners.signal });
    return () => listeners.abort();
  }, [element, isTooLong]);
  useLayoutEffect(() => {
    latest.current.skippedUnits = Math.min(latest.current.skippedUnits, excessUnits);
    setSkippedUnits(latest.current.skippedUnits);
  }, [excessUnits]);

  // If the list has just become shorter, `skippedUnits` is too large until the effect above has run.
  const validSkippedUnits = Math.min(skippedUnits, excessUnits);
  return {
    visibleUnits: virtualizer
      .getVirtualItems()
      .map(({ index }) => Math.min(index, elementUnits - 1) + validSkippedUnits),
    height: elementUnits * UNIT_HEIGHT,
    skippedUnits: validSkippedUnits,
    offset,
    scrollTo,
    onScroll,
  };
}
