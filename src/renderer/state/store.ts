import { create } from 'zustand';
import type { JsonSpec } from '../../engine/spec.ts';
import type { Failure, Location, Place, Preferences, Row, Snapshot } from '../../shared/contract.ts';
import type { Transfer } from '../files/actions.ts';

export interface Visit {
  path: string;
  top?: number;
  landOn?: string;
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
  history: { back: Visit[]; forward: Visit[] };
  places: Location[];
  preferences: Preferences;
  /** The view asked for. It runs ahead of the snapshot's while a sort is under way. */
  spec: JsonSpec;
  /** True until main has been told of `spec`, so that no answer meanwhile puts the old one back. */
  isSpecUnsent?: boolean;
  filter: string;
  snapshot?: Snapshot;
  rows: Map<number, Row>;
  isBusy: boolean;
  /** Why the folder cannot be shown. */
  failure?: Failure;
  /** Why the last action failed. */
  alert?: string;
  confirmation?: string;
  explanation?: string;
  /** The name of the item whose name is being edited. */
  renaming?: string;
  conflict?: { transfer: Transfer; names: string[] };
  numbering?: { names: string[]; strips: boolean };
  programToOpen?: Location;
  isOperating?: boolean;
  scroll: ScrollRequest;
  isTypingPath: boolean;
  isPanelOpen: boolean;
}

export const useStore = create<State>(() => ({
  path: '',
  history: { back: [], forward: [] },
  places: [],
  // Replaced by the stored ones before the first render.
  preferences: {} as Preferences,
  spec: {},
  filter: '',
  rows: new Map(),
  selection: [],
  cursor: 0,
  anchor: 0,
  isBusy: true,
  scroll: {},
  isTypingPath: false,
  isPanelOpen: false,
}));

export const { getState: get, setState: set } = useStore;

/** What the list shows now. It changes with every scroll, so it stays out of the store. */
export const viewport = { top: 0, rowsPerPage: 20 };

export const LIST_ID = 'files';
export const focusList = (): void => document.getElementById(LIST_ID)?.focus();
