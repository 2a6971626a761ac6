import type * as z from 'zod';
import type { ErrorCode } from '../engine/errors.ts';
import type { Item, Media, Stats } from '../engine/listing.ts';
import type { Companions, Named } from '../engine/numbering/companions.ts';
import type { OldNumbers } from '../engine/numbering/old-numbers.ts';
import type { DefaultOrder } from '../engine/pages/model.ts';
import type { Prose } from '../engine/prose.ts';
import type { JsonSpec } from '../engine/spec.ts';
import type { FormatName } from '../export/format-names.ts';
import type { Source } from '../export/sources.ts';
import type { Message } from '../messages/message.ts';
import type { CommandId } from './commands.ts';
import type { ItemRef, JobEffects, JobStatus } from './jobs.ts';
import type { Ranges } from './ranges.ts';
import type { lastExportSchema, preferencesSchema, REQUESTS, spotSchema } from './requests.ts';

export type Preferences = z.infer<typeof preferencesSchema>;

export type Spot = z.infer<typeof spotSchema>;
export type FolderSpot = Extract<Spot, { folder: string }>;
export type Layout = Preferences['defaultLayout'];
export type Tabs = Request<'setTabs'>;

export interface Location {
  name: Message | string;
  path: string;
}

export interface Row extends Item {
  isBrokenLink: boolean;
  /** Whether reading it would download it. */
  isInCloud: boolean;
  /** Whether a rule puts the row where it is. */
  isPinned: boolean;
  /** In manual order: its position, why pages.yaml does not list it, and whether the rest marker is beside it. */
  position?: string;
  placing?: 'new' | 'automatic';
  marker?: 'above' | 'below';
  isCut?: boolean;
  /** Whether it is still being copied here. */
  isArriving: boolean;
  version: string;
  /** In search results, the subfolder that holds the item. */
  subfolder?: string;
  /** Its place in an outline. `fault` tells why a folder does not open, or what is wrong with its order. */
  tree?: {
    depth: number;
    parentRow: number;
    index: number;
    siblings: number;
    isOpen: boolean;
    isContext: boolean;
    fault?: Message | string;
  };
}

export interface Progress {
  done: number;
  total: number;
}

export interface Snapshot {
  revision: number;
  folder: ItemRef;
  /** The folder's path with its closing separator. */
  prefix: string;
  spec: JsonSpec;
  total: number;
  unfilteredTotal: number;
  hiddenTotal: number;
  groups: { heading: Message | string; start: number }[];
  /** Present if the rows are a tree. `isFull` if folders stay closed because so much is open. */
  outline?: { isFull: boolean };
  /** How many characters a row's position can have. */
  positionLength: number;
  hasSavedOrder: boolean;
  /** Whether there is one, and the rows are in another. */
  hidesSavedOrder: boolean;
  defaultOrder?: DefaultOrder;
  /** Why pages.yaml cannot be used, and entries of it that deserve a look. */
  problem?: Message | string;
  notices: (Message | string)[];
  /** Listed items that another program renamed, which pages.yaml does not know yet. */
  renames: { count: number; first?: [name: string, former: string] };
  conflictCopies: string[];
  wasInterrupted: boolean;
  /** Present while what the order needs is being read, and it is not yet final. */
  progress?: Progress & { of: 'stats' | 'media' | 'folders' };
  search?: { state: 'running' | 'done' | 'stopped' | 'full'; seen: number; unreadable: number };
  layout: Layout;
  /** The sort that the folder had before its manual order. */
  lastSort: JsonSpec;
  /** The actions that Undo and Redo would apply to. */
  undoes?: Message | string;
  redoes?: Message | string;
}

export interface Place {
  selection: Ranges;
  cursor: number;
  anchor: number;
  top: number;
}

/** The items of one folder that are to be numbered. */
export interface NumberingFolder {
  path: string;
  groups: Companions<Named & ItemRef>[];
  /** The folder's other names. */
  others: string[];
  oldNumbers: OldNumbers;
  /** How many of the items were not chosen, and only go along. */
  companions: number;
}

export interface EarlierOrder {
  id: string;
  time: number;
  source: 'saved' | 'found' | 'conflict';
  isCurrent: boolean;
  /** A sync tool's conflict copy. */
  copy?: ItemRef;
}

export interface Facts extends Stats {
  isFolder: boolean;
  mode: number;
  owner: string;
  linkTarget?: string;
  media: Media;
  /** The start of a file that is text. */
  text?: { start: string; isWhole: boolean };
}

/** A folder with more items is not counted to its end. */
export const MAX_COUNTED = 10_000;

export interface Application {
  id: string;
  name: string;
  /** Whether it says that it takes such files. */
  isSuited: boolean;
}

export type LastExport = z.infer<typeof lastExportSchema>;

export interface ExportPreview {
  /** Those that suit what is there. */
  formats: { name: FormatName; label: Message | string }[];
  as: FormatName;
  to: string;
  isNumbered: boolean;
  isFolder: boolean;
  hasSubfolders: boolean;
  canFlatten: boolean;
  /** The first items of the result, and of those that are left out. */
  lines: { depth: number; name: string; former?: string; isFolder: boolean }[];
  lineCount: number;
  leftOut: { path: string; reason: Message | string }[];
  leftOutCount: number;
  /** How many files it would hold. */
  count: number;
  /** What is at the target: the folder's last export as it was made, or something else. */
  existing?: 'earlier' | 'other';
  /** For each folder whose items come by name, why its saved order cannot be read. */
  lostOrders?: (Message | string)[];
  /** Why it cannot be made. */
  fault?: Message | string;
}

