// The data that the window, the main process and the job threads exchange about jobs. A job is one action of the user
// that changes files, such as a copy or a rename.

import type { Stats } from '../engine/listing.ts';
import type { Destination } from '../engine/pages/sequence.ts';
import type { Message } from '../messages/message.ts';
import type { Move } from './paths.ts';

export const JOB_KIND_NAMES = [
  'copy',
  'create',
  'delete',
  'editOrder',
  'export',
  'move',
  'rename',
  'reorder',
  'restore',
  'restoreOrder',
  'trash',
] as const;
export type JobKindName = (typeof JOB_KIND_NAMES)[number];

/**
 * A file or folder that the user chose. A job compares `id`, so it never acts on another item that has this path later.
 */
export interface ItemRef {
  path: string;
  id: string;
}

/** The order in which the window showed a folder. The job saves this order as the folder's manual order. */
export interface ShownOrder {
  /** The names, joined by NUL characters. One string is copied between threads much faster than an array. */
  names: string;
  /**
   * The hash of the pages.yaml that the user agreed to replace. If the file has changed since, the job keeps its order.
   */
  replaces: string;
}

/** The folder that a job puts items into, or whose order it changes. */
export interface JobTarget {
  folder: ItemRef;
  /** The insert position in the folder's order, such as `{ after: 'a.md' }`. */
  at?: Destination;
  /** The id of the item that `at` names. It finds that item again if the item is renamed before the job ends. */
  anchorId?: string;
  showHidden?: boolean;
  shown?: ShownOrder;
  /**
   * What the window knew of the folder. If the folder still has this `stamp`, the job does not read it again. `names`
   * are in the saved order. They are left out if `shown` holds the names.
   */
  known?: { stamp: string; names?: string };
  /**
   * Whether the user chose the insert position, as by a drop between two rows. If not, an item that replaces another
   * item gets the position of the replaced item.
   */
  isAimed?: boolean;
}

/**
 * The items that a job copies or moves into one folder, in order. `arrival` is the name and id that an item has in that
 * folder, and is absent until the item has arrived.
 */
export type ArrivalSequence = { path: string; arrival?: { name: string; id: string } }[];

/** What Retry and Resume need to know about the earlier attempts of a copy or a move. */
export interface Resumption {
  /** All items of the first attempt, in order. The remaining items are inserted beside the items that have arrived. */
  sequence: ArrivalSequence;
  /** Like `sequence`, for each folder that items are merged into. The key is the path of that folder. */
  mergeSequences: Record<string, ArrivalSequence>;
  /** The user's answers to name conflicts. The key is the path of the source item. */
  choices: Record<string, Choice>;
  /** The journal's steps for items that arrived while their order could not be saved. */
  unsavedSteps: unknown[];
  /** `startedAt` is when the first attempt started, and `endedAt` is when the last attempt ended. */
  startedAt: number;
  endedAt: number;
}

/** A complete description of an action, as plain data. Later changes in the window do not affect it. */
export interface JobRequest<Options = unknown> {
  kind: string;
  items: ItemRef[];
  /** Whether the user chose the items in a folder that was shown in its manual order. */
  isArranged?: boolean;
  target?: JobTarget;
  options: Options;
  resumption?: Resumption;
}

/** An item is to be put into a folder in which its name is already taken. */
export interface Conflict {
  name: string;
  /** `from` and `to` are the names of the source folder and the target folder. */
  from: string;
  to: string;
  canMerge?: boolean;
  /** The item that is being copied or moved. Absent for an export. */
  arriving?: Stats & { isFolder: boolean };
  /**
   * The item that already has the name. Absent if the conflict is between two items that are both being copied or
   * moved.
   */
  existing?: Stats & { isFolder: boolean };
  /** For an export into a folder: the names of the items in that folder that Replace would remove. */
  replaced?: string[];
  /** For an export into a folder: the names of the items in that folder that Replace would keep. */
  kept?: string[];
}

export const CHOICES = ['keepBoth', 'skip', 'replace', 'merge', 'rename', 'delete', 'proceed'] as const;
export type Choice = (typeof CHOICES)[number];

/**
 * A limit of a drive that the user is asked about: the drive refuses the item's name, stores no links, has no trash, or
 * lacks space. Depending on the kind, the user can skip, rename or delete the item.
 */
export type Obstacle = { name: string } & (
  | { kind: 'name'; cause: Message; offer: string }
  | { kind: 'link' }
  | { kind: 'trash'; isFolder: boolean }
  /** The export fits only if `deletable`, the files of an earlier export, are deleted first. Sizes are in bytes. */
  | { kind: 'room'; needed: number; free: number; deletable: string[] }
);

/**
 * A reason to ask the user before an undo goes ahead. The reason `stays` means that the change to this item cannot be
 * undone, and the item stays as it is.
 */
export interface UndoWarning {
  name: string;
  reason: 'changed' | 'replaced' | 'originalGone' | 'originalUnknown' | 'stays';
  /** For the reason `stays`: why the change cannot be undone. */
  cause?: Message;
}

export interface UndoQuestion {
  direction: 'undo' | 'redo';
  label: Message;
  /** Only the first warnings, if there are many. `count` is the total number. */
  warnings: UndoWarning[];
  count: number;
}

export type Question = ConflictQuestion | { id: string; obstacle: Obstacle } | { id: string; undo: UndoQuestion };

/**
 * Asks about the first of `conflicts`. An answer with `forAll` applies to all `count` conflicts that are known now, but
 * not to conflicts that the job finds later.
 */
export interface ConflictQuestion {
  id: string;
  conflicts: Conflict[];
  count: number;
}

export interface Answer {
  choice: Choice;
  forAll: boolean;
}

export interface JobProgress {
  /** The name of the item that the job is working on. */
  name: string;
  done: number;
  total: number;
  bytes: number;
  totalBytes?: number;
  /** While an item is being copied: the path that the copy will have. */
  arriving?: string;
}

export interface ItemFailure {
  path?: string;
  message: Message;
}

export interface JobStatus {
  id: string;
  /** A title, such as "Copy “a.txt”". */
  label: Message;
  folders: string[];
  startedAt: number;
  /** The id of an earlier, failed attempt at the same undo. This job replaces that attempt in the Activity list. */
  supersedes?: string;
  /** Whether the job ended before the app was last started. */
  isEarlier?: boolean;
  /** `interrupted` means that a crash, a full disk or a disconnected drive stopped the job. */
  state: 'waiting' | 'running' | 'done' | 'failed' | 'cancelled' | 'interrupted';
  question?: Question;
  progress?: JobProgress & { bytesPerSecond?: number; secondsLeft?: number };
  /** A sentence about what the job did, such as "Copied 3 items." Absent until the job ends, and if it did nothing. */
  outcome?: Message;
  /** The file or folder that an export has created. */
  result?: { path: string; isFolder: boolean };
  /** Only the first failures, if there are many. `failureCount` is the total number. */
  failures: ItemFailure[];
  failureCount: number;
  canRetry: boolean;
  canUndo: boolean;
}

export type JobEnding = Pick<JobStatus, 'state' | 'outcome' | 'failures' | 'failureCount'>;

/** What the window needs to know to update its selection and its paths when a job ends. */
export interface JobEffects {
  /** The paths of the items that the job created, copied, moved or renamed. */
  arrived: string[];
  /** The old and new paths of the folders that the job moved or renamed. */
  movedFolders: Move[];
}

export const hasEnded = ({ state }: JobStatus): boolean => state !== 'waiting' && state !== 'running';

export const hasFailed = ({ state }: JobStatus): boolean => state === 'failed' || state === 'interrupted';
