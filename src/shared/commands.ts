export interface Command {
  label: string;
  menu: 'File' | 'Edit' | 'View' | 'Go' | 'Order' | 'Play' | 'Help';
  /** Other words by which the palette finds it. */
  alias?: string;
  /** Electron accelerators; the menu shows the first. */
  keys?: string[];
  /** Whether the keys are left to a text field while one has the focus. */
  yieldsToText?: true;
  /** Whether the keys work only while the list has the focus, as they act on its selection. */
  needsList?: true;
  startsSection?: true;
}

const TABLE = {
  open: { label: 'Open', menu: 'File', keys: ['Enter'], needsList: true },
  openInTab: { label: 'Open in a new tab', menu: 'File', keys: ['CmdOrCtrl+Enter'], needsList: true },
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
    keys: ['Delete', 'Cmd+Backspace'],
    needsList: true,
  },
  moveTo: { label: 'Move to…', alias: 'folder place', menu: 'File' },
  copyAcross: { label: 'Copy to the other pane', menu: 'File', keys: ['Shift+F5'], needsList: true },
  moveAcross: { label: 'Move to the other pane', menu: 'File', keys: ['Shift+F6'], needsList: true },
  export: {
    label: 'Export…',
    alias: 'pdf zip copies stick share',
    menu: 'File',
    keys: ['CmdOrCtrl+E'],
    startsSection: true,
  },
  exportAgain: { label: 'Export again', menu: 'File', keys: ['CmdOrCtrl+Shift+E'] },
  exportPlaylist: { label: 'Export as playlist…', menu: 'File' },
  reveal: { label: 'Show in the system’s file manager', menu: 'File', startsSection: true },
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
  showList: { label: 'Show as list', menu: 'View', keys: ['CmdOrCtrl+1'] },
  showThumbnails: { label: 'Show as thumbnails', alias: 'grid icons', menu: 'View', keys: ['CmdOrCtrl+2'] },
  showOutline: { label: 'Show as outline', alias: 'tree', menu: 'View', keys: ['CmdOrCtrl+3'] },
  largerThumbnails: { label: 'Larger thumbnails', menu: 'View', keys: ['CmdOrCtrl+]'] },
  smallerThumbnails: { label: 'Smaller thumbnails', menu: 'View', keys: ['CmdOrCtrl+['] },
  expandAll: { label: 'Open all folders', alias: 'expand outline', menu: 'View' },
  collapseAll: { label: 'Close all folders', alias: 'collapse outline', menu: 'View' },
  split: { label: 'Split the view, or join it', alias: 'two panes', menu: 'View', keys: ['F3'], startsSection: true },
  preview: { label: 'Show or hide the preview', menu: 'View', keys: ['Space'] },
  filter: { label: 'Filter', menu: 'View', keys: ['CmdOrCtrl+F'], startsSection: true },
  search: { label: 'Search subfolders', alias: 'find', menu: 'View', keys: ['CmdOrCtrl+Shift+F'] },
  toggleHidden: { label: 'Show or hide hidden files', menu: 'View', keys: ['CmdOrCtrl+H'] },
  reload: { label: 'Reload', alias: 'refresh', menu: 'View', keys: ['F5'] },
  activity: { label: 'Activity', alias: 'jobs progress', menu: 'View' },
  makeDefault: { label: 'Make this view the default', menu: 'View', startsSection: true },
  back: { label: 'Back', menu: 'Go', keys: ['Alt+Left'] },
  forward: { label: 'Forward', menu: 'Go', keys: ['Alt+Right'] },
  up: { label: 'Parent folder', menu: 'Go', keys: ['Alt+Up', 'Backspace'], yieldsToText: true },
  typePath: { label: 'Type a path', menu: 'Go', keys: ['CmdOrCtrl+L'] },
  goToItem: { label: 'Go to the item’s folder', menu: 'Go' },
  bookmark: { label: 'Add or remove bookmark', menu: 'Go', keys: ['CmdOrCtrl+B'] },
  nextTab: { label: 'Next tab', menu: 'Go', keys: ['Ctrl+Tab'], startsSection: true },
  previousTab: { label: 'Previous tab', menu: 'Go', keys: ['Ctrl+Shift+Tab'] },
  otherPane: { label: 'Other pane', menu: 'Go', keys: ['F6'] },
  sortOptions: { label: 'Sort options', alias: 'group columns rules', menu: 'Order', keys: ['CmdOrCtrl+J'] },
  manualOrder: { label: 'Manual order', menu: 'Order' },
  sortByName: { label: 'Sort by name', menu: 'Order' },
  sortBySize: { label: 'Sort by size', menu: 'Order' },
  sortNewest: { label: 'Sort newest first', alias: 'by date modified', menu: 'Order' },
  sortVersions: { label: 'Sort by version', alias: 'releases', menu: 'Order' },
  sortPhotos: { label: 'Sort photos by date taken', menu: 'Order' },
  sortAlbums: { label: 'Sort by album and track', alias: 'music', menu: 'Order' },
  moveUp: { label: 'Move up', menu: 'Order', keys: ['CmdOrCtrl+Shift+Up'], needsList: true, startsSection: true },
  moveDown: { label: 'Move down', menu: 'Order', keys: ['CmdOrCtrl+Shift+Down'], needsList: true },
  moveLeft: {
    label: 'Move left, or out of its folder',
    alias: 'outdent',
    menu: 'Order',
    keys: ['CmdOrCtrl+Shift+Left'],
    needsList: true,
  },
  moveRight: {
    label: 'Move right, or into the folder above',
    alias: 'indent',
    menu: 'Order',
    keys: ['CmdOrCtrl+Shift+Right'],
    needsList: true,
  },
  moveToTop: { label: 'Move to top', menu: 'Order', keys: ['CmdOrCtrl+Shift+Home'], needsList: true },
  moveToBottom: { label: 'Move to bottom', menu: 'Order', keys: ['CmdOrCtrl+Shift+End'], needsList: true },
  pinTop: { label: 'Pin to top', menu: 'Order', startsSection: true },
  pinBottom: { label: 'Pin to bottom', menu: 'Order' },
  unpin: { label: 'Unpin', menu: 'Order' },
  setMarker: { label: 'New items go here', alias: 'rest marker', menu: 'Order' },
  unlist: { label: 'Let the rest follow automatically', menu: 'Order' },
  explain: { label: 'Why is this here?', menu: 'Order', startsSection: true },
  numberFiles: { label: 'Number files in this order…', menu: 'Order', startsSection: true },
  stripNumbers: { label: 'Turn numbers into a manual order…', menu: 'Order' },
  cleanUp: { label: 'Remove entries that match nothing', menu: 'Order', startsSection: true },
  adoptRenames: { label: 'Update pages.yaml for renamed items', menu: 'Order' },
  earlierOrders: { label: 'Earlier orders…', alias: 'history versions restore', menu: 'Order' },
  resetOrder: { label: 'Reset order…', menu: 'Order' },
  play: { label: 'Play from here', alias: 'music video', menu: 'Play', keys: ['CmdOrCtrl+P'] },
  playNext: { label: 'Next track', menu: 'Play', keys: ['CmdOrCtrl+.'] },
  playPrevious: { label: 'Previous track', menu: 'Play', keys: ['CmdOrCtrl+,'] },
  stopPlaying: { label: 'Stop playing', menu: 'Play' },
  slideshow: { label: 'Slideshow', alias: 'pictures photos', menu: 'Play', keys: ['F9'], startsSection: true },
  compare: { label: 'Compare two pictures', alias: 'side by side', menu: 'Play' },
  palette: { label: 'All commands…', menu: 'Help', keys: ['CmdOrCtrl+Shift+P'] },
} satisfies Record<string, Command>;

