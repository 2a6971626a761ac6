import type { Kind } from '../engine/kinds.ts';
import type { KeyName } from '../engine/sort/key-table.ts';

/** The facts about the window and its focused pane that decide which commands apply and which are checked. */
export interface CommandContext {
  /** What the pane lists. It is `nothing` while a folder is loading, and if the folder cannot be opened. */
  content: 'nothing' | 'folder' | 'search' | 'trash';
  rowCount: number;
  selectedCount: number;
  /** The row under the keyboard cursor. It may not be selected. */
  cursorRow?: { kind: Kind; isPinned: boolean };
  areTwoPicturesSelected: boolean;
  /** Whether the rows are a tree. Search results are never a tree, even in the outline layout. */
  isOutline: boolean;
  layout: 'list' | 'thumbnails' | 'outline';
  /** The first key that the rows are sorted by. */
  sortKey: KeyName;
  /** Whether the manual order is one of the sort keys. Only a folder has a manual order. */
  isManualOrder: boolean;
  /** The id of the built-in sort preset, such as `newest`, that has the same settings as the current sort. */
  presetId?: string;
  hasSavedOrder: boolean;
  /** Whether another program renamed items, and pages.yaml still has their old names. */
  hasRenamedItems: boolean;
  isBookmarked: boolean;
  canUndo: boolean;
  canRedo: boolean;
  canGoBack: boolean;
  canGoForward: boolean;
  canGoUp: boolean;
  canEject: boolean;
  /** False on systems where only the system's own file manager can show the trash. */
  canListTrash: boolean;
  tabCount: number;
  isSplit: boolean;
  isPlaying: boolean;
  panel?: 'sort' | 'preview' | 'activity';
  showsHiddenFiles: boolean;
}

export type CommandCondition = (context: CommandContext) => boolean;

export function all(...conditions: CommandCondition[]): CommandCondition {
  return (context) => conditions.every((condition) => condition(context));
}

export function not(condition: CommandCondition): CommandCondition {
  return (context) => !condition(context);
}

export const isLoaded: CommandCondition = ({ content }) => content !== 'nothing';
export const inFolder: CommandCondition = ({ content }) => content === 'folder';
export const inSearch: CommandCondition = ({ content }) => content === 'search';
export const inTrash: CommandCondition = ({ content }) => content === 'trash';
export const inManualOrder: CommandCondition = (context) => context.isManualOrder;
export const hasRows: CommandCondition = ({ rowCount }) => rowCount > 0;
export const hasSelection: CommandCondition = ({ selectedCount }) => selectedCount > 0;
export const isOnFolder: CommandCondition = ({ cursorRow }) => cursorRow?.kind === 'folder';
export const isOutline: CommandCondition = (context) => context.isOutline;
export const isSplit: CommandCondition = (context) => context.isSplit;
export const isPlaying: CommandCondition = (context) => context.isPlaying;
