// The types of everything that the window and the main process send to each other. Requests are in requests.ts.

import type * as z from 'zod';
import type { ErrorCode } from '../engine/errors.ts';
import type { Item, Media, Stats } from '../engine/listing.ts';
import type { Companions, NamedItem } from '../engine/numbering/companions.ts';
import type { OldNumbers } from '../engine/numbering/old-numbers.ts';
import type { DefaultOrder } from '../engine/pages/model.ts';
import type { Prose } from '../engine/prose.ts';
import type { JsonSpec } from '../engine/spec.ts';
import type { FormatName } from '../export/format-names.ts';
import type { ExportSource } from '../export/sources.ts';
import type { Message } from '../messages/message.ts';
import type { CommandId } from './commands.ts';
import type { ItemRef, JobEffects, JobStatus } from './jobs.ts';
import type { Ranges } from './ranges.ts';
import type {
  insertPositionSchema,
  jobItemsSchema,
  lastExportSchema,
  preferencesSchema,
  REQUESTS,
} from './requests.ts';

/** The user's preferences. `preferencesSchema` documents each field. */
export type Preferences = z.infer<typeof preferencesSchema>;

/** The items that a job works on. The schema lists the ways to name them. */
export type JobItems = z.infer<typeof jobItemsSchema>;
/** Where a job inserts its items: in a folder, or next to a row. The schema documents each field. */
export type InsertPosition = z.infer<typeof insertPositionSchema>;
/** An insert position that names a folder, and not a row. */
export type FolderInsertPosition = Extract<InsertPosition, { type: 'folder' }>;
/**
 * Which order a job starts from when it changes a folder's manual order: the order on screen (`shown`), by name
 * (`byName`) or the order in pages.yaml (`own`).
 */
export type BaseOrder = NonNullable<InsertPosition['baseOrder']>;
export type Layout = Preferences['defaultLayout'];
/** The open tabs, as they are saved for the next start. */
export type Tabs = Request<'setTabs'>;

/** An entry in the sidebar: a standard folder, such as Documents, or a drive. */
export interface SidebarLocation {
  name: Message;
  path: string;
}

/** Where a row is in an outline, the layout that shows subfolders as a tree. */
export interface RowTreeInfo {
  /** 0 for an item directly in the view's folder, 1 for an item in a subfolder, and so on. */
  depth: number;
  /** The row of the folder that contains the item, or -1 at depth 0. */
  parentRow: number;
  /** The index of this row among the rows of the same folder, starting at 0. */
  indexInFolder: number;
  /** How many rows are directly in the same folder, including this row. */
  rowsInFolder: number;
  /** Whether the row is an expanded folder. */
  isExpanded: boolean;
  /** Whether the row does not match the filter, and is shown only because it contains a match or is inside one. */
  isFilterContext: boolean;
  /** For a collapsed folder, why it cannot be expanded. For an expanded folder, a warning about its pages.yaml. */
  problem?: Message;
}

/** One item in a view, with everything that the window needs to draw it. */
export interface Row extends Item {
  /** Whether the item is a link whose target does not exist. */
  isBrokenLink: boolean;
  /** Whether the file is stored only in the cloud, so that reading it would start a download. */
  isInCloud: boolean;
  /** Whether a rule pins the item to the top or the bottom of the list. */
  isPinned: boolean;
  /** In manual order, the position to display: "3" in a list, or "2.3.1" in an outline. */
  position?: string;
  /**
   * In manual order, why pages.yaml has no entry for the item. `new`: it was added after the folder was arranged.
   * `automatic`: pages.yaml lists only some items on purpose, and the others follow the default order.
   */
  unlistedReason?: 'new' | 'automatic';
  /**
   * The `...` entry in pages.yaml says where unlisted items go, and the window draws it as a line. This says whether
   * that line is directly above or below this row.
   */
  restMarkerSide?: 'above' | 'below';
  /** Whether the user has cut the item and not pasted it yet. */
  isCut?: boolean;
  /** Whether a job is still copying the item into this folder. */
  isBeingCopied: boolean;
  /** The version number in the item's name, for the Version column. Empty if the name has none. */
  versionInName: string;
  /** In search results, the item's folder relative to the view's folder. In the trash, the item's original folder. */
  subfolder?: string;
  /** Present only in an outline. */
  tree?: RowTreeInfo;
}

export interface Progress {
  done: number;
  total: number;
}

