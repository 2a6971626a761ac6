import type { Prose } from '../../../engine/prose.ts';
import type { JsonSpec } from '../../../engine/spec.ts';
import type { Failure, Layout, Reply, Row, Snapshot, ViewPosition } from '../../../shared/contract.ts';

/** A folder to show, with the scroll position, selection and filter to restore. A pane's history is made of visits. */
export interface Visit {
  path: string;
  /** The row to show at the top of the list. */
  top?: number;
  /** The paths of the items to select. */
  selectPaths?: string[];
  filter?: string;
  /** Whether the filter also searches subfolders. */
  isSearch?: boolean;
}

/** Tells the list where to scroll. An empty request leaves the scroll position as it is. */
export interface ScrollRequest {
  /** The row to show at the top of the list. */
  top?: number;
  /**
   * Set this so that nothing seems to move. If 10 pixels of the current top row are scrolled out of view, 10 pixels of
   * the new top row will be too.
   */
  keepOffset?: boolean;
  /** A row to bring into view with as little scrolling as possible. */
  reveal?: number;
}

/** The item whose name the user is editing. */
export interface RenameInProgress {
  path: string;
  /** The item's path and file system id, read when the text field for renaming opened. */
  item: Promise<Reply<'pick'>>;
  /** A name that the user entered and the job refused. The field shows this name instead of the item's name. */
  refusedName?: string;
}

export interface ViewState extends Omit<ViewPosition, 'top'> {
  /** The sort that the user has asked for. While sorting is in progress, `snapshot.spec` is still the previous sort. */
  spec: JsonSpec;
  /**
   * The last sort settings other than manual order. While the view is in manual order, the list keeps showing the
   * columns of this sort, and the user can return to it.
   */
  lastSort: JsonSpec;
  /**
   * True until `spec` has been sent to the main process. Until then, replies have the old sort and must not reset it.
   */
  isSpecUnsent?: boolean;
  filter: string;
  /** Whether the filter also searches subfolders. */
  isSearch: boolean;
  layout: Layout;
  /** The width of the list in pixels. */
  width?: number;
  /**
   * The list's minimum height, in units of `UNIT_HEIGHT`. A dragged folder is closed during the drag, and this keeps
   * the list from getting shorter, which would move the rows under the pointer.
   */
  minHeightInUnits?: number;
  /** Undefined until the folder is loaded, and if it cannot be shown. */
  snapshot?: Snapshot;
  /** The loaded rows, by row number. Only the rows near the screen and near the cursor are loaded. */
  rows: Map<number, Row>;
  /** The values of the Title and Words columns, by path. */
  prose: Map<string, Prose>;
  /** The number of items in each folder, by path. The Size column shows it. */
  itemCounts: Map<string, number | undefined>;
  isBusy: boolean;
  /** Why the folder cannot be shown. */
  failure?: Failure;
  /** A translated text for the status bar, such as "Copied 3 items." */
  confirmation?: string;
  /** A translated text for a banner, which explains why the cursor's row has its position. */
  explanation?: string;
  renaming?: RenameInProgress;
  scroll: ScrollRequest;
}
