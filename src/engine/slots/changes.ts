// The types that describe what a job did to the items of one folder. `apply` takes them as its input.

import type { Comments } from '../pages/model.ts';
import type { Destination, IsVisible } from '../pages/sequence.ts';

export interface RemovedItem {
  name: string;
  id?: string;
  /** Whether the item's entry has been written to the pages.yaml of the folder that the item moved to. */
  takesEntry?: boolean;
}

export interface InsertedItem {
  name: string;
  id?: string;
  /** The YAML comments on the item's entry in the pages.yaml of the folder that the item comes from. */
  comments?: Comments;
}

/** An item that comes back to the folder, from the trash or by Undo. */
export interface ReturningItem extends InsertedItem {
  /** The name that the item had when it left. It differs from `name` if another item has taken that name since. */
  formerName: string;
}

/** Where in a folder's order items are inserted. */
export interface SlotInsertPosition {
  /** For example `{ after: 'a.md' }`. The item that is named here is called the anchor. */
  to?: Destination;
  /** The anchor's id, by which the anchor is found if it has been renamed. */
  anchorId?: string;
}

/**
 * Items that are inserted together. Without `to`, they go just before the `...` entry of pages.yaml, which stands for
 * all unlisted items, or to the end if there is no such entry.
 */
export interface Insertion extends SlotInsertPosition {
  items: InsertedItem[];
  /**
   * The items come from a manual order and keep it, even if this folder's pages.yaml already lists the same
   * names in another order.
   */
  isArranged?: boolean;
  /** The items are added to pages.yaml even in a folder whose new items are normally left out of that file. */
  needsEntries?: boolean;
  /** The user chose the position. Without this, an item that replaces another takes the replaced item's position. */
  isAimed?: boolean;
  /** When the job started. An item that the user has moved in the order since then stays where it is. */
  startedAt?: number;
}

/** What a job did to the items of one folder. `apply` handles the fields from top to bottom. */
export interface OrderChanges {
  /** The names as the window showed them. Set only if that order is to replace the saved order. */
  shown?: string[];
  removed?: RemovedItem[];
  /** All of these renames happen at the same time, so two items can swap their names. */
  newNamesByOld?: Map<string, string>;
  returned?: ReturningItem[];
  /**
   * The folder's item names in the order from before the job that is being undone. A returning item whose position is
   * no longer stored goes next to its neighbours in this list.
   */
  earlierNames?: string[];
  inserted?: Insertion[];
}

export interface ApplyOptions {
  now: number;
  /** Whether the user sees an item in the window. Items that the user does not see are not added to pages.yaml. */
  isVisible: IsVisible;
  /**
   * False if the items that pages.yaml does not list are meant to be sorted automatically. New items then need not
   * be added to that file.
   */
  listsAllItems: boolean;
  /** Whether the item that had `earlierId` has `id` now. An item gets a new id when it moves to another drive. */
  isSameItem?(earlierId: string, id: string): boolean;
}
