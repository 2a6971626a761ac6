// The table of commands. The application menu, the context menu, the command palette and the keyboard shortcuts all
// read it. A command's label is the message `command.ID` in src/messages/en.
import { ENGLISH } from '../messages/en/index.ts';
import { type Message, type MessageCode, message } from '../messages/message.ts';
import {
  all,
  type CommandCondition,
  type CommandContext,
  hasRows,
  hasSelection,
  inFolder,
  inManualOrder,
  inSearch,
  inTrash,
  isLoaded,
  isOnFolder,
  isOutline,
  isPlaying,
  isSplit,
  not,
} from './command-context.ts';

/** The menus of the menu bar, from left to right. */
export const MENU_IDS = ['file', 'edit', 'view', 'go', 'order', 'play', 'help'] as const;

export interface Command {
  menu: (typeof MENU_IDS)[number];
  submenu?: 'trash' | 'otherPane' | 'size' | 'sort' | 'move' | 'pin' | 'fixOrder';
  /** Whether the application menu has a separator above this command, or above the submenu that it starts. */
  startsSection?: true;
  /** Keyboard shortcuts, written as Electron accelerators. Menus show only the first. */
  keys?: string[];
  /** Replaces `keys` on macOS, where the usual shortcut edits text or belongs to the system. */
  macKeys?: string[];
  /** Where the focus must be for the shortcuts to work. Without a scope, they work anywhere in the window. */
  keyScope?: 'list' | 'outsideTextFields';
  /**
   * When the command is available. At other times the application menu disables it, and the context menu and the
   * command palette leave it out. Shortcuts ignore this condition, because a key press can wait in a queue, and the
   * state may differ by the time that it is handled.
   */
  when?: CommandCondition;
  /** A second condition for the context menu alone, which offers only what suits the clicked row. */
  inContextMenuWhen?: CommandCondition;
  /** When the application menu shows a check mark beside the command. */
  checkedWhen?: CommandCondition;
}

const isLoadedOutsideTrash = all(isLoaded, not(inTrash));
const hasRowsOutsideTrash = all(hasRows, not(inTrash));
const canReorder = all(hasRows, inFolder);
const hasSavedOrder: CommandCondition = (context) => context.hasSavedOrder;
const hasSeveralTabs: CommandCondition = ({ tabCount }) => tabCount > 1;

