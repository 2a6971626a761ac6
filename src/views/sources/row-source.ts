import type { JsonSpec } from '../../engine/spec.ts';
import type { Preferences, Request, Snapshot } from '../../shared/contract.ts';
import type { Move } from '../../shared/paths.ts';
import type { Level } from './level.ts';
import type { TreeOrder } from './outline/branch.ts';
import type { Span } from './outline/flatten.ts';

/** The window's request, with the settings that bear on it. */
export type ShowRequest = Request<'show'> &
  Pick<Preferences, 'showHidden' | 'defaultSpec' | 'rules'> & {
    remembered?: JsonSpec;
    /** The folders below that an outline starts with open. */
    opened?: string[];
  };

/** What rows have besides when they are a tree. */
export interface Outline {
  /** One for each level. */
  spans: Span[];
  order: TreeOrder;
  filter: string;
  /** By path, why a folder does not open. */
  faults: Map<string, string>;
  /** Whether folders were left closed because so much is open. */
  isFull: boolean;
  /** The open folders, if they have changed. */
  opened?: string[];
}

/** What a view shows at one moment. */
export interface Rows extends Pick<Snapshot, 'spec' | 'progress' | 'search'> {
  /** The first is that of the view's own folder. */
  levels: Level[];
  /** For each row, its item in its level's listing. */
  ids: Uint32Array;
  /** For each row, the index of its level, where there are several. */
  levelOf?: Uint32Array;
  /** How many rows there would be without the filter. */
  unfilteredTotal: number;
  outline?: Outline;
}

/** Where a view's rows come from: one folder, a search, or a tree. */
export interface RowSource {
  update(request: ShowRequest): Promise<Rows>;
  /** Takes in the paths that a job has changed, unless the folders' own watches do. */
  noteChanges?(paths: string[], movedFolders: Move[]): void;
  close(): void;
}

export const levelAt = ({ levels, levelOf }: Rows, row: number): Level => levels[levelOf?.[row] ?? 0];

export const pathAt = (rows: Rows, row: number): string => levelAt(rows, row).folder.listing.pathOf(rows.ids[row]);

export const nameAt = (rows: Rows, row: number): string => levelAt(rows, row).folder.listing.names[rows.ids[row]];

/** The folder's own rules come before those for everywhere. */
export const withRules = (spec: JsonSpec, { rules }: ShowRequest): JsonSpec => ({
  ...spec,
  rules: [...(spec.rules ?? []), ...rules],
});

/** How long a showing waits for a few files' media. */
export const mediaDeadline = (): number => performance.now() + 1000;
