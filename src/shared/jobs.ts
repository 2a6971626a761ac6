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
 * A file or folder that the user chose. `id` identifies it on its drive. A job checks the id, so that it never acts on
 * another item that has taken over the path.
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
   * The hash of the pages.yaml that the user agreed to replace. If pages.yaml has changed since, the job keeps the
   * order in pages.yaml and ignores `names`.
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
   * Lets the job skip reading the folder. `stamp` is a fingerprint of the folder and its pages.yaml as the window
   * saw them. If it still matches, the job uses `names`, the folder's items in the saved order. `names` is absent
   * if `shown` already holds them.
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

/** What Retry and Resume need to continue a copy or a move that has stopped partway. */
export interface Resumption {
  /**
   * All items that the user originally asked to copy or move, in order. The remaining items are inserted beside those
   * that are already in the new folder, so that this order is kept.
   */
  sequence: ArrivalSequence;
  /** Like `sequence`, for each folder that items are merged into. The key is the path of that folder. */
  mergeSequences: Record<string, ArrivalSequence>;
  /** The user's answers to name conflicts. The key is the path of the source item. */
  choices: Record<string, Choice>;
  /**
   * The job's logged steps for items that were copied or moved, but whose positions could not be saved in pages.yaml.
   */
  unsavedSteps: unknown[];
  /** `startedAt` is when the job first started, before any retry. `endedAt` is when its latest run ended. */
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
   * The item that already has the name. Absent if the conflict is between two items that
   * are both being copied or moved.
   */
  existing?: Stats & { isFolder: boolean };
  /** For an export into a folder: the names of the items in that folder that Replace would remove. */
  replaced?: string[];
  /** For an export into a folder: the names of the items in that folder that Replace would keep. */
  kept?: string[];
  /** For an export: the replaced items that are not known to be copies of files that still exist. */
  mayBeOnlyCopies?: string[];
}

export const CHOICES = ['keepBoth', 'skip', 'replace', 'merge', 'rename', 'delete', 'proceed'] as const;
export type Choice = (typeof CHOICES)[number];

/**
 * A problem with a drive that a job asks the user about. The drive refuses the item's name (`name`), cannot store links
 * (`link`), has no trash (`trash`) or lacks space (`room`).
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
  /** The warnings. A long list is cut off, and `count` is the total number. */
  warnings: UndoWarning[];
  count: number;
}

export type Question =
  | ConflictQuestion
  | { type: 'obstacle'; id: string; obstacle: Obstacle }
  | { type: 'undo'; id: string; undo: UndoQuestion };

/**
 * Asks what to do about the name conflict `conflicts[0]`. An answer with `forAll` applies to all `count` conflicts that
 * are known now, but not to those that the job finds later.
 */
export interface ConflictQuestion {
  type: 'conflict';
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
  /** If this job repeats an undo that failed, the id of the failed job. This job replaces it in the Activity list. */
  supersedes?: string;
  /** Whether the job is from an earlier run of the app. */
  isEarlier?: boolean;
  /** `interrupted` means that a crash, a full disk or a disconnected drive stopped the job. */
  state: 'waiting' | 'running' | 'done' | 'failed' | 'cancelled' | 'interrupted';
  question?: Question;
  progress?: JobProgress & { bytesPerSecond?: number; secondsLeft?: number };
  /** A sentence about what the job did, such as "Copied 3 items." Absent until the job ends, and if it did nothing. */
  outcome?: Message;
  /** The file or folder that an export has created. */
  result?: { path: string; isFolder: boolean };
  /** The failures. A long list is cut off, and `failureCount` is the total number. */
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
