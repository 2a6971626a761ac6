import type { CommandContext } from '../shared/command-context.ts';

/** The context of a folder that lists three files by name, with nothing selected. `changes` replace those facts. */
export const commandContext = (changes: Partial<CommandContext> = {}): CommandContext => ({
  content: 'folder',
  rowCount: 3,
  selectedCount: 0,
  cursorRow: { kind: 'text', isPinned: false },
  areTwoPicturesSelected: false,
  isOutline: false,
  layout: 'list',
  sortKey: 'name',
  isManualOrder: false,
  hasSavedOrder: false,
  hasRenamedItems: false,
  isBookmarked: false,
  canUndo: false,
  canRedo: false,
  canGoBack: false,
  canGoForward: false,
  canGoUp: true,
  canEject: false,
  canListTrash: true,
  tabCount: 1,
  isSplit: false,
  isPlaying: false,
  showsHiddenFiles: false,
  ...changes,
});
