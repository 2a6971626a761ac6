// The slide that is shown is the view's cursor, so whatever is done to it is done in the list too.
import { useEffect, useState } from 'react';
import { logUnlessOrdinary } from '../../../engine/log.ts';
import { parentOf } from '../../../shared/crumbs.ts';
import { call } from '../../app/api.ts';
import { reorder } from '../../pane/changes/reorder.ts';
import { useView, useViewState } from '../../pane/context.ts';
import { select } from '../../pane/view/selection.ts';
import type { View } from '../../pane/view/view.ts';

const known = new WeakMap<View, { revision: number; rows: Promise<number[]> }>();

/** The rows of the pictures and films. */
export function slidesOf(view: View): Promise<number[]> {
  const { revision } = view.revision;
  if (known.get(view)?.revision !== revision) known.set(view, { revision, rows: call('slideRows', view.revision) });
  return known.get(view)?.rows as Promise<number[]>;
}

export function useSlides(): number[] | undefined {
  const view = useView();
  const revision = useViewState((state) => state.snapshot?.revision);
  const [slides, setSlides] = useState<number[]>();
  useEffect(() => {
    let isCurrent = true;
    if (revision === undefined) setSlides([]);
    else
      slidesOf(view).then(
        (rows) => isCurrent && setSlides(rows),
        (error) => logUnlessOrdinary('Finding slides', error),
      );
    return () => {
      isCurrent = false;
    };
  }, [view, revision]);
  return slides;
}

export type Way = 'previous' | 'next' | 'first' | 'last' | 'here';

async function rowOf(view: View, way: Way): Promise<number | undefined> {
  const [slides, { cursor }] = [await slidesOf(view), view.state];
  if (way === 'previous') return slides.findLast((row) => row < cursor);
  if (way === 'next') return slides.find((row) => row > cursor);
  return way === 'here' ? (slides.find((row) => row >= cursor) ?? slides.at(0)) : slides.at(way === 'first' ? 0 : -1);
}

/** Tells whether there is such a slide. */
export async function showSlide(view: View, way: Way): Promise<boolean> {
  const row = await rowOf(view, way);
  if (row === undefined) return false;
  await view.rowAt(row);
  select(view, row, 'only');
  return true;
}

/** Moves the slide past another, whatever else lies between them. */
export async function moveSlide(view: View, way: Way): Promise<void> {
  const { cursor } = view.state;
  const row = await rowOf(view, way);
  if (row === undefined || row === cursor) return;
  const [own, other] = await Promise.all([cursor, row].map((each) => view.rowAt(each)));
  if (own && other && parentOf(own.path) !== parentOf(other.path))
    return view.set({ confirmation: 'It is at the end of its folder' });
  await reorder(view, { row, side: row < cursor ? 'before' : 'after' });
}
