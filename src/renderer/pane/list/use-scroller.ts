import { useVirtualizer } from '@tanstack/react-virtual';
import { type RefObject, useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import { SLOT_HEIGHT } from './geometry.ts';

/** An element can be only about 33 million device pixels tall; this many slots fit at any display scale. */
const MAX_SLOTS = 120_000;
/** The virtualizer measures every slot anew when their count changes, so it is told a round one. */
const COUNT_STEP = 4000;
/** Further than a wheel or a key scrolls in one frame, and less than one pixel of the scrollbar in a capped list. */
const JUMP = 3000;

export interface Scroller {
  slots: number[];
  height: number;
  /** How many slots lie above the scrolling element's top. */
  skipped: number;
  /** The scroll position in the whole list, in pixels. */
  offset(): number;
  scrollTo(offset: number): void;
  onScroll(): void;
}

/** Scrolls any number of slots: the scrollbar maps to the whole list, while wheel and keys move one to one. */
export function useScroller(element: RefObject<HTMLElement | null>, count: number): Scroller {
  const capped = Math.min(count, MAX_SLOTS);
  const surplus = count - capped;
  const [skipped, setSkipped] = useState(0);
  const last = useRef({ top: 0, skipped: 0 });
  const virtualizer = useVirtualizer({
    count: Math.ceil(capped / COUNT_STEP) * COUNT_STEP,
    getScrollElement: () => element.current,
    estimateSize: () => SLOT_HEIGHT,
    overscan: 12,
  });

  const range = (): number => Math.max(1, (capped + 1) * SLOT_HEIGHT - (element.current?.clientHeight ?? 0));
  const skip = (fraction: number): void => {
    last.current.skipped = Math.round(Math.max(0, Math.min(fraction, 1)) * surplus);
    setSkipped(last.current.skipped);
  };
  const offset = (): number => (element.current?.scrollTop ?? 0) + last.current.skipped * SLOT_HEIGHT;
  const scrollTo = (wanted: number): void => {
    if (!element.current) return;
    skip(wanted / (range() + surplus * SLOT_HEIGHT));
    element.current.scrollTop = wanted - last.current.skipped * SLOT_HEIGHT;
    last.current.top = element.current.scrollTop;
  };
  const onScroll = (): void => {
    const top = element.current?.scrollTop ?? 0;
    const moved = Math.abs(top - last.current.top);
    last.current.top = top;
    if (surplus === 0 || moved === 0) return;
    if (moved > JUMP) skip(top > range() - 2 ? 1 : top / range());
    else if (top < JUMP || top > range() - JUMP) scrollTo(offset());
  };
  // Left to the browser, the wheel would stop at the capped element's end, short of the list's.
  const onWheel = useEffectEvent((event: WheelEvent) => {
    if (event.ctrlKey || event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
    event.preventDefault();
    scrollTo(offset() + event.deltaY);
  });
  const isCapped = surplus > 0;
  useEffect(() => {
    const listening = new AbortController();
    if (isCapped) element.current?.addEventListener('wheel', onWheel, { passive: false, signal: listening.signal });
    return () => listening.abort();
  }, [element, isCapped]);
  useLayoutEffect(() => {
    last.current.skipped = Math.min(last.current.skipped, surplus);
    setSkipped(last.current.skipped);
  }, [surplus]);

  const above = Math.min(skipped, surplus);
  return {
    slots: virtualizer.getVirtualItems().map(({ index }) => Math.min(index, capped - 1) + above),
    height: capped * SLOT_HEIGHT,
    skipped: above,
    offset,
    scrollTo,
    onScroll,
  };
}