/** The commands that the renderer runs, in the order of the application menu. */
const WINDOW_COMMANDS = {
  open: { menu: 'file', keys: ['Enter'], keyScope: 'list', when: hasRows },
  openInTab: {
    menu: 'file',
    keys: ['CmdOrCtrl+Enter'],
    keyScope: 'list',
    when: hasRows,
    inContextMenuWhen: isOnFolder,
  },
  openWith: { menu: 'file', when: hasSelection },
  openFolder: { menu: 'file', keys: ['CmdOrCtrl+O'] },
  newTab: { menu: 'file', startsSection: true, keys: ['CmdOrCtrl+T'] },
  closeTab: { menu: 'file', keys: ['CmdOrCtrl+W'] },
  newFolder: { menu: 'file', startsSection: true, keys: ['CmdOrCtrl+Shift+N'], when: isLoadedOutsideTrash },
  newFile: { menu: 'file', when: isLoadedOutsideTrash },
  rename: { menu: 'file', startsSection: true, keys: ['F2'], keyScope: 'list', when: hasRowsOutsideTrash },
  duplicate: { menu: 'file', keys: ['CmdOrCtrl+D'], keyScope: 'list', when: all(hasSelection, not(inTrash)) },
  trash: { menu: 'file', keys: ['Delete'], macKeys: ['Cmd+Backspace', 'Delete'], keyScope: 'list', when: hasSelection },
  delete: {
    menu: 'file',
    keys: ['Shift+Delete'],
    macKeys: ['Cmd+Alt+Backspace', 'Shift+Delete'],
    keyScope: 'list',
    when: hasSelection,
  },
  restore: { menu: 'file', submenu: 'trash', when: all(hasSelection, inTrash) },
  emptyTrash: { menu: 'file', submenu: 'trash', when: ({ canListTrash }) => canListTrash },
  moveTo: { menu: 'file', when: hasSelection },
  copyAcross: {
    menu: 'file',
    submenu: 'otherPane',
    keys: ['Shift+F5'],
    keyScope: 'list',
    when: all(hasSelection, isSplit),
  },
  moveAcross: {
    menu: 'file',
    submenu: 'otherPane',
    keys: ['Shift+F6'],
    keyScope: 'list',
    when: all(hasSelection, isSplit),
  },
  export: {
    menu: 'file',
    startsSection: true,
    keys: ['CmdOrCtrl+E'],
    when: hasRows,
    inContextMenuWhen: ({ selectedCount }) => selectedCount !== 1,
  },
  exportAgain: { menu: 'file', keys: ['CmdOrCtrl+Shift+E'], when: isLoaded },
  exportPlaylist: { menu: 'file', when: hasRows },
  terminal: {
    menu: 'file',
    startsSection: true,
    keys: ['Shift+F4'],
    when: isLoadedOutsideTrash,
    inContextMenuWhen: (context) => !hasSelection(context) || isOnFolder(context),
  },
  reveal: { menu: 'file', when: isLoaded },
  properties: { menu: 'file', keys: ['Alt+Enter'], keyScope: 'outsideTextFields', when: isLoaded },

  undo: { menu: 'edit', keys: ['CmdOrCtrl+Z'], keyScope: 'outsideTextFields', when: ({ canUndo }) => canUndo },
  redo: {
    menu: 'edit',
    keys: ['CmdOrCtrl+Shift+Z', 'CmdOrCtrl+Y'],
    keyScope: 'outsideTextFields',
    when: ({ canRedo }) => canRedo,
  },
  cut: { menu: 'edit', startsSection: true, keys: ['CmdOrCtrl+X'], keyScope: 'list', when: hasSelection },
  copy: { menu: 'edit', keys: ['CmdOrCtrl+C'], keyScope: 'outsideTextFields', when: hasSelection },
  paste: {
    menu: 'edit',
    keys: ['CmdOrCtrl+V'],
    keyScope: 'outsideTextFields',
    when: isLoaded,
    inContextMenuWhen: not(all(hasSelection, isOnFolder)),
  },
  pasteInto: { menu: 'edit', when: isOnFolder },
  selectAll: { menu: 'edit', startsSection: true, keys: ['CmdOrCtrl+A'], keyScope: 'outsideTextFields', when: hasRows },
  copyList: { menu: 'edit', startsSection: true, when: isLoaded },
  copyPaths: { menu: 'edit', when: isLoaded },
  copyTree: { menu: 'edit', when: isLoaded },

  showList: { menu: 'view', keys: ['CmdOrCtrl+1'], checkedWhen: ({ layout }) => layout === 'list' },
  showThumbnails: { menu: 'view', keys: ['CmdOrCtrl+2'], checkedWhen: ({ layout }) => layout === 'thumbnails' },
  showOutline: { menu: 'view', keys: ['CmdOrCtrl+3'], checkedWhen: ({ layout }) => layout === 'outline' },
  largerThumbnails: { menu: 'view', submenu: 'size', keys: ['Ctrl+]'] },
  smallerThumbnails: { menu: 'view', submenu: 'size', keys: ['Ctrl+['] },
  expandAll: { menu: 'view', inContextMenuWhen: isOutline },
  collapseAll: { menu: 'view', when: isOutline },
  split: { menu: 'view', startsSection: true, keys: ['F3'], checkedWhen: isSplit },
  preview: { menu: 'view', keys: ['Space'], checkedWhen: ({ panel }) => panel === 'preview' },
  filter: { menu: 'view', startsSection: true, keys: ['CmdOrCtrl+F'] },
  search: { menu: 'view', keys: ['CmdOrCtrl+Shift+F'] },
  toggleHidden: {
    menu: 'view',
    keys: ['Ctrl+H'],
    macKeys: ['Cmd+Shift+.', 'Cmd+Shift+>'],
    checkedWhen: ({ showsHiddenFiles }) => showsHiddenFiles,
  },
  reload: { menu: 'view', keys: ['F5'] },
  activity: { menu: 'view', checkedWhen: ({ panel }) => panel === 'activity' },
  makeDefault: { menu: 'view', startsSection: true },

  back: { menu: 'go', keys: ['Alt+Left'], macKeys: ['Cmd+['], when: ({ canGoBack }) => canGoBack },
  forward: { menu: 'go', keys: ['Alt+Right'], macKeys: ['Cmd+]'], when: ({ canGoForward }) => canGoForward },
  up: {
    menu: 'go',
    keys: ['Alt+Up', 'Backspace'],
    macKeys: ['Cmd+Up', 'Alt+Up', 'Backspace'],
    keyScope: 'outsideTextFields',
    when: ({ canGoUp }) => canGoUp,
  },
  typePath: { menu: 'go', keys: ['CmdOrCtrl+L'] },
  goToItem: { menu: 'go', when: inSearch },
  openTrash: { menu: 'go' },
  eject: { menu: 'go', when: ({ canEject }) => canEject },
  bookmark: { menu: 'go', keys: ['CmdOrCtrl+B'], checkedWhen: ({ isBookmarked }) => isBookmarked },
  nextTab: { menu: 'go', startsSection: true, keys: ['Ctrl+Tab'], when: hasSeveralTabs },
  previousTab: { menu: 'go', keys: ['Ctrl+Shift+Tab'], when: hasSeveralTabs },
  otherPane: { menu: 'go', keys: ['F6'], when: isSplit },

  sortOptions: { menu: 'order', keys: ['CmdOrCtrl+J'], checkedWhen: ({ panel }) => panel === 'sort' },
  manualOrder: { menu: 'order', when: inFolder, checkedWhen: inManualOrder },
  sortByName: { menu: 'order', submenu: 'sort', checkedWhen: ({ sortKey }) => sortKey === 'name' },
  sortBySize: { menu: 'order', submenu: 'sort', checkedWhen: ({ sortKey }) => sortKey === 'size' },
  sortNewest: { menu: 'order', submenu: 'sort', checkedWhen: ({ presetId }) => presetId === 'newest' },
  sortVersions: { menu: 'order', submenu: 'sort', checkedWhen: ({ presetId }) => presetId === 'versions' },
  sortPhotos: { menu: 'order', submenu: 'sort', checkedWhen: ({ presetId }) => presetId === 'photos' },
  sortAlbums: { menu: 'order', submenu: 'sort', checkedWhen: ({ presetId }) => presetId === 'albums' },
  moveUp: {
    menu: 'order',
    submenu: 'move',
    startsSection: true,
    keys: ['CmdOrCtrl+Shift+Up'],
    keyScope: 'list',
    when: canReorder,
  },
  moveDown: { menu: 'order', submenu: 'move', keys: ['CmdOrCtrl+Shift+Down'], keyScope: 'list', when: canReorder },
  moveLeft: { menu: 'order', submenu: 'move', keys: ['CmdOrCtrl+Shift+Left'], keyScope: 'list', when: canReorder },
  moveRight: { menu: 'order', submenu: 'move', keys: ['CmdOrCtrl+Shift+Right'], keyScope: 'list', when: canReorder },
  moveToTop: { menu: 'order', submenu: 'move', keys: ['CmdOrCtrl+Shift+Home'], keyScope: 'list', when: canReorder },
  moveToBottom: { menu: 'order', submenu: 'move', keys: ['CmdOrCtrl+Shift+End'], keyScope: 'list', when: canReorder },
  pinTop: { menu: 'order', submenu: 'pin', when: hasRowsOutsideTrash, inContextMenuWhen: inFolder },
  pinBottom: { menu: 'order', submenu: 'pin', when: hasRowsOutsideTrash, inContextMenuWhen: inFolder },
  unpin: {
    menu: 'order',
    submenu: 'pin',
    when: ({ cursorRow }) => cursorRow?.isPinned === true,
    inContextMenuWhen: inFolder,
  },
  setMarker: { menu: 'order', submenu: 'pin', when: inManualOrder },
  unlist: { menu: 'order', submenu: 'pin', when: inManualOrder },
  explain: { menu: 'order', startsSection: true, when: hasRows, inContextMenuWhen: inFolder },
  numberFiles: { menu: 'order', startsSection: true, when: canReorder },
  stripNumbers: { menu: 'order', when: canReorder },
  cleanUp: { menu: 'order', submenu: 'fixOrder', startsSection: true, when: hasSavedOrder },
  adoptRenames: { menu: 'order', submenu: 'fixOrder', when: ({ hasRenamedItems }) => hasRenamedItems },
  earlierOrders: { menu: 'order', when: inFolder },
  resetOrder: { menu: 'order', when: hasSavedOrder },

  play: {
    menu: 'play',
    keys: ['CmdOrCtrl+P'],
    when: hasRows,
    inContextMenuWhen: ({ cursorRow }) => cursorRow?.kind === 'audio' || cursorRow?.kind === 'video',
  },
  playNext: { menu: 'play', keys: ['CmdOrCtrl+.'], when: isPlaying },
  playPrevious: { menu: 'play', keys: ['CmdOrCtrl+,'], when: isPlaying },
  stopPlaying: { menu: 'play', when: isPlaying },
  slideshow: {
    menu: 'play',
    startsSection: true,
    keys: ['F9'],
    when: hasRows,
    inContextMenuWhen: ({ cursorRow, areTwoPicturesSelected }) =>
      cursorRow?.kind === 'image' && !areTwoPicturesSelected,
  },
  compare: { menu: 'play', when: ({ areTwoPicturesSelected }) => areTwoPicturesSelected },

  palette: { menu: 'help', keys: ['CmdOrCtrl+Shift+P'] },
  showLog: { menu: 'help' },
} satisfies Record<string, Command>;

