import type { Prose } from '../../../engine/prose.ts';
import type { JsonSpec } from '../../../engine/spec.ts';
import type { Failure, Layout, Place, Reply, Row, Snapshot } from '../../../shared/contract.ts';

/** A folder, and where the user was in it. */
export interface Visit {
  path: string;
  top?: number;
  /** The paths of the items to select. */
  landOn?: string[];
  filter?: string;
  searches?: boolean;
}

/** A wish for the list: put a row at the top, or just bring one into view. */
export interface ScrollRequest {
  top?: number;
  /** Keeps the part of the top row that is scrolled away, so that nothing on screen moves. */
  keepOffset?: boolean;
  reveal?: number;
}

/** The item whose name is being edited, with what was typed if that was refused. */
export interface Renaming {
  path: string;
  item: Promise<Reply<'pick'>>;
  typed?: string;
}

export interface ViewState extends Omit<Place, 'top'> {
  /** The sort asked for. It runs ahead of the snapshot's while a sort is under way. */
  spec: JsonSpec;
  /** The sort before the manual order: its columns stay, and leaving manual order returns to it. */
  lastSort: JsonSpec;
  /** True until main has been told of `spec`, so that no answer meanwhile puts the old one back. */
  isSpecUnsent?: boolean;
  filter: string;
  /** Whether the filter is looked for in subfolders too. */
  searches: boolean;
  layout: Layout;
  /** How wide the list is. */
  width?: number;
  /** Keeps the list as long as it was while a dragged folder is closed, so that no row shifts under the pointer. */
  leastSlots?: number;
  snapshot?: Snapshot;
  rows: Map<number, Row>;
  /** By path, for the Title and Words columns. */
  prose: Map<string, Prose>;
  /** By path, how many items a folder holds. */
  counts: Map<string, number | undefined>;
  isBusy: boolean;
  /** Why the folder cannot be shown. */
  failure?: Failure;
  confirmation?: string;
  explanation?: string;
  renaming?: Renaming;
  scroll: ScrollRequest;
}
