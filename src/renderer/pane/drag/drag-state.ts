import { create } from 'zustand';
import type { FolderInsertPosition } from '../../../shared/contract.ts';
import type { Gap } from '../list/geometry.ts';
import type { Pane } from '../pane.ts';
import type { View } from '../view/view.ts';

/** A folder that would receive a drop, and the element to highlight for it. */
export interface DropFolder {
  path: string;
  element: Element;
}

/** What is under the pointer during a drag. If neither `into` nor `gap` is set, a drop does nothing. */
export interface DropTarget {
  x: number;
  y: number;
  /** The pane whose list is under the pointer. */
  pane?: Pane;
  /** Set if a drop would put the items into a folder. */
  into?: DropFolder;
  /** Set if a drop would insert the items between two rows. `depth` is the nesting depth there, in an outline only. */
  gap?: Gap & { position: FolderInsertPosition; depth?: number };
}

export interface Drag extends DropTarget {
  isCopy: boolean;
  /**
   * The view that the dragged rows come from, and a label such as "3 items". Undefined for files from another program.
   */
  source?: { view: View; label: string };
}

/** The drag that is in progress. All panes share this store, because a drag can cross from one pane to another. */
export const useDrag = create<{ drag?: Drag }>(() => ({}));

export const showDrag = (drag: Drag | undefined): void => useDrag.setState({ drag });
