export interface Command {
  label: string;
  menu: 'File' | 'Edit' | 'View' | 'Go' | 'Order' | 'Play' | 'Help';
  submenu?: string;
  /** Whether the menu shows if it is on. */
  isTicked?: true;
  /** Other words by which the palette finds it. */
  alias?: string;
  /** Electron accelerators; the menu shows the first. */
  keys?: string[];
  /** In their place on macOS, where those edit text or belong to the system. */
  macKeys?: string[];
  /** Whether the keys are left to a text field while one has the focus. */
  yieldsToText?: true;
  /** Whether the keys work only while the list has the focus, as they act on its selection. */
  needsList?: true;
  startsSection?: true;
}

const TABLE = {
  open: { label: 'Open', menu: 'File', keys: ['Enter'], needsList: true },
  openInTab: { label: 'Open in a new tab', menu: 'File', keys: ['CmdOrCtrl+Enter'], needsList: true },
  openWith: { label: 'Open with…', alias: 'application program', menu: 'File' },
  openFolder: { label: 'Open Folder…', menu: 'File', keys: ['CmdOrCtrl+O'] },
  newTab: { label: 'New tab', menu: 'File', keys: ['CmdOrCtrl+T'], startsSection: true },
  closeTab: { label: 'Close tab', menu: 'File', keys: ['CmdOrCtrl+W'] },
  newFolder: { label: 'New folder', menu: 'File', keys: ['CmdOrCtrl+Shift+N'], startsSection: true },
  newFile: { label: 'New file', menu: 'File' },
  rename: { label: 'Rename', menu: 'File', keys: ['F2'], needsList: true, startsSection: true },
  duplicate: { label: 'Duplicate', menu: 'File', keys: ['CmdOrCtrl+D'], needsList: true },
  trash: {
    label: 'Move to trash',
    alias: 'delete remove',
    menu: 'File',
    keys: ['Delete'],
    macKeys: ['Cmd+Backspace', 'Delete'],
    needsList: true,
  },
  delete: {
    label: 'Delete for good…',
    alias: 'permanently remove',
    menu: 'File',
    keys: ['Shift+Delete'],
    macKeys: ['Cmd+Alt+Backspace', 'Shift+Delete'],
    needsList: true,
  },
  restore: { label: 'Restore from the trash', alias: 'put back', menu: 'File', submenu: 'Trash' },
  emptyTrash: { label: 'Empty the trash…', menu: 'File', submenu: 'Trash' },
  moveTo: { label: 'Move to…', alias: 'folder place', menu: 'File' },
  copyAcross: {
    label: 'Copy to the other pane',
    menu: 'File',
    submenu: 'Other pane',
    keys: ['Shift+F5'],
    needsList: true,
  },
  moveAcross: {
    label: 'Move to the other pane',
    menu: 'File',
    submenu: 'Other pane',
    keys: ['Shift+F6'],
    needsList: true,
  },
  export: {
    label: 'Export…',
    alias: 'pdf zip copies stick share',
    menu: 'File',
    keys: ['CmdOrCtrl+E'],
    startsSection: true,
  },
  exportAgain: { label: 'Export again', menu: 'File', keys: ['CmdOrCtrl+Shift+E'] },
  exportPlaylist: { label: 'Export as playlist…', menu: 'File' },
  terminal: {
    label: 'Open a terminal here',
    alias: 'shell console',
    menu: 'File',
    keys: ['Shift+F4'],
    startsSection: true,
  },
  reveal: { label: 'Show in the system’s file manager', menu: 'File' },
  properties: { label: 'Properties', menu: 'File', keys: ['Alt+Enter'], yieldsToText: true },
  undo: { label: 'Undo', menu: 'Edit', keys: ['CmdOrCtrl+Z'], yieldsToText: true },
  redo: { label: 'Redo', menu: 'Edit', keys: ['CmdOrCtrl+Shift+Z', 'CmdOrCtrl+Y'], yieldsToText: true },
  cut: { label: 'Cut', menu: 'Edit', keys: ['CmdOrCtrl+X'], needsList: true, startsSection: true },
  copy: { label: 'Copy', menu: 'Edit', keys: ['CmdOrCtrl+C'], yieldsToText: true },
  paste: { label: 'Paste', menu: 'Edit', keys: ['CmdOrCtrl+V'], yieldsToText: true },
  pasteInto: { label: 'Paste into folder', menu: 'Edit' },
  selectAll: { label: 'Select all', menu: 'Edit', keys: ['CmdOrCtrl+A'], yieldsToText: true, startsSection: true },
  copyList: { label: 'Copy as list', menu: 'Edit', startsSection: true },
  copyPaths: { label: 'Copy path', menu: 'Edit' },
  copyTree: { label: 'Copy as tree', menu: 'Edit' },
  showList: { label: 'Show as list', menu: 'View', isTicked: true, keys: ['CmdOrCtrl+1'] },
  showThumbnails: {
    label: 'Show as thumbnails',
    alias: 'grid icons',
    menu: 'View',
    isTicked: true,
    keys: ['CmdOrCtrl+2'],
  },
  showOutline: { label: 'Show as outline', alias: 'tree', menu: 'View', isTicked: true, keys: ['CmdOrCtrl+3'] },
  largerThumbnails: { label: 'Larger thumbnails', menu: 'View', submenu: 'Size', keys: ['Ctrl+]'] },
  smallerThumbnails: { label: 'Smaller thumbnails', menu: 'View', submenu: 'Size', keys: ['Ctrl+['] },
  expandAll: { label: 'Open all folders', alias: 'expand outline', menu: 'View' },
  collapseAll: { label: 'Close all folders', alias: 'collapse outline', menu: 'View' },
  split: {
    label: 'Split the view, or join it',
    alias: 'two panes',
    menu: 'View',
    isTicked: true,
    keys: ['F3'],
    startsSection: true,
  },
  preview: { label: 'Show or hide the preview', menu: 'View', isTicked: true, keys: ['Space'] },
  filter: { label: 'Filter', menu: 'View', keys: ['CmdOrCtrl+F'], startsSection: true },
  search: { label: 'Search subfolders', alias: 'find', menu: 'View', keys: ['CmdOrCtrl+Shift+F'] },
  toggleHidden: {
    label: 'Show or hide hidden files',
    menu: 'View',
    keys: ['Ctrl+H'],
    macKeys: ['Cmd+Shift+.', 'Cmd+Shift+>'],
    isTicked: true,
  },
  reload: { label: 'Reload', alias: 'refresh', menu: 'View', keys: ['F5'] },
  activity: { label: 'Activity', alias: 'jobs progress', menu: 'View', isTicked: true },
  makeDefault: { label: 'Make this view the default', menu: 'View', startsSection: true },
  back: { label: 'Back', menu: 'Go', keys: ['Alt+Left'], macKeys: ['Cmd+['] },
  forward: { label: 'Forward', menu: 'Go', keys: ['Alt+Right'], macKeys: ['Cmd+]'] },
  up: {
    label: 'Parent folder',
    menu: 'Go',
    keys: ['Alt+Up', 'Backspace'],
    macKeys: ['Cmd+Up', 'Alt+Up', 'Backspace'],
    yieldsToText: true,
  },
  typePath: { label: 'Type a path', menu: 'Go', keys: ['CmdOrCtrl+L'] },
  goToItem: { label: 'Go to the item’s folder', menu: 'Go' },
  openTrash: { label: 'Trash', alias: 'recycle bin deleted', menu: 'Go' },
  eject: { label: 'Eject this drive', alias: 'unmount stick', menu: 'Go' },
  bookmark: { label: 'Add or remove bookmark', menu: 'Go', isTicked: true, keys: ['CmdOrCtrl+B'] },
  nextTab: { label: 'Next tab', menu: 'Go', keys: ['Ctrl+Tab'], startsSection: true },
  previousTab: { label: 'Previous tab', menu: 'Go', keys: ['Ctrl+Shift+Tab'] },
  otherPane: { label: 'Other pane', menu: 'Go', keys: ['F6'] },
  sortOptions: {
    label: 'Sort options',
    alias: 'group columns rules',
    menu: 'Order',
    isTicked: true,
    keys: ['CmdOrCtrl+J'],
  },
  manualOrder: { label: 'Manual order', menu: 'Order', isTicked: true },
  sortByName: { label: 'Sort by name', menu: 'Order', submenu: 'Sort', isTicked: true },
  sortBySize: { label: 'Sort by size', menu: 'Order', submenu: 'Sort', isTicked: true },
  sortNewest: { label: 'Sort newest first', alias: 'by date modified', menu: 'Order', submenu: 'Sort', isTicked: true },
  sortVersions: { label: 'Sort by version', alias: 'releases', menu: 'Order', submenu: 'Sort', isTicked: true },
  sortPhotos: { label: 'Sort photos by date taken', menu: 'Order', submenu: 'Sort', isTicked: true },
  sortAlbums: { label: 'Sort by album and track', alias: 'music', menu: 'Order', submenu: 'Sort', isTicked: true },
  moveUp: {
    label: 'Move up',
    menu: 'Order',
    submenu: 'Move',
    keys: ['CmdOrCtrl+Shift+Up'],
    needsList: true,
    startsSection: true,
  },
  moveDown: { label: 'Move down', menu: 'Order', submenu: 'Move', keys: ['CmdOrCtrl+Shift+Down'], needsList: true },
  moveLeft: {
    label: 'Move left, or out of its folder',
    alias: 'outdent',
    menu: 'Order',
    submenu: 'Move',
    keys: ['CmdOrCtrl+Shift+Left'],
    needsList: true,
  },
  moveRight: {
    label: 'Move right, or into the folder above',
    alias: 'indent',
    menu: 'Order',
    submenu: 'Move',
    keys: ['CmdOrCtrl+Shift+Right'],
    needsList: true,
  },
  moveToTop: { label: 'Move to top', menu: 'Order', submenu: 'Move', keys: ['CmdOrCtrl+Shift+Home'], needsList: true },
  moveToBottom: {
    label: 'Move to bottom',
    menu: 'Order',
    submenu: 'Move',
    keys: ['CmdOrCtrl+Shift+End'],
    needsList: true,
  },
  pinTop: { label: 'Pin to top', menu: 'Order', submenu: 'Pin' },
  pinBottom: { label: 'Pin to bottom', menu: 'Order', submenu: 'Pin' },
  unpin: { label: 'Unpin', menu: 'Order', submenu: 'Pin' },
  setMarker: { label: 'New items go here', alias: 'rest marker', menu: 'Order', submenu: 'Pin' },
  unlist: { label: 'Let the rest follow automatically', menu: 'Order', submenu: 'Pin' },
  explain: { label: 'Why is this here?', menu: 'Order', startsSection: true },
  numberFiles: { label: 'Number files in this order…', menu: 'Order', startsSection: true },
  stripNumbers: { label: 'Turn numbers into a manual order…', menu: 'Order' },
  cleanUp: {
    label: 'Remove entries that match nothing',
    menu: 'Order',
    submenu: 'Mend the saved order',
    startsSection: true,
  },
  adoptRenames: { label: 'Update pages.yaml for renamed items', menu: 'Order', submenu: 'Mend the saved order' },
  earlierOrders: { label: 'Earlier orders…', alias: 'history versions restore', menu: 'Order' },
  resetOrder: { label: 'Reset order…', menu: 'Order' },
  play: { label: 'Play from here', alias: 'music video', menu: 'Play', keys: ['CmdOrCtrl+P'] },
  playNext: { label: 'Next track', menu: 'Play', keys: ['CmdOrCtrl+.'] },
  playPrevious: { label: 'Previous track', menu: 'Play', keys: ['CmdOrCtrl+,'] },
  stopPlaying: { label: 'Stop playing', menu: 'Play' },
  slideshow: { label: 'Slideshow', alias: 'pictures photos', menu: 'Play', keys: ['F9'], startsSection: true },
  compare: { label: 'Compare two pictures', alias: 'side by side', menu: 'Play' },
  palette: { label: 'All commands…', menu: 'Help', keys: ['CmdOrCtrl+Shift+P'] },
  showLog: { label: 'Show log', alias: 'errors crash diagnostics', menu: 'Help' },
} satisfies Record<string, Command>;

