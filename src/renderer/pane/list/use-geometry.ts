import { type RefObject, useLayoutEffect, useMemo, useState } from 'react';
import { useApp } from '../../app/store.ts';
import { useView, useViewState } from '../context.ts';
import { Geometry, tileOf } from './geometry.ts';

export function useGeometry(element: RefObject<HTMLElement | null>): Geometry {
  const view = useView();
  const groups = useViewState((state) => state.snapshot?.groups);
  const total = useViewState((state) => state.snapshot?.total ?? 0);
  const isList = useViewState((state) => state.layout !== 'thumbnails');
  const tile = tileOf(useApp((state) => state.preferences.tileSize));
  const [width, setWidth] = useState<number>();
  useLayoutEffect(() => {
    const list = element.current as HTMLElement;
    const observer = new ResizeObserver(() => setWidth(list.clientWidth));
    observer.observe(list);
    setWidth(list.clientWidth);
    return () => observer.disconnect();
  }, [element]);
  useLayoutEffect(() => view.set({ width }), [view, width]);
  const tiles = Math.max(1, Math.floor((width ?? 0) / tile.width));
  const [perLine, lineSlots] = isList ? [1, 1] : [tiles, tile.slots];
  return useMemo(() => new Geometry(groups ?? [], total, perLine, lineSlots), [groups, total, perLine, lineSlots]);
}
