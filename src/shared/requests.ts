import * as z from 'zod';
import { MAX_ENTRY_LENGTH } from '../engine/log-limit.ts';
import type { Destination } from '../engine/pages/sequence.ts';
import { MEDIA_KEYS } from '../engine/spec.ts';
import { jsonSpecSchema, matchRuleSchema } from '../engine/spec-schema.ts';
import type { FormatName } from '../export/format-names.ts';
import { ROLE_IDS } from './commands.ts';
import { CHOICES, JOB_KIND_NAMES } from './jobs.ts';

const typedPath = z
  .string()
  .min(1)
  .max(32_768)
  .refine((text) => !text.includes('\0'), 'must not hold a NUL');
const path = typedPath.regex(/^(\/|\\\\|[A-Za-z]:[\\/])/, 'must be absolute');
const row = z.int().nonnegative();
const selection = z.array(z.tuple([row, row]));
const view = z.object({ view: z.int() });
/** Rows mean something only in one revision of one view. */
const revision = view.extend({ revision: z.int() });
const selected = revision.extend({ selection });
const job = z.object({ job: z.string() });
const nothing = z.undefined();

export const pathsSchema = z.object({ paths: z.array(path) });
const layout = z.enum(['list', 'thumbnails', 'outline']);

export const preferencesSchema = z.object({
  showHidden: z.boolean(),
  suffixLabels: z.boolean(),
  widePreview: z.boolean(),
  hasReordered: z.boolean(),
  /** How many rows of the list a line of thumbnails is high. */
  tileSize: z.int().min(4).max(15),
  slideSeconds: z.number().positive(),
  columns: z.array(
    z.enum(['words', 'size', 'mtime', 'type', 'created', 'extension', 'suffix', 'version', ...MEDIA_KEYS]),
  ),
  columnWidths: z.record(z.string(), z.number().min(40).max(4000)),
  defaultSpec: jsonSpecSchema,
  defaultLayout: layout,
  bookmarks: z.array(path),
  /** Pin rules for every folder; a folder's own come first. */
  rules: z.array(matchRuleSchema),
  presets: z.array(z.object({ name: z.string().min(1), spec: jsonSpecSchema })),
});

const name = z.string().refine((text) => !/\/|^\.{0,2}$/.test(text), 'must be one name');
const destination = z.union([
  z.strictObject({ before: name }),
  z.strictObject({ after: name }),
  ...(['first', 'last', 'keepFirst', 'keepLast'] as const).map((way) => z.strictObject({ [way]: z.literal(true) })),
]) as z.ZodType<Destination>;

const ordering = z.object({
  /**
   * The order that is to be saved with the change, in place of any other: the one shown, or that of the names. `own`
   * is the saved one, and the one shown only if there is none.
   */
  basis: z.enum(['shown', 'byName', 'own']).optional(),
  mayReplace: z.boolean().optional(),
});

/** Where a job's items go: into a folder, perhaps to a place in its order, or beside a row. */
export const spotSchema = z.union([
  ordering.extend({ folder: path, at: destination.optional() }),
  ordering.extend({ row, side: z.enum(['before', 'after']) }),
]);

/** Without a selection, all rows. */
const exportScope = revision.extend({ selection: selection.optional(), recursive: z.boolean().optional() });

export const exportChoiceSchema = z.object({
  as: z.string() as z.ZodType<FormatName>,
  to: path,
  recursive: z.boolean().optional(),
  flat: z.boolean().optional(),
  pattern: z.string().optional(),
});

export const lastExportSchema = exportChoiceSchema.extend({
  /** Whether it was of a selection, a filter or a search. */
  isPartial: z.boolean().optional(),
  /** Those of its result and of the ones before it, from versions that kept no record of exports. */
  stamps: z.array(z.string()).optional(),
});

const items = z.union([
  selected,
  pathsSchema,
  z.object({ refs: z.array(z.object({ path, id: z.string() })), isArranged: z.boolean().optional() }),
  z.literal('clipboard'),
]);

