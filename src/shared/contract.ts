import type * as z from 'zod';
import type { ErrorCode } from '../engine/errors.ts';
import type { Item } from '../engine/listing.ts';
import type { DefaultOrder } from '../engine/pages/model.ts';
import type { JsonSpec } from '../engine/spec.ts';
import type { CommandId } from './commands.ts';
import type { Ranges } from './ranges.ts';
import type { preferencesSchema, REQUESTS } from './requests.ts';

export type Preferences = z.infer<typeof preferencesSchema>;

export interface Location {
  name: string;
  path: string;
}

export interface Row extends Item {
  isBrokenLink: boolean;
  /** Whether pages.yaml, in manual order, or else a rule puts the row where it is. */
  isPlaced: boolean;
  version: string;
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
  defaultOrder: DefaultOrder;
  /** Why pages.yaml cannot be used, and entries of it that deserve a look. */
  problem?: string;
  notices: string[];
  /** Listed items that another program renamed, which pages.yaml does not know yet. */
  renames: { name: string; former: string }[];
  wasInterrupted: boolean;
  /** Present while sizes and dates are being read, and the order is not yet final. */
  progress?: Progress;
  canUndo: boolean;
  canRedo: boolean;
}

export interface Place {
  selection: Ranges;
  cursor: number;
  anchor: number;
  top: number;
}

interface Replies {
  start: { path: string; places: Location[]; preferences: Preferences };
  /** Comes with the rows around the place, so that a new order never shows blank. */
  show: { snapshot: Snapshot; place: Place; rows: [index: number, row: Row][] };
  rows: Row[];
  findByPrefix: number | undefined;
  names: string[];
  explain: string;
  editOrder: { spec: JsonSpec; changed: boolean };
  copyText: number;
  /** With `conflicts`, nothing was done: the user must choose first. */
  operate: { names: string[]; conflicts?: string[] };
  operationStatus: number;
  /** How many items the playlist holds; undefined if the user cancelled. */
  exportPlaylist: number | undefined;
  reveal: undefined;
  languages: string[];
  completePath: string[];
  locate: { path: string; landOn?: string };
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

export type AppEvent = { type: 'command'; id: CommandId } | { type: 'changed' };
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
  copyText: 0,
  operate: 0,
  operationStatus: 0,
  exportPlaylist: 0,
  reveal: 0,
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
};