/** Electron carries these out itself, as the menu roles of the same names, and handles their keys. */
const ROLES = {
  quit: { label: 'Quit', alias: 'exit', menu: 'File', keys: ['CmdOrCtrl+Q'], startsSection: true },
  zoomIn: { label: 'Zoom in', menu: 'View', keys: ['CmdOrCtrl+=', 'CmdOrCtrl+Plus'], startsSection: true },
  zoomOut: { label: 'Zoom out', menu: 'View', keys: ['CmdOrCtrl+-'] },
  resetZoom: { label: 'Actual size', alias: 'zoom reset', menu: 'View', keys: ['CmdOrCtrl+0'] },
  togglefullscreen: { label: 'Full screen', menu: 'View', keys: ['F11'] },
  about: { label: 'About OrderDir', menu: 'Help' },
} satisfies Record<string, Command>;

export type RoleId = keyof typeof ROLES;
export type CommandId = keyof typeof TABLE | RoleId;

export const ROLE_IDS = Object.keys(ROLES) as RoleId[];
export const isRole = (id: CommandId): id is RoleId => id in ROLES;

/** The one table behind the application menu, the context menu, the palette and the keys. */
export const COMMANDS: Record<CommandId, Command> = { ...TABLE, ...ROLES };
export const COMMAND_IDS = Object.keys(COMMANDS) as CommandId[];
