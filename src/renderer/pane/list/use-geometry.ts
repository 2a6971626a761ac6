import { type RefObject, useLayoutEffect, useMemo, useState } from 'react';
import { useApp } from '../../app/store.ts';
import { useView, useViewState } from '../context.ts';
import { Geometry, tileOf } from '../geometry.ts';

const NARROW = 456;

export function useGeometry(element: RefObject<HTMLElement | null>): Geometry {
  const view = useView();
  const groups = useViewState((state) => state.snapshot?.groups);
  const total = useViewState((state) => state.snapshot?.total ?? 0);
  const isList = useViewState((state) => state.layout !== 'thumbnails');
  const tile = tileOf(useApp((state) => state.preferences.tileSize));
  const [{ tiles, isNarrow }, setRoom] = useState({ tiles: 1, isNarrow: true });
  useLayoutEffect(() => {
    const list = element.current as HTMLElement;
    const measure = (): void => {
      const room = {
        tiles: Math.max(1, Math.floor(list.clientWidth / tile.width)),
        isNarrow: list.clientWidth < NARROW,
      };
      setRoom((before) => (before.tiles === room.tiles && before.isNarrow === room.isNarrow ? before : room));
    };
    const observer = new ResizeObserver(measure);
    observer.observe(list);
    measure();
    return () => observer.disconnect();
  }, [element, tile.width]);
  useLayoutEffect(() => view.set({ isNarrow }), [view, isNarrow]);
  const [perLine, lineSlots] = isList ? [1, 1] : [tiles, tile.slots];
  return useMemo(() => new Geometry(groups ?? [], total, perLine, lineSlots), [groups, total, perLine, lineSlots]);
}
