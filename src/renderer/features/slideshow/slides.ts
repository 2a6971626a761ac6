// The slideshow shows the row under the list's cursor. So going to a slide selects its row, and moving a slide
// changes the folder's manual order.

import { useEffect, useState } from 'react';
import { logUnlessOrdinary } from '../../../engine/log.ts';
import { t } from '../../../messages/translate.ts';
import { parentOf } from '../../../shared/breadcrumbs.ts';
import { call } from '../../app/api.ts';
import { reorder } from '../../pane/changes/reorder.ts';
import { useView, useViewState } from '../../pane/context.ts';
import { select } from '../../pane/view/selection.ts';
import type { View } from '../../pane/view/view.ts';

const slideCache = new WeakMap<View, { revision: number; rows: Promise<number[]> }>();

/** The row numbers of the pictures and videos that the view currently lists. */
function slidesOf(view: View): Promise<number[]> {
  const { revision } = view.revision;
  const cached = slideCache.get(view);
  if (cached?.revision === revision) return cached.rows;
  const rows = call('slideRows', view.revision);
  slideCache.set(view, { revision, rows });
  return rows;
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

/**
 * Which slide to go to, relative to the cursor. `nearest` is the slide at or after the cursor, or the
 * first slide if there is none.
 */
export type SlideTarget = 'previous' | 'next' | 'first' | 'last' | 'nearest';

async function rowOf(view: View, target: SlideTarget): Promise<number | undefined> {
  const slides = await slidesOf(view);
  const { cursor } = view.state;
  switch (target) {
    case 'previous':
      return slides.findLast((row) => row < cursor);
    case 'next':
      return slides.find((row) => row > cursor);
    case 'first':
      return slides.at(0);
    case 'last':
      return slides.at(-1);
    case 'nearest':
      return slides.find((row) => row >= cursor) ?? slides.at(0);
  }
}

/** Goes to a slide. Resolves to false if there is no such slide, for example after the last slide. */
export async function showSlide(view: View, target: SlideTarget): Promise<boolean> {
  const row = await rowOf(view, target);
  if (row === undefined) return false;
  // Load the row before it is selected, so that the slideshow is never blank.
  await view.rowAt(row);
  select(view, row, 'only');
  return true;
}

/**
 * Moves the current slide in the manual order, to the other side of the slide `target`. It also passes any files
 * between the two that are not slides.
 */
export async function moveSlide(view: View, target: SlideTarget): Promise<void> {
  const { cursor } = view.state;
  const row = await rowOf(view, target);
  if (row === undefined || row === cursor) return;
  const [currentItem, targetItem] = await Promise.all([view.rowAt(cursor), view.rowAt(row)]);
  if (currentItem && targetItem && parentOf(currentItem.path) !== parentOf(targetItem.path)) {
    return view.set({ confirmation: t('slideshow.cannotLeaveFolder') });
  }
  await reorder(view, { type: 'row', row, side: row < cursor ? 'before' : 'after' });
}
