import type * as z from 'zod';
import type { ErrorCode } from '../engine/errors.ts';
import type { Item, Media, Stats } from '../engine/listing.ts';
import type { DefaultOrder } from '../engine/pages/model.ts';
import type { JsonSpec } from '../engine/spec.ts';
import type { CommandId } from './commands.ts';
import type { Ranges } from './ranges.ts';
import type { preferencesSchema, REQUESTS } from './requests.ts';

export type Preferences = z.infer<typeof preferencesSchema>;

export type Layout = Preferences['defaultLayout'];
export type Tabs = Request<'setTabs'>;

export interface Location {
  name: string;
  path: string;
}

export interface Row extends Item {
  isBrokenLink: boolean;
  /** Whether pages.yaml, in manual order, or else a rule puts the row where it is. */
  isPlaced: boolean;
  version: string;
  /** In search results, the subfolder that holds the item. */
  subfolder?: string;
}

export interface Progress {
  done: number;
  total: number;
}

export interface Snapshot {
  revision: number;
  /** The folder's path with its closing separator. */
  prefix: string;
  spec: JsonSpec;
  total: number;
  unfilteredTotal: number;
  hiddenTotal: number;
  groups: { heading: string; start: number }[];
  hasManualOrder: boolean;
  defaultOrder: DefaultOrder;
  /** Why pages.yaml cannot be used, and entries of it that deserve a look. */
  problem?: string;
  notices: string[];
  /** Listed items that another program renamed, which pages.yaml does not know yet. */
  renames: { name: string; former: string }[];
  wasInterrupted: boolean;
  /** Present while what the order needs is being read, and it is not yet final. */
  progress?: Progress & { of: 'stats' | 'media' };
  search?: { state: 'running' | 'done' | 'stopped' | 'full'; seen: number; unreadable: number };
  layout: Layout;
  /** The actions that Undo and Redo would apply to. */
  undoes?: string;
  redoes?: string;
}

export interface Place {
  selection: Ranges;
  cursor: number;
  anchor: number;
  top: number;
}

/** `existing` is absent where the name is taken only by another of the items that arrive. */
export interface Conflict {
  name: string;
  arriving?: Stats & { isFolder: boolean };
  existing?: Stats & { isFolder: boolean };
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

interface Replies {
  start: { tabs: Tabs; places: Location[]; preferences: Preferences };
  /** Comes with the rows around the place, so that a new order never shows blank. */
  show: { snapshot: Snapshot; place: Place; rows: [index: number, row: Row][] };
  rows: Row[];
  findByPrefix: number | undefined;
  names: string[];
  explain: string;
  editOrder: { changed: boolean };
  /** Undefined if there was nothing to undo or redo. */
  travel: { label: string; arrived: string[] } | undefined;
  copyText: number;
  /** With `conflicts`, nothing was done: the user must choose first. */
  operate: { names: string[]; conflicts?: Conflict[] };
  /** In bytes; the total is 0 until it is known. */
  operationStatus: Progress;
  /** How many items the playlist holds; undefined if the user cancelled. */
  exportPlaylist: number | undefined;
  reveal: undefined;
  drives: Location[];
  runRole: undefined;
  stopSearch: undefined;
  facts: Facts;
  extent: { files: number; folders: number; bytes: number; unreadable: number };
  putOnClipboard: undefined;
  takeFromClipboard: Request<'putOnClipboard'> | undefined;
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
  message: string;
}

/** IPC keeps only an error's message, so failures travel as data. */
export type Outcome<T> = { value: T } | { failure: Failure };

export type AppEvent =
  { type: 'command'; id: CommandId } | { type: 'changed' | 'closing' } | { type: 'open'; path: string };
export const EVENT_CHANNEL = 'event';

/** Listed apart from the schemas so that the preload script loads none of them; the type keeps the list whole. */
export const METHODS = Object.keys({
  start: 0,
  show: 0,
  rows: 0,
  findByPrefix: 0,
  names: 0,
  explain: 0,
  editOrder: 0,
  travel: 0,
  copyText: 0,
  operate: 0,
  operationStatus: 0,
  exportPlaylist: 0,
  reveal: 0,
  drives: 0,
  runRole: 0,
  stopSearch: 0,
  facts: 0,
  extent: 0,
  putOnClipboard: 0,
  takeFromClipboard: 0,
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