interface Replies {
  /** `trash` is the path that shows it, where the system's trash can be shown. */
  start: { tabs: Tabs; places: Location[]; trash?: string; preferences: Preferences; jobs: JobStatus[] };
  /** Comes with the rows around the place, so that a new order never shows blank. */
  show: { snapshot: Snapshot; place: Place; rows: [index: number, row: Row][] };
  rows: Row[];
  findByPrefix: number | undefined;
  closeView: undefined;
  paths: string[];
  pick: { refs: ItemRef[]; isArranged?: boolean };
  numbering: NumberingFolder[];
  /** Nothing if the selection is there already. */
  step: { spot?: FolderSpot; refusal?: Message | string };
  /** Of the selected rows that are not inside others: the last one, and the folders that they are in. */
  whereSelected: { row: number; folders: string[] };
  /** All rows, less those that an outline shows only around the matches of its filter. */
  allMatches: Ranges;
  foldersBelow: { path: string; depth: number }[];
  namesIn: string[];
  prose: Prose[];
  explain: Message | string;
  copyText: number;
  startJob: { job: string } | { refusal: 'replacesOrder' | 'takesOrder' | 'nothingToPaste' };
  /** The job that does it; undefined if there is nothing to undo or redo. */
  undo: string | undefined;
  cancelJob: undefined;
  retryJob: string;
  undoJob: string;
  answerJob: undefined;
  clearJobs: undefined;
  earlierOrders: EarlierOrder[];
  previewOrder: { first: { name: string; positionNow: number }[]; total: number; moved: number };
  lastExport: LastExport | undefined;
  exportSources: Source[];
  previewExport: ExportPreview;
  chooseTarget: string | undefined;
  playQueue: { paths: string[]; start: number };
  slideRows: number[];
  setFullScreen: undefined;
  reveal: undefined;
  drives: (Location & { canEject: boolean })[];
  eject: undefined;
  freeSpace: number | undefined;
  itemCounts: (number | undefined)[];
  /** Undefined where the system has asked by itself. */
  applications: Application[] | undefined;
  openWith: undefined;
  openTerminal: undefined;
  openSystemTrash: undefined;
  writeLog: undefined;
  showLog: undefined;
  inputsFinished: undefined;
  setMenuState: undefined;
  runRole: undefined;
  stopSearch: undefined;
  facts: Facts;
  extent: { files: number; folders: number; bytes: number; unreadable: number };
  /** How many items. */
  putOnClipboard: number;
  dragOut: undefined;
  setLayout: undefined;
  setTabs: undefined;
  languages: string[];
  completePath: string[];
  locate: { path: string; landOn?: string[] };
  setSpec: undefined;
  setPreferences: Preferences;
  exportSpec: string | undefined;
  chooseFolder: string | undefined;
  openFile: 'opened' | 'is-program';
}

export type Method = keyof typeof REQUESTS;
export type Request<M extends Method> = z.infer<(typeof REQUESTS)[M]>;
export type Reply<M extends Method> = Replies[M];

export interface Failure {
  code: ErrorCode;
  message: Message;
}

/** IPC keeps only an error's message, so failures travel as data. */
export type Outcome<T> = { value: T } | { failure: Failure };

export type AppEvent =
  /** On macOS a key that the window has left alone goes on to the menu, which cannot tell that from a choice by keys. */
  | { type: 'command'; id: CommandId; mayBeKey?: boolean }
  /** Without a view, any of them may have changed. */
  | { type: 'changed'; view?: number }
  /** `effects` come when it ends, and the preferences if those have followed it. */
  | { type: 'job'; status: JobStatus; effects?: JobEffects; preferences?: Preferences }
  | { type: 'closing'; isClosing: boolean }
  | { type: 'finishInputs' }
  | { type: 'open'; path: string };
export const EVENT_CHANNEL = 'event';

/** Listed apart from the schemas so that the preload script loads none of them; the type keeps the list whole. */
export const METHODS = Object.keys({
  start: 0,
  show: 0,
  rows: 0,
  findByPrefix: 0,
  closeView: 0,
  paths: 0,
  pick: 0,
  numbering: 0,
  step: 0,
  whereSelected: 0,
  allMatches: 0,
  foldersBelow: 0,
  namesIn: 0,
  prose: 0,
  explain: 0,
  copyText: 0,
  startJob: 0,
  undo: 0,
  cancelJob: 0,
  retryJob: 0,
  undoJob: 0,
  answerJob: 0,
  clearJobs: 0,
  earlierOrders: 0,
  previewOrder: 0,
  lastExport: 0,
  exportSources: 0,
  previewExport: 0,
  chooseTarget: 0,
  playQueue: 0,
  slideRows: 0,
  setFullScreen: 0,
  reveal: 0,
  drives: 0,
  eject: 0,
  freeSpace: 0,
  itemCounts: 0,
  applications: 0,
  openWith: 0,
  openTerminal: 0,
  openSystemTrash: 0,
  writeLog: 0,
  showLog: 0,
  inputsFinished: 0,
  setMenuState: 0,
  runRole: 0,
  stopSearch: 0,
  facts: 0,
  extent: 0,
  putOnClipboard: 0,
  dragOut: 0,
  setLayout: 0,
  setTabs: 0,
  languages: 0,
  completePath: 0,
  locate: 0,
  setSpec: 0,
  setPreferences: 0,
  exportSpec: 0,
  chooseFolder: 0,
  openFile: 0,
} satisfies Record<Method, 0>) as Method[];

export type Bridge = { [M in Method]: (request: Request<M>) => Promise<Outcome<Reply<M>>> } & {
  onEvent(listener: (event: AppEvent) => void): void;
  /** The path of a dropped file; empty if it is not on a disk. */
  pathOf(file: File): string;
};