/** The commands whose ids are menu roles of Electron. Electron runs them and handles their shortcuts. */
const ROLE_COMMANDS = {
  quit: { menu: 'file', startsSection: true, keys: ['CmdOrCtrl+Q'] },
  zoomIn: { menu: 'view', submenu: 'size', keys: ['CmdOrCtrl+=', 'CmdOrCtrl+Plus'] },
  zoomOut: { menu: 'view', submenu: 'size', keys: ['CmdOrCtrl+-'] },
  resetZoom: { menu: 'view', submenu: 'size', keys: ['CmdOrCtrl+0'] },
  togglefullscreen: { menu: 'view', keys: ['F11'], macKeys: ['Cmd+Ctrl+F'] },
  about: { menu: 'help' },
} satisfies Record<string, Command>;

export type RoleId = keyof typeof ROLE_COMMANDS;
export type CommandId = keyof typeof WINDOW_COMMANDS | RoleId;

export const COMMANDS: Record<CommandId, Command> = { ...WINDOW_COMMANDS, ...ROLE_COMMANDS };
export const COMMAND_IDS = Object.keys(COMMANDS) as CommandId[];
export const ROLE_IDS = Object.keys(ROLE_COMMANDS) as RoleId[];

export const isRole = (id: CommandId): id is RoleId => id in ROLE_COMMANDS;

export const commandLabel = (id: CommandId): Message => message(`command.${id}`);

/** Other words by which the palette finds a command, such as "delete remove" for Move to trash. */
export function commandKeywords(id: CommandId): Message | undefined {
  const code = `commandKeywords.${id}`;
  return code in ENGLISH ? { code: code as MessageCode } : undefined;
}

/** A command's shortcuts on one system, such as `Ctrl+C` or `Cmd+C`. */
export function shortcutsOf(id: CommandId, isMac: boolean): string[] {
  const { keys = [], macKeys = keys } = COMMANDS[id];
  return (isMac ? macKeys : keys).map((key) => key.replace('CmdOrCtrl', isMac ? 'Cmd' : 'Ctrl'));
}

export const applies = (id: CommandId, context: CommandContext): boolean => COMMANDS[id].when?.(context) ?? true;

export const isChecked = (id: CommandId, context: CommandContext): boolean =>
  COMMANDS[id].checkedWhen?.(context) ?? false;

export const isInContextMenu = (id: CommandId, context: CommandContext): boolean =>
  applies(id, context) && (COMMANDS[id].inContextMenuWhen?.(context) ?? true);
