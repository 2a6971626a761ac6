// The schemas of all requests that the window can send to the main process. The replies are in contract.ts.

import * as z from 'zod';
import { MAX_ENTRY_LENGTH } from '../engine/log-limit.ts';
import type { Destination } from '../engine/pages/sequence.ts';
import { COLUMN_KEYS } from '../engine/sort/key-table.ts';
import { jsonSpecSchema, matchRuleSchema } from '../engine/spec-schema.ts';
import type { FormatName } from '../export/format-names.ts';
import { ROLE_IDS } from './commands.ts';
import { CHOICES, JOB_KIND_NAMES } from './jobs.ts';

/** A path as the user types it. It can be relative, or start with `~`. */
const typedPath = z
  .string()
  .min(1)
  .max(32_768)
  .refine((text) => !text.includes('\0'), 'must not hold a NUL');
const path = typedPath.regex(/^(\/|\\\\|[A-Za-z]:[\\/])/, 'must be absolute');
const itemName = z.string().refine((text) => !/\/|^\.{0,2}$/.test(text), 'must be one name');
const index = z.int().nonnegative();
/** A row number, starting at 0. */
const row = index;
const rowCount = index.max(1000);
/** The selected rows, as `[start, end)` ranges. */
const selection = z.array(z.tuple([row, row]));
const layout = z.enum(['list', 'thumbnails', 'outline']);

const noArguments = z.undefined();
/** Names a view, which is one folder as it is shown in one pane. The window chooses the ids of views. */
const viewRequest = z.object({ view: z.int() });
/**
 * A view's list of rows gets a new `revision` number each time that it is refreshed. A row number is valid only
 * together with the revision that it came from.
 */
const revisionRequest = viewRequest.extend({ revision: z.int() });
const selectionRequest = revisionRequest.extend({ selection });
/** Names a job by its id. */
const jobRequest = z.object({ job: z.string() });

export const pathsSchema = z.object({ paths: z.array(path) });

/** These fields are stored in settings.json, so their names must not change. */
export const preferencesSchema = z.object({
  showHidden: z.boolean(),
  /** Whether a tag in a file's name, such as "draft" in notes.draft.md, is shown as a label. */
  suffixLabels: z.boolean(),
  /** Whether the preview pane is enlarged. */
  widePreview: z.boolean(),
  /** Whether the user has ever reordered items. Until then, the status bar shows a hint about dragging. */
  hasReordered: z.boolean(),
  /** The height of a thumbnail tile, as a multiple of the height of a list row. */
  tileSize: z.int().min(4).max(15),
  /** How long the slideshow shows each image. */
  slideSeconds: z.number().positive(),
  /** The columns that are shown besides the name. */
  columns: z.array(z.enum(['words', ...COLUMN_KEYS])),
  /** The width in pixels of each column that the user has resized. */
  columnWidths: z.record(z.string(), z.number().min(40).max(4000)),
  /** The sort for folders for which the user has not chosen one. */
  defaultSpec: jsonSpecSchema,
  /** The layout for folders for which the user has not chosen one. */
  defaultLayout: layout,
  bookmarks: z.array(path),
  /** Rules that pin matching items to the top or the bottom in all folders. A folder's own rules come before them. */
  rules: z.array(matchRuleSchema),
  /** The sorts that the user has saved under a name. */
  presets: z.array(z.object({ name: z.string().min(1), spec: jsonSpecSchema })),
});

/** A position in a folder's manual order. */
const destination = z.union([
  z.strictObject({ before: itemName }),
  z.strictObject({ after: itemName }),
  ...(['first', 'last', 'keepFirst', 'keepLast'] as const).map((key) => z.strictObject({ [key]: z.literal(true) })),
]) as z.ZodType<Destination>;

const baseOrderFields = z.object({
  /**
   * The order that the job starts from, and saves to pages.yaml together with its own change:
   * - `shown`: the order on screen.
   * - `byName`: the order of the names, unless the view is in manual order already.
   * - `own`: the folder's saved order. If it has none, the order on screen.
   */
  baseOrder: z.enum(['shown', 'byName', 'own']).optional(),
  /** Whether the user has agreed that this order overwrites a different saved order. */
  mayReplaceOrder: z.boolean().optional(),
});