/** Electron carries these out itself, as the menu roles of the same names, and handles their keys. */
const ROLES = {
  quit: { label: 'Quit', alias: 'exit', menu: 'File', keys: ['CmdOrCtrl+Q'], startsSection: true },
  zoomIn: { label: 'Zoom in', menu: 'View', submenu: 'Size', keys: ['CmdOrCtrl+=', 'CmdOrCtrl+Plus'] },
  zoomOut: { label: 'Zoom out', menu: 'View', submenu: 'Size', keys: ['CmdOrCtrl+-'] },
  resetZoom: { label: 'Actual size', alias: 'zoom reset', menu: 'View', submenu: 'Size', keys: ['CmdOrCtrl+0'] },
  togglefullscreen: { label: 'Full screen', menu: 'View', keys: ['F11'], macKeys: ['Cmd+Ctrl+F'] },
  about: { label: 'About OrderDir', menu: 'Help' },
} satisfies Record<string, Command>;

export type RoleId = keyof typeof ROLES;
export type CommandId = keyof typeof TABLE | RoleId;

export const ROLE_IDS = Object.keys(ROLES) as RoleId[];
export const isRole = (id: CommandId): id is RoleId => id in ROLES;

/** The one table behind the application menu, the context menu, the palette and the keys. */
export const COMMANDS: Record<CommandId, Command> = { ...TABLE, ...ROLES };
export const keysOf = ({ keys = [], macKeys }: Command, isMac: boolean): string[] =>
  ((isMac && macKeys) || keys).map((key) => key.replace('CmdOrCtrl', isMac ? 'Cmd' : 'Ctrl'));

export const COMMAND_IDS = Object.keys(COMMANDS) as CommandId[];
