import { create } from 'zustand';
import type { FolderSpot } from '../../../shared/contract.ts';
import type { Gap } from '../list/geometry.ts';
import type { Pane } from '../pane.ts';
import type { View } from '../view/view.ts';

/** What a drop would do: go `into` a folder, land in a `gap` of a pane, or nothing. */
export interface Aim {
  x: number;
  y: number;
  /** The pane whose list is under the pointer. */
  pane?: Pane;
  into?: { path: string; element: Element };
  gap?: Gap & { spot: FolderSpot; depth?: number };
}

export interface Drag extends Aim {
  isCopy: boolean;
  /** The view that the rows come from, and what they are called. Files from another program have none. */
  source?: { view: View; label: string };
}

/** The one pointer drags one thing at a time, across all panes. */
export const useDrag = create<{ drag?: Drag }>(() => ({}));

export const showDrag = (drag: Drag | undefined): void => useDrag.setState({ drag });
