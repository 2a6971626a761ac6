// What the window, main and the job threads tell each other about jobs.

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

/** An item as it was when the user chose it. Whatever else has its path later is not it. */
export interface ItemRef {
  path: string;
  id: string;
}

/** The order that a folder was shown in, where that is to become its manual order. */
export interface ShownOrder {
  /** Joined by NUL, which copies between threads far faster than a list. */
  names: string;
  /** The hash of the pages.yaml that the user agreed to replace. */
  replaces: string;
}

export interface Target {
  folder: ItemRef;
  at?: Destination;
  /** The identity of the item that `at` names, in case that is renamed before the job ends. */
  anchorId?: string;
  showHidden?: boolean;
  shown?: ShownOrder;
  /** Spares the job reading the folder, if that still has this stamp. `names` are in the saved order, unless `shown` has them. */
  known?: { stamp: string; names?: string };
  /** Whether the user pointed at the place, so that an item which replaces another does not take that one's. */
  isAimed?: boolean;
}

/** The items that a job brings into one folder, in order. Those that have arrived have their name and id there. */
export type ArrivalSequence = { path: string; arrival?: { name: string; id: string } }[];

/** What the earlier tries of a copy or a move have settled. */
export interface Resumption {
  /** All items of the first try, in order. The rest are placed beside those that have an `arrival`. */
  sequence: ArrivalSequence;
  /** The same for each folder that items are merged into, by that folder's path. */
  mergeSequences: Record<string, ArrivalSequence>;
  /** By the path of an item, the answer to its conflict. */
  choices: Record<string, Choice>;
  /** The journal's steps for items that arrived while their order could not be saved. */
  unsavedSteps: unknown[];
  /** When the first try started, and when the last one ended. */
  startedAt: number;
  endedAt: number;
}

/** An action as a value. Nothing that happens in the window later changes what it means. */
export interface JobRequest<Options = unknown> {
  kind: string;
  items: ItemRef[];
  /** Whether the items were taken from a manual order. */
  isArranged?: boolean;
  target?: Target;
  options: Options;
  resumption?: Resumption;
}

export interface Conflict {
  name: string;
  /** The names of the folders that it comes from and goes to. */
  from: string;
  to: string;
  canMerge?: boolean;
  /** Absent for an export. */
  arriving?: Stats & { isFolder: boolean };
  /** Absent where the name is taken only by another of the items that arrive. */
  existing?: Stats & { isFolder: boolean };
  /** For an export into a folder: the names in it that Replace would take away. */
  replaced?: string[];
  /** And the names that Replace would leave. */
  kept?: string[];
}

export const CHOICES = ['keepBoth', 'skip', 'replace', 'merge', 'rename', 'delete', 'proceed'] as const;
export type Choice = (typeof CHOICES)[number];

/** What a drive cannot do for an item. It can be skipped, and be renamed or deleted where that helps. */
export type Obstacle = { name: string } & (
  | { kind: 'name'; fault: Message | string; offer: string }
  | { kind: 'link' }
  | { kind: 'trash'; isFolder: boolean }
  /** An export fits only if the earlier one, which is `deletable`, is deleted first. Sizes are in bytes. */
  | { kind: 'room'; needed: number; free: number; deletable: string[] }
);

/** Why the user must agree before an item is taken back. With `stays`, it cannot be, for the reason in `obstacle`. */
export interface UndoWarning {
  name: string;
  reason: 'changed' | 'replaced' | 'originalGone' | 'originalUnknown' | 'stays';
  obstacle?: Message | string;
}

export interface UndoQuestion {
  direction: 'undo' | 'redo';
  label: Message | string;
  /** The first of `count`. */
  warnings: UndoWarning[];
  count: number;
}

export type Question = ConflictQuestion | { id: string; obstacle: Obstacle } | { id: string; undo: UndoQuestion };

/** It is about the first conflict. An answer for all covers the others, and no later ones. */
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
  /** The item at hand, and how many are done. */
  name: string;
  done: number;
  total: number;
  bytes: number;
  totalBytes?: number;
  /** The path that the item at hand will have, while it is being copied. */
  arriving?: string;
}

export interface ItemFailure {
  path?: string;
  message: Message | string;
}

export interface JobStatus {
  id: string;
  /** Such as `copy of “a.txt”`. */
  label: Message | string;
  folders: string[];
  startedAt: number;
  /** An earlier, failed try of the same undo, which this job replaces in the list. */
  supersedes?: string;
  /** Whether it ended before this start of the app. */
  isEarlier?: boolean;
  /** `interrupted` is by a crash, a full disk or a drive that was pulled. */
  state: 'waiting' | 'running' | 'done' | 'failed' | 'cancelled' | 'interrupted';
  question?: Question;
  progress?: JobProgress & { bytesPerSecond?: number; secondsLeft?: number };
  /** Once it has ended: what it did, in a few words, and the first of its failures. */
  outcome?: Message | string;
  /** What an export has made. */
  result?: { path: string; isFolder: boolean };
  failures: ItemFailure[];
  failureCount: number;
  canRetry: boolean;
  canUndo: boolean;
}

export type JobEnding = Pick<JobStatus, 'state' | 'outcome' | 'failures' | 'failureCount'>;

/** What the window follows when a job ends. */
export interface JobEffects {
  /** The items that it made, brought or renamed. */
  arrived: string[];
  /** The folders among them that had another path before. */
  movedFolders: Move[];
}

export const hasEnded = ({ state }: JobStatus): boolean => state !== 'waiting' && state !== 'running';

export const hasFailed = ({ state }: JobStatus): boolean => state === 'failed' || state === 'interrupted';
