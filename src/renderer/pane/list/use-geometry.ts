import { type RefObject, useLayoutEffect, useMemo, useState } from 'react';
import { useApp } from '../../app/store.ts';
import { useView, useViewState } from '../context.ts';
import { Geometry, tileWidth } from './geometry.ts';

/** The geometry for the list's current width and layout. This also keeps `width` in the view's state up to date. */
export function useGeometry(element: RefObject<HTMLElement | null>): Geometry {
  const view = useView();
  const groups = useViewState((state) => state.snapshot?.groups);
  const total = useViewState((state) => state.snapshot?.total ?? 0);
  const showsTiles = useViewState((state) => state.layout === 'thumbnails');
  const tileSize = useApp((state) => state.preferences.tileSize);
  const [width, setWidth] = useState<number>();
  useLayoutEffect(() => {
    const list = element.current as HTMLElement;
    const observer = new ResizeObserver(() => setWidth(list.clientWidth));
    observer.observe(list);
    setWidth(list.clientWidth);
    return () => observer.disconnect();
  }, [element]);
  useLayoutEffect(() => view.set({ width }), [view, width]);
  const itemsPerLine = showsTiles ? Math.max(1, Math.floor((width ?? 0) / tileWidth(tileSize))) : 1;
  const unitsPerLine = showsTiles ? tileSize : 1;
  return useMemo(
    () => new Geometry(groups ?? [], total, itemsPerLine, unitsPerLine),
    [groups, total, itemsPerLine, unitsPerLine],
  );
}