/** Everything that the window needs to show a folder at one moment, apart from the rows themselves. */
export interface Snapshot {
  /** Identifies this list of rows. Every request that contains row numbers must contain this number too. */
  revision: number;
  /** The view's folder. */
  folder: ItemRef;
  /** The folder's path, ending in a separator. */
  pathPrefix: string;
  /** The settings by which the rows are sorted. */
  spec: JsonSpec;
  /** The number of rows. */
  total: number;
  /** How many rows there would be without the filter. */
  unfilteredTotal: number;
  /** How many items in the folder have no row because they are hidden. */
  hiddenCount: number;
  /**
   * If the rows are grouped under headings, such as by date: each heading, and the number of the first row below it.
   */
  groups: { heading: Message; start: number }[];
  /** Present if the rows are an outline, in which subfolders can be expanded as a tree. */
  outline?: {
    /** Whether some folders stay collapsed because the outline has reached its size limit. */
    isAtLimit: boolean;
  };
  /** The greatest number of characters that `Row.position` can have, for the width of its column. */
  maxPositionLength: number;
  /** Whether the folder has a pages.yaml that defines an order. */
  hasSavedOrder: boolean;
  /** Whether any folder in the view has a saved order, but is shown in a different order. */
  hidesSavedOrder: boolean;
  /** How pages.yaml sorts the items that it does not list, if it says so. */
  defaultOrder?: DefaultOrder;
  /** Why the folder's pages.yaml cannot be used. */
  orderError?: Message;
  /** Warnings about single entries in pages.yaml, such as an entry that matches no item. */
  orderWarnings: Message[];
  /** How many items another program has renamed while pages.yaml still has their old names, and one example. */
  externalRenames: { count: number; first?: [name: string, oldName: string] };
  /** The names of the duplicates of pages.yaml that a sync program, such as Dropbox, left after conflicting edits. */
  conflictCopies: string[];
  /**
   * Whether a save of pages.yaml was interrupted, as by a crash. pages.yaml still holds
   * the order from before that save.
   */
  wasSaveInterrupted: boolean;
  /**
   * Present while sizes and dates, media tags or an outline's folders are loading. The rows are not final until then.
   */
  progress?: Progress & { of: 'stats' | 'media' | 'folders' };
  /** Present for search results and for the trash, whose rows come from many folders. */
  search?: {
    /** `stopped`: the user stopped the search. `full`: it reached the limit for results. */
    state: 'running' | 'done' | 'stopped' | 'full';
    /** How many items have been checked so far. */
    searchedCount: number;
    /** How many folders could not be read. */
    unreadableCount: number;
  };
  layout: Layout;
  /** The sort that the folder had before the user switched to its manual order. */
  sortBeforeManual: JsonSpec;
  /** The label of the job that Undo would reverse. Absent if there is nothing to undo. */
  undoLabel?: Message;
  /** The label of the job that Redo would repeat. Absent if there is nothing to redo. */
  redoLabel?: Message;
}

/** Where the user is in a view: the selection, the cursor and the scroll position, all as row numbers. */
export interface ViewPosition {
  selection: Ranges;
  /** The row that has the keyboard focus. */
  cursor: number;
  /** The row from which a selection with Shift extends. */
  anchor: number;
  /** The first visible row. */
  top: number;
}

/** The items of one folder that will get a number in front of their names. */
export interface NumberingFolder {
  path: string;
  /** The items in order. The files of one group, such as a.jpg and a.xmp, get the same number. */
  groups: Companions<NamedItem & ItemRef>[];
  /** The names of the folder's other items, which will not get a number. */
  otherNames: string[];
  /** The numbers that the names already start with. */
  oldNumbers: OldNumbers;
  /** How many files are numbered only because they belong to a selected file, as a.xmp belongs to a.jpg. */
  companionCount: number;
}

/** A version of a folder's pages.yaml that the user can restore. */
export interface EarlierOrder {
  /** The id of the backup of pages.yaml in the app's data. For a duplicate that a sync program left, its file name. */
  id: string;
  /** When this content of pages.yaml was written, in milliseconds since 1970. */
  time: number;
  /**
   * Where this content of pages.yaml comes from. `saved`: this app wrote it. `found`: something else wrote it, and this
   * app read it. `conflict`: it is in a duplicate of pages.yaml that a sync program left.
   */
  source: 'saved' | 'found' | 'conflict';
  /** Whether pages.yaml has this content now. */
  isCurrent: boolean;
  /** If `source` is `conflict`, the duplicate of pages.yaml that the sync program left in the folder. */
  conflictCopy?: ItemRef;
}

