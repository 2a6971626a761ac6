import { create } from 'zustand';
import type { JsonSpec } from '../../engine/spec.ts';
import type { Conflict, Failure, Layout, Location, Place, Preferences, Row, Snapshot } from '../../shared/contract.ts';
import type { Transfer } from '../files/operate.ts';
import { Geometry } from '../list/geometry.ts';

export interface Visit {
  path: string;
  top?: number;
  landOn?: string[];
  filter?: string;
  searches?: boolean;
}

export type History = Record<'back' | 'forward', Visit[]>;

/** A tab as it was last left. The one in front is described by the rest of the state. */
export interface Tab {
  id: number;
  visit: Visit;
  history: History;
}

/** A wish for the list: put a row at the top, or just bring one into view. */
export interface ScrollRequest {
  top?: number;
  /** Keeps the part of the top row that is scrolled away, so that nothing on screen moves. */
  keepOffset?: boolean;
  reveal?: number;
}

export interface State extends Omit<Place, 'top'> {
  path: string;
  history: History;
  tabs: Tab[];
  activeTab: number;
  places: Location[];
  preferences: Preferences;
  /** The view asked for. It runs ahead of the snapshot's while a sort is under way. */
  spec: JsonSpec;
  /** The view before the manual order, in this visit: its columns stay, and leaving manual order returns to it. */
  lastSort: JsonSpec;
  /** True until main has been told of `spec`, so that no answer meanwhile puts the old one back. */
  isSpecUnsent?: boolean;
  filter: string;
  /** Whether the filter is looked for in subfolders too. */
  searches: boolean;
  layout: Layout;
  snapshot?: Snapshot;
  rows: Map<number, Row>;
  isBusy: boolean;
  /** Why the folder cannot be shown. */
  failure?: Failure;
  /** Why the last action failed. */
  alert?: string;
  confirmation?: string;
  explanation?: string;
  /** The item whose name is being edited, with what was typed if that was refused. */
  renaming?: { path: string; typed?: string };
  conflict?: { transfer: Transfer; items: Conflict[] };
  numbering?: { folder: string; names: string[]; strips: boolean };
  programToOpen?: Location;
  propertiesOf?: string[];
  isPaletteOpen?: boolean;
  isOperating?: boolean;
  scroll: ScrollRequest;
  isTypingPath: boolean;
  panel?: 'sort' | 'preview';
}

export const useStore = create<State>(() => ({
  path: '',
  history: { back: [], forward: [] },
  tabs: [],
  activeTab: 0,
  places: [],
  // Replaced by the stored ones before the first render.
  preferences: {} as Preferences,
  spec: {},
  lastSort: {},
  filter: '',
  searches: false,
  layout: 'list',
  rows: new Map(),
  selection: [],
  cursor: 0,
  anchor: 0,
  isBusy: true,
  scroll: {},
  isTypingPath: false,
}));

export const { getState: get, setState: set } = useStore;

/** What the list shows now. It changes with every scroll, so it stays out of the store. */
export const viewport = { top: 0, rowsShown: 40, linesPerPage: 20, geometry: new Geometry([], 0, 1, 1) };

export const LIST_ID = 'files';
export const focusList = (): void => document.getElementById(LIST_ID)?.focus();

export function closePanel(): void {
  set({ panel: undefined });
  focusList();
}

export const isDialogOpen = (): boolean => document.querySelector('dialog[open]') !== null;

export const togglePanel = (panel: State['panel']): void => (get().panel === panel ? closePanel() : set({ panel }));