/** What each method of the contract takes. The main process checks every call against it. */
export const REQUESTS = {
  start: nothing,
  show: view.extend({
    path,
    filter: z.string(),
    /** Whether the filter is looked for in subfolders too. */
    searches: z.boolean().optional(),
    reload: z.enum(['always', 'unlessWatched']).optional(),
    /** Where the user is in an earlier revision, to be found again in the new one. */
    place: z.object({ revision: z.int(), selection, cursor: row, anchor: row, top: row }).optional(),
    /** The paths of the items to select. */
    landOn: z.array(z.string()).optional(),
    top: row.optional(),
    /** Whether a column needs media, even if the order does not. */
    showsMedia: z.boolean().optional(),
    rowsShown: row.max(1000).optional(),
    /** Shows the selection as moved to this gap, ahead of a save that takes long. */
    movingTo: row.optional(),
    /** Without one, the folder's own. */
    layout: layout.optional(),
    /** Opens or closes folders of an outline, or them and all below them. */
    expand: z.object({ paths: z.array(path), to: z.enum(['open', 'closed', 'allOpen', 'allClosed']) }).optional(),
    /** Open folders that show as closed, while they are dragged. */
    folded: z.array(path).optional(),
  }),
  closeView: view,
  rows: revision.extend({ start: row, count: row.max(1000) }),
  findByPrefix: revision.extend({ prefix: z.string(), from: row }),
  paths: selected,
  pick: selected,
  numbering: selected.extend({ isDeep: z.boolean().optional() }),
  step: selected.extend({ step: z.enum(['up', 'down', 'top', 'bottom', 'in', 'out']) }),
  whereSelected: selected,
  allMatches: revision,
  foldersBelow: revision,
  namesIn: revision.extend({ path }),
  /** Each call of a view cancels its last. */
  prose: view.extend({ items: z.array(z.object({ path, isFolder: z.boolean() })).max(1000) }),
  explain: revision.extend({ row }),
  copyText: selected.extend({ as: z.enum(['list', 'tree', 'paths']) }),
  /** The kind's own schema checks `options`. From the clipboard, what was cut is moved whatever the kind. */
  startJob: revision.extend({
    kind: z.enum(JOB_KIND_NAMES),
    items: items.optional(),
    spot: spotSchema.optional(),
    options: z.unknown().optional(),
    /** Whether the user has agreed to move a pages.yaml away from its items. */
    mayTakeOrder: z.boolean().optional(),
  }),
  undo: view.extend({ direction: z.enum(['undo', 'redo']) }),
  cancelJob: job,
  retryJob: job,
  undoJob: job,
  answerJob: job.extend({ choice: z.enum(CHOICES), forAll: z.boolean() }),
  clearJobs: nothing,
  earlierOrders: z.object({ path }),
  previewOrder: z.object({ path, id: name, isCopy: z.boolean() }),
  lastExport: z.object({ path }),
  exportSources: exportScope,
  /** Each call cancels the one before. Without a format or a target, the usual ones are taken, `within` a folder if that is given. */
  previewExport: exportScope.extend({
    ...exportChoiceSchema.partial().shape,
    to: typedPath.optional(),
    within: path.optional(),
  }),
  chooseTarget: z.object({ path, isFolder: z.boolean() }),
  playQueue: revision.extend({ row }),
  slideRows: revision,
  setFullScreen: z.object({ isFull: z.boolean() }),
  reveal: z.object({ path }),
  drives: nothing,
  eject: z.object({ path }),
  freeSpace: z.object({ path }),
  itemCounts: pathsSchema.extend({ showHidden: z.boolean() }),
  applications: pathsSchema,
  openWith: pathsSchema.extend({ application: z.string() }),
  openTerminal: z.object({ path }),
  openSystemTrash: nothing,
  writeLog: z.object({ action: z.string().max(MAX_ENTRY_LENGTH), details: z.string().max(MAX_ENTRY_LENGTH) }),
  showLog: nothing,
  inputsFinished: nothing,
  setMenuState: z.object({ disabled: z.array(z.string()), ticked: z.array(z.string()) }),
  runRole: z.object({ id: z.enum(ROLE_IDS) }),
  stopSearch: view,
  facts: z.object({ path }),
  /** Each call cancels the one before. */
  extent: pathsSchema,
  putOnClipboard: selected.extend({ copy: z.boolean() }),
  dragOut: z.object({ paths: z.array(path).min(1) }),
  setLayout: z.object({ path, layout }),
  /** `splits` has, for each tab, the folder of its second pane. */
  setTabs: z.object({ paths: z.array(path).min(1), active: row, splits: z.array(path.nullable()).optional() }),
  languages: nothing,
  completePath: z.object({ typed: z.string(), from: path }),
  locate: z.object({ typed: typedPath, from: path }),
  setSpec: view.extend({ spec: jsonSpecSchema }),
  setPreferences: preferencesSchema.partial(),
  exportSpec: z.object({ name: z.string(), spec: jsonSpecSchema }),
  chooseFolder: nothing,
  openFile: z.object({ path, mayRun: z.boolean().optional() }),
};
