import { type RefObject, useLayoutEffect, useMemo, useState } from 'react';
import { useView, useViewState } from '../context.ts';
import { Geometry, TILE_SLOTS, TILE_WIDTH } from '../geometry.ts';

const NARROW_TILES = 2;

export function useGeometry(element: RefObject<HTMLElement | null>): Geometry {
  const view = useView();
  const groups = useViewState((state) => state.snapshot?.groups);
  const total = useViewState((state) => state.snapshot?.total ?? 0);
  const isList = useViewState((state) => state.layout !== 'thumbnails');
  const [tiles, setTiles] = useState(1);
  useLayoutEffect(() => {
    const list = element.current as HTMLElement;
    const measure = (): void => setTiles(Math.max(1, Math.floor(list.clientWidth / TILE_WIDTH)));
    const observer = new ResizeObserver(measure);
    observer.observe(list);
    measure();
    return () => observer.disconnect();
  }, [element]);
  useLayoutEffect(() => view.set({ isNarrow: tiles <= NARROW_TILES }), [view, tiles]);
  const [perLine, lineSlots] = isList ? [1, 1] : [tiles, TILE_SLOTS];
  return useMemo(() => new Geometry(groups ?? [], total, perLine, lineSlots), [groups, total, perLine, lineSlots]);
}