/** What the preview pane and the Properties dialog show about one item. For a link, the values are its target's. */
export interface ItemDetails extends Stats {
  isFolder: boolean;
  /** The file type and permission bits, as in `fs.Stats.mode`. */
  mode: number;
  /** The user who owns the item. Absent on Windows. */
  owner?: Message;
  /** For a link, the path that it points to. */
  linkTarget?: string;
  /** The tags of an image, audio or video file. */
  media: Media;
  /** For a text file, the start of its text, and whether that is the whole text. */
  text?: { start: string; isWhole: boolean };
}

/** `itemCounts` stops counting a folder's items once it has found more than this many. */
export const MAX_COUNTED_ITEMS = 10_000;

/** An installed application, for the "Open with" dialog. */
export interface Application {
  id: string;
  name: string;
  /** Whether the application declares that it can open this type of file. */
  supportsFileType: boolean;
}

/** The options of a folder's most recent export, which are kept so that the user can repeat it. */
export type LastExport = z.infer<typeof lastExportSchema>;

/** What an export would produce. The Export dialog shows this before anything is written. */
export interface ExportPreview {
  /** The formats to offer: the current format, and each format that can hold at least one of the files. */
  formats: { name: FormatName; label: Message }[];
  /** The current format. */
  as: FormatName;
  /** The path of the file or folder that the export creates. */
  to: string;
  /** Whether the format puts a number in front of each name. */
  isNumbered: boolean;
  /** Whether the export creates a folder, and not a single file. */
  isFolder: boolean;
  /** Whether the items include folders. */
  hasSubfolders: boolean;
  /** Whether the user can choose to put the files of all subfolders into one folder. */
  canFlatten: boolean;
  /** The items that the export will hold, one on each line. A long list is cut off. */
  lines: {
    depth: number;
    name: string;
    /** The item's original name, if the export renames it. */
    originalName?: string;
    isFolder: boolean;
  }[];
  /** How many elements `lines` would have if it were not cut off. */
  lineCount: number;
  /** The items that are not exported, each with the reason. A long list is cut off. */
  leftOut: { path: string; reason: Message }[];
  /** How many items are not exported. */
  leftOutCount: number;
  /** How many files are exported. */
  fileCount: number;
  /** What already exists at the target path. `earlier`: an unchanged earlier export. `other`: anything else. */
  existingTarget?: 'earlier' | 'other';
  /** One warning for each folder whose pages.yaml cannot be read. The items of such a folder are sorted by name. */
  orderWarnings?: Message[];
  /** Why the export is not possible. */
  error?: Message;
}