/** Where a job inserts its items: in a folder, optionally at a position in its order, or before or after a row. */
export const insertPositionSchema = z.discriminatedUnion('type', [
  baseOrderFields.extend({ type: z.literal('folder'), folder: path, destination: destination.optional() }),
  baseOrderFields.extend({ type: z.literal('row'), row, side: z.enum(['before', 'after']) }),
]);

/** The items to export: the selection, or all rows if it is absent. `recursive` adds the contents of folders. */
const exportScope = revisionRequest.extend({ selection: selection.optional(), recursive: z.boolean().optional() });

/** What the user chooses in the Export dialog. These fields are stored, so their names must not change. */
export const exportChoiceSchema = z.object({
  /** The format. */
  as: z.string() as z.ZodType<FormatName>,
  /** The path of the file or folder to create. */
  to: path,
  /** Whether the contents of subfolders are included. */
  recursive: z.boolean().optional(),
  /** Whether the files of all subfolders go into one folder. */
  flat: z.boolean().optional(),
  /** The pattern for the names of numbered files. */
  pattern: z.string().optional(),
});

export const lastExportSchema = exportChoiceSchema.extend({
  /** Whether only a selection, filtered rows or search results were exported. */
  isPartial: z.boolean().optional(),
  /** Fingerprints by which a later export recognises the exported files. Only old releases of this app wrote these. */
  stamps: z.array(z.string()).optional(),
});

/** The items of a job: selected rows, paths, the reply of an earlier `pick`, or the files on the clipboard. */
export const jobItemsSchema = z.discriminatedUnion('type', [
  selectionRequest.extend({ type: z.literal('selection') }),
  pathsSchema.extend({ type: z.literal('paths') }),
  z.object({
    type: z.literal('refs'),
    refs: z.array(z.object({ path, id: z.string() })),
    isArranged: z.boolean().optional(),
  }),
  z.object({ type: z.literal('clipboard') }),
]);

