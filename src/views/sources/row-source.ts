import { hasManualOrder } from '../../disk/read/folder.ts';
import { addToList } from '../../engine/group-by.ts';
import { asManual, type JsonSpec } from '../../engine/spec.ts';
import type { Message } from '../../messages/message.ts';
import type { Preferences, Request, Snapshot } from '../../shared/contract.ts';
import type { Move } from '../../shared/paths.ts';
import { type Ranges, rowsOf } from '../../shared/ranges.ts';
import type { FolderState } from '../folders/cached-folder.ts';
import type { Level } from './level.ts';
import type { TreeOrder } from './outline/branch.ts';
import type { LevelSpan } from './outline/flatten.ts';

/** The window's `show` request, together with the settings that the main process adds to it. */
export type ShowRequest = Request<'show'> &
  Pick<Preferences, 'showHidden' | 'defaultSpec' | 'rules'> & {
    /** The sort that the user last chose for this folder. */
    savedSpec?: JsonSpec;
    /** The paths of the subfolders that are expanded when an outline is first shown. */
    expandedPaths?: string[];
  };

/** The additional data that the rows of an outline have. */
export interface OutlineState {
  /** For each folder in `Rows.levels`, at the same index: which rows belong to that folder. */
  spans: LevelSpan[];
  order: TreeOrder;
  filter: string;
  /** For each folder that cannot be expanded, its path and the reason. */
  errors: Map<string, Message>;
  /** Whether some folders stay collapsed because the outline has reached its size limit. */
  isAtLimit: boolean;
  /**
   * The paths of all expanded folders, to be saved in the settings. Absent if they are the same as at the last update.
   */
  expandedPaths?: string[];
}

/** What a view shows at one moment. */
export interface Rows extends Pick<Snapshot, 'spec' | 'progress' | 'search'> {
  /** The folders whose items are shown. The view's own folder comes first, followed by any expanded subfolders. */
  levels: Level[];
  /** For each row, the id of its item. Ids count within one folder: they are indexes into its `listing.names`. */
  ids: Uint32Array;
  /** For each row, the index in `levels` of the folder that contains its item. Only an outline has this. */
  levelIndexByRow?: Uint32Array;
  /** How many rows there would be without the filter. */
  unfilteredTotal: number;
  outline?: OutlineState;
}

/** Produces a view's rows: from one folder, a search, an outline or the trash. */
export interface RowSource {
  update(request: ShowRequest): Promise<Rows>;
  /**
   * Called when a job has ended. It is needed only for changes that `FolderCache` does
   * not handle, as in search results.
   */
  applyJobChanges?(paths: string[], movedFolders: Move[]): void;
  close(): void;
}

export const levelAt = ({ levels, levelIndexByRow }: Rows, row: number): Level => levels[levelIndexByRow?.[row] ?? 0];

export const findLevel = ({ levels }: Rows, path: string): Level | undefined =>
  levels.find(({ folder }) => folder.path === path);

export const nameAt = (rows: Rows, row: number): string => levelAt(rows, row).folder.listing.names[rows.ids[row]];

export const pathAt = (rows: Rows, row: number): string => levelAt(rows, row).folder.listing.pathOf(rows.ids[row]);

export const pathsAt = (rows: Rows, selection: Ranges): string[] =>
  Array.from(rowsOf(selection, rows.ids.length), (row) => pathAt(rows, row));

/** The item ids of these rows, grouped by the folder that contains them. */
export function idsByLevel(rows: Rows, rowNumbers: Iterable<number>): Map<Level, number[]> {
  const groups = new Map<Level, number[]>();
  for (const row of rowNumbers) addToList(groups, levelAt(rows, row), rows.ids[row]);
  return groups;
}

/** The sort for a folder: the user's last choice for it, or else its manual order, or else the default sort. */
export const specFor = ({ file }: FolderState, { savedSpec, defaultSpec }: ShowRequest): JsonSpec =>
  savedSpec ?? (hasManualOrder(file) ? asManual(defaultSpec) : defaultSpec);

/** Adds the rules from the preferences that pin items to the top or the bottom. They follow the folder's own rules. */
export const withGlobalRules = (spec: JsonSpec, { rules }: ShowRequest): JsonSpec => ({
  ...spec,
  rules: [...(spec.rules ?? []), ...rules],
});