/** What each IPC method returns. `REQUESTS` in requests.ts says what each method does. */
interface Replies {
  start: {
    tabs: Tabs;
    /** The standard folders for the sidebar, such as Documents. */
    locations: SidebarLocation[];
    /** The path that opens the trash. Absent on systems whose trash this app cannot show. */
    trashPath?: string;
    preferences: Preferences;
    /** The jobs to list in the Activity panel. */
    jobs: JobStatus[];
  };
  show: {
    snapshot: Snapshot;
    viewPosition: ViewPosition;
    /** The rows around the cursor and the scroll position, so that the window can draw without another request. */
    rows: [index: number, row: Row][];
  };
  rows: Row[];
  /** The matching row, or undefined if no row matches. */
  findByPrefix: number | undefined;
  closeView: undefined;
  paths: string[];
  pick: {
    type: 'refs';
    refs: ItemRef[];
    /** Whether the items were shown in a manual order when the user selected them. */
    isArranged?: boolean;
  };
  numbering: NumberingFolder[];
  /** Where the selection would move to, or why it cannot move. Both are absent if it is already there. */
  step: { insertPosition?: FolderInsertPosition; refusal?: Message };
  /** The last selected row, and the parent folders of all selected rows. Rows inside a selected folder do not count. */
  whereSelected: { lastRow: number; parentFolders: string[] };
  allMatches: Ranges;
  /** The view's folder has depth 0. Each folder comes directly before its subfolders. */
  foldersBelow: { path: string; depth: number }[];
  namesIn: string[];
  /** The title and word count of each item. The list is shorter if a later call has cancelled this call. */
  prose: Prose[];
  explain: Message;
  /** How many lines were copied. */
  copyText: number;
  /**
   * The id of the new job, or why none was started:
   * - `replacesOrder`: the job would overwrite a saved order. Ask the user first.
   * - `takesOrder`: the job would move a pages.yaml away from the items that it lists. Ask the user first.
   * - `nothingToPaste`: the clipboard holds no files.
   */
  startJob:
    | { type: 'started'; job: string }
    | { type: 'refused'; refusal: 'replacesOrder' | 'takesOrder' | 'nothingToPaste' };
  /** The id of the new job, or undefined if there is nothing to undo or redo. */
  undo: string | undefined;
  cancelJob: undefined;
  /** The id of the job that tries again. */
  retryJob: string;
  /** The id of the job that performs the undo. */
  undoJob: string;
  answerJob: undefined;
  clearJobs: undefined;
  earlierOrders: EarlierOrder[];
  previewOrder: {
    /**
     * The folder's items as the earlier pages.yaml would order them. A long list is cut off. `currentPosition` is where
     * the item is now, starting at 1.
     */
    firstItems: { name: string; currentPosition: number }[];
    /** How many elements `firstItems` would have if it were not cut off. */
    total: number;
    /** How many items would change their position. */
    movedCount: number;
  };
  lastExport: LastExport | undefined;
  exportSources: ExportSource[];
  previewExport: ExportPreview;
  /** The chosen path, or undefined if the user cancelled. */
  chooseTarget: string | undefined;
  /** The files to play, and the index of the file to start with. */
  playQueue: { paths: string[]; start: number };
  slideRows: number[];
  setFullScreen: undefined;
  reveal: undefined;
  drives: (SidebarLocation & { canEject: boolean })[];
  eject: undefined;
  /** In bytes, or undefined if it is unknown. */
  freeSpace: number | undefined;
  /** One count for each path. The count is undefined for a folder that cannot be read. */
  itemCounts: (number | undefined)[];
  /** Undefined on Windows and macOS, where a system dialog lets the user choose and no list is needed. */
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
  facts: ItemDetails;
  /** The totals for the items and everything inside them. `unreadable` counts what could not be read. */
  extent: { files: number; folders: number; bytes: number; unreadable: number };
  /** How many items were put on the clipboard. */
  putOnClipboard: number;
  dragOut: undefined;
  setLayout: undefined;
  setTabs: undefined;
  /** Locale tags, such as `de` or `de-u-co-phonebk`. */
  languages: string[];
  completePath: string[];
  locate: {
    /** The folder to open. */
    path: string;
    /** The paths of the items to select in that folder. */
    selectPaths?: string[];
  };
  setSpec: undefined;
  /** All preferences, after the change. */
  setPreferences: Preferences;
  /** The path of the saved file, or undefined if the user cancelled. */
  exportSpec: string | undefined;
  /** The chosen path, or undefined if the user cancelled. */
  chooseFolder: string | undefined;
  /** `is-program`: the file was not opened, because that would run it. Ask the user first. */
  openFile: 'opened' | 'is-program';
}

export type Method = keyof typeof REQUESTS;
export type Request<M extends Method> = z.infer<(typeof REQUESTS)[M]>;
export type Reply<M extends Method> = Replies[M];

/** An error as plain data. */
export interface Failure {
  code: ErrorCode;
  message: Message;
}

/** The result of a call. An error is returned as data, because IPC would drop all its properties except the text. */
export type Outcome<T> = { ok: true; value: T } | { ok: false; failure: Failure };

/** What the main process sends to the window without being asked. */
export type AppEvent =
  /** The user chose a command in the application menu. */
  | {
      type: 'command';
      id: CommandId;
      /**
       * On macOS, a shortcut that the window has ignored is passed on to the menu. If this is true, the event may come
       * from such a shortcut, and the window must check that before it runs the command.
       */
      mayBeShortcut?: boolean;
    }
  /** A view has something new to show. If `view` is absent, any view may have changed. */
  | { type: 'changed'; view?: number }
  /** A job's status has changed. */
  | {
      type: 'job';
      status: JobStatus;
      /** Present when the job has ended. */
      effects?: JobEffects;
      /** Present if the job has moved folders, which can change the paths of bookmarks. */
      preferences?: Preferences;
    }
  /** The app will quit when the running jobs have ended. `isClosing` is false if it stays open because a job failed. */
  | { type: 'closing'; isClosing: boolean }
  /**
   * The app is about to quit. The window must handle the key presses and other user actions that are still waiting,
   * and then call `inputsFinished`.
   */
  | { type: 'finishInputs' }
  /** The window must open this folder in a new tab, for example because the app was started a second time. */
  | { type: 'open'; path: string };
export const EVENT_CHANNEL = 'event';

/**
 * The names of all IPC methods. They are not taken from `REQUESTS`, so that the preload script does not have to load
 * the schemas. The `satisfies` clause makes the compiler report a missing name.
 */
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

/** The object that the preload script gives to the window: one function for each IPC method, and two helpers. */
export type Bridge = { [M in Method]: (request: Request<M>) => Promise<Outcome<Reply<M>>> } & {
  onEvent(listener: (event: AppEvent) => void): void;
  /** The path of a file that was dropped on the window. Empty if the file is not on a disk. */
  pathOf(file: File): string;
};