/** The argument of each IPC method. The main process validates every call against its schema. */
export const REQUESTS = {
  /** Returns what the window needs at startup. */
  start: noArguments,

  // Views

  /**
   * Returns the current contents of the folder that a pane shows, under a new revision number. The first call with a
   * new `view` id opens the folder.
   */
  show: viewRequest.extend({
    path,
    /** Only items whose names match this text are shown. An empty text shows all items. */
    filter: z.string(),
    /** Whether the filter is a search, which includes all subfolders. */
    isSearch: z.boolean().optional(),
    /** Reads the whole folder again. `unlessWatched` does so only if no reliable file watcher reports its changes. */
    reload: z.enum(['always', 'unlessWatched']).optional(),
    /**
     * The selection, cursor and scroll position in the rows that are on screen now. The reply gives the new
     * row numbers of the same items.
     */
    viewPosition: z.object({ revision: z.int(), selection, cursor: row, anchor: row, top: row }).optional(),
    /** The paths of the items to select. If none of them has a row, the old selection is kept. */
    selectPaths: z.array(z.string()).optional(),
    /** The row to scroll to, if the view shows no rows yet. */
    top: row.optional(),
    /** Whether a column shows media tags, so that they must be loaded even if the sort does not need them. */
    showsMedia: z.boolean().optional(),
    /** How many rows fit in the pane. */
    visibleRowCount: rowCount.optional(),
    /** Shows the selection as if it had been moved to just above this row, while the real move is still being saved. */
    previewMoveToRow: row.optional(),
    /** If this is absent, the layout that is saved for the folder is used. */
    layout: layout.optional(),
    /** Expands (`open`) or collapses (`closed`) folders in an outline. `allOpen` and `allClosed` include subfolders. */
    expand: z.object({ paths: z.array(path), to: z.enum(['open', 'closed', 'allOpen', 'allClosed']) }).optional(),
    /** Expanded folders that are shown as collapsed while the user drags them. */
    collapsedWhileDragging: z.array(path).optional(),
  }),
  closeView: viewRequest,
  /** Returns up to `count` rows, from the row `start`. */
  rows: revisionRequest.extend({ start: row, count: rowCount }),
  /** Finds the next row whose name starts with `prefix`. The search starts at the row `from`, and wraps around. */
  findByPrefix: revisionRequest.extend({ prefix: z.string(), from: row }),
  /** Returns the paths of the selected items. */
  paths: selectionRequest,
  /** Returns the paths and file ids of the selected items. A job can use them later, even if the rows have changed. */
  pick: selectionRequest,
  /**
   * Returns the items for the Numbering dialog: the selected rows if there are at least two, and otherwise all rows.
   */
  numbering: selectionRequest.extend({
    /** Whether the items inside folders are numbered too. */
    includesSubfolders: z.boolean().optional(),
  }),
  /** Computes where a keyboard command would move the selection in an outline. It does not move anything. */
  step: selectionRequest.extend({ step: z.enum(['up', 'down', 'top', 'bottom', 'in', 'out']) }),
  /** Returns the last selected row, and the folders that contain the selected items. */
  whereSelected: selectionRequest,
  /** Returns the rows for "Select all". In a filtered outline, those are only the rows that match the filter. */
  allMatches: revisionRequest,
  /** Lists the view's folder and all its subfolders, for the "Move to" dialog. */
  foldersBelow: revisionRequest,
  /** Lists the names in the folder at `path`, in order, for the "Move to" dialog. A long list is cut off. */
  namesIn: revisionRequest.extend({ path }),
  /** Reads the titles and word counts of text files and folders. Each call cancels the previous call for that view. */
  prose: viewRequest.extend({ items: z.array(z.object({ path, isFolder: z.boolean() })).max(1000) }),
  /** Explains why the item in this row has its position in the order. */
  explain: revisionRequest.extend({ row }),
  /** Copies the items' names or paths to the clipboard as text. */
  copyText: selectionRequest.extend({ as: z.enum(['list', 'tree', 'paths']) }),
  /** Stops a view's search, and keeps the results that were found so far. */
  stopSearch: viewRequest,
  /** Sets a view's sort, and saves it as the sort of the view's folder. */
  setSpec: viewRequest.extend({ spec: jsonSpecSchema }),

  // Jobs

  /** Adds a job to the queue. */
  startJob: revisionRequest.extend({
    /** For items from the clipboard this is ignored: items that were cut are moved, and others are copied. */
    kind: z.enum(JOB_KIND_NAMES),
    items: jobItemsSchema.optional(),
    insertPosition: insertPositionSchema.optional(),
    /** These are validated later, by the schema for the job's kind in job-options.ts. */
    options: z.unknown().optional(),
    /** Whether the user has agreed to move a pages.yaml away from the items that it lists. */
    mayMovePagesFile: z.boolean().optional(),
  }),
  /** Runs the Undo or Redo command for a view's folder. */
  undo: viewRequest.extend({ direction: z.enum(['undo', 'redo']) }),
  cancelJob: jobRequest,
  /** Starts a new job for the items that this job did not finish. */
  retryJob: jobRequest,
  /** Undoes one particular job, for the Undo button in Activity. */
  undoJob: jobRequest,
  /** Answers a job's question. `forAll` gives the same answer for the other items that the question covers. */
  answerJob: jobRequest.extend({ choice: z.enum(CHOICES), forAll: z.boolean() }),
  /** Removes finished jobs from the list in Activity. */
  clearJobs: noArguments,

  // Earlier orders and exports

  /** Lists the versions of a folder's pages.yaml that the user can restore. */
  earlierOrders: z.object({ path }),
  /**
   * Compares an earlier pages.yaml from `earlierOrders` with the current order. If `isCopy` is true, `id` is the file
   * name of a duplicate of pages.yaml that a sync program left.
   */
  previewOrder: z.object({ path, id: itemName, isCopy: z.boolean() }),
  /** Returns the options of the most recent export of a folder. */
  lastExport: z.object({ path }),
  /** Lists the items to export, in order, for an export job. */
  exportSources: exportScope,
  /**
   * Returns what an export would produce. If `as` or `to` is absent, a default is used. Each
   * call cancels the previous call.
   */
  previewExport: exportScope.extend({
    ...exportChoiceSchema.partial().shape,
    to: typedPath.optional(),
    /** If `to` is absent, the folder in which the export is saved under its default name. */
    defaultFolder: path.optional(),
  }),
  /** Shows the system's dialog for choosing where to save an export. The dialog starts at `path`. */
  chooseTarget: z.object({ path, isFolder: z.boolean() }),
  /** Asks the user for a file, and saves a sort to it as JSON. `name` is the suggested file name. */
  exportSpec: z.object({ name: z.string(), spec: jsonSpecSchema }),

  // Playing and inspecting items

  /** Lists the audio and video files in a view and its subfolders, and finds the first one at or after `row`. */
  playQueue: revisionRequest.extend({ row }),
  /** Lists the rows that are images or videos, for the slideshow. */
  slideRows: revisionRequest,
  /** Reads the details of one item, for the preview pane and the Properties dialog. */
  facts: z.object({ path }),
  /** Adds up the sizes of the items and of everything inside them. Each call cancels the previous call. */
  extent: pathsSchema,
  /** Counts the items directly in each of these folders. */
  itemCounts: pathsSchema.extend({ showHidden: z.boolean() }),

  // Paths and drives

  /** Suggests folders for a partly typed path. A relative path starts at the folder `from`. */
  completePath: z.object({ typed: z.string(), from: path }),
  /** Finds the folder to open for a typed path. A relative path starts at the folder `from`. */
  locate: z.object({ typed: typedPath, from: path }),
  /** Shows the system's dialog for choosing a folder to open. */
  chooseFolder: noArguments,
  drives: noArguments,
  eject: z.object({ path }),
  /** Returns the free space on the drive that holds `path`. */
  freeSpace: z.object({ path }),

  // Other programs

  /** Opens a file in its default application. */
  openFile: z.object({
    path,
    /** Whether the user has agreed to run the file if it is a program. */
    mayRun: z.boolean().optional(),
  }),
  /** Lists the applications for "Open with". */
  applications: pathsSchema,
  /** Opens files in the application that has this `Application.id`. */
  openWith: pathsSchema.extend({ application: z.string() }),
  /** Shows an item in the system's file manager. */
  reveal: z.object({ path }),
  openTerminal: z.object({ path }),
  openSystemTrash: noArguments,
  /** Copies the selected items to the clipboard, or cuts them if `copy` is false. */
  putOnClipboard: selectionRequest.extend({ copy: z.boolean() }),
  /** Starts a system drag, so that the user can drop the items into another program. */
  dragOut: z.object({ paths: z.array(path).min(1) }),

  // The window and its settings

  /** Enters full screen, or returns to the state that the window had before. */
  setFullScreen: z.object({ isFullScreen: z.boolean() }),
  /** Sets which commands are disabled or have a check mark in the application menu. Both lists hold command ids. */
  setMenuState: z.object({ disabled: z.array(z.string()), checked: z.array(z.string()) }),
  /** Runs a command that Electron implements as a menu role. */
  runRole: z.object({ id: z.enum(ROLE_IDS) }),
  /** The window's answer to the `finishInputs` event: it has handled all waiting user actions, so the app may quit. */
  inputsFinished: noArguments,
  /** Adds an entry to the log file. `action` says what the window was doing, and `details` what went wrong. */
  writeLog: z.object({ action: z.string().max(MAX_ENTRY_LENGTH), details: z.string().max(MAX_ENTRY_LENGTH) }),
  showLog: noArguments,
  /** Lists the languages whose rules can be used to sort names. */
  languages: noArguments,
  /** Saves the layout of a folder. */
  setLayout: z.object({ path, layout }),
  /** Saves the open tabs for the next start. These fields are stored, so their names must not change. */
  setTabs: z.object({
    /** For each tab, the folder of its first pane. */
    paths: z.array(path).min(1),
    /** The index of the active tab. */
    active: index,
    /** For each tab, the folder of its second pane, or null if the tab is not split. */
    splits: z.array(path.nullable()).optional(),
  }),
  /** Changes the preferences that are given, and keeps the others. */
  setPreferences: preferencesSchema.partial(),
};
