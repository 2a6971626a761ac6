import * as z from 'zod';
import { DEFAULT_ORDERS } from '../engine/pages/model.ts';
import { MEDIA_KEYS } from '../engine/spec.ts';
import { jsonSpecSchema, matchRuleSchema } from '../engine/spec-schema.ts';
import { ROLE_IDS } from './commands.ts';

const typedPath = z
  .string()
  .min(1)
  .max(32_768)
  .refine((text) => !text.includes('\0'), 'must not hold a NUL');
const path = typedPath.regex(/^(\/|\\\\|[A-Za-z]:[\\/])/, 'must be absolute');
const row = z.int().nonnegative();
const selection = z.array(z.tuple([row, row]));
const revision = z.int();
const nothing = z.undefined();

export const pathsSchema = z.object({ paths: z.array(path) });
const layout = z.enum(['list', 'thumbnails']);

export const preferencesSchema = z.object({
  showHidden: z.boolean(),
  suffixLabels: z.boolean(),
  widePreview: z.boolean(),
  hasReordered: z.boolean(),
  columns: z.array(z.enum(['size', 'mtime', 'type', 'created', 'extension', 'suffix', 'version', ...MEDIA_KEYS])),
  columnWidths: z.record(z.string(), z.number().min(40).max(4000)),
  defaultSpec: jsonSpecSchema,
  defaultLayout: layout,
  bookmarks: z.array(path),
  /** Pin rules for every folder; a folder's own come first. */
  rules: z.array(matchRuleSchema),
  presets: z.array(z.object({ name: z.string().min(1), spec: jsonSpecSchema })),
});

const orderEdit = z.discriminatedUnion('kind', [
  /** `gap` counts the rows above the drop line. */
  z.object({ kind: z.literal('move'), selection, gap: row }),
  z.object({ kind: z.literal('defaultOrder'), value: z.enum(DEFAULT_ORDERS) }),
  z.object({ kind: z.enum(['reset', 'cleanUp', 'adoptRenames']) }),
]);

const name = z.string().refine((text) => !/\/|^\.{0,2}$/.test(text), 'must be one name');
const destination = z.union([
  z.strictObject({ before: name }),
  z.strictObject({ after: name }),
  z.strictObject({ last: z.literal(true) }),
]);
const fileAction = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('create'), isFolder: z.boolean(), to: destination.optional() }),
  z.object({
    kind: z.literal('rename'),
    folder: path,
    pairs: z.array(z.tuple([name, z.string()])),
    startsOrder: z.boolean().optional(),
  }),
  z.object({ kind: z.literal('trash'), selection }),
  z.object({
    kind: z.literal('transfer'),
    sources: z.array(path),
    folder: path,
    copy: z.boolean(),
    choice: z.enum(['keepBoth', 'skip', 'replace']).optional(),
    /** Where the items land in the manual order of the folder shown. */
    to: destination.optional(),
  }),
]);

/** What each method of the contract takes. The main process checks every call against it. */
export const REQUESTS = {
  start: nothing,
  show: z.object({
    path,
    filter: z.string(),
    /** Whether the filter is looked for in subfolders too. */
    searches: z.boolean().optional(),
    reload: z.enum(['always', 'unlessWatched']).optional(),
    /** Where the user is in an earlier revision, to be found again in the new one. */
    place: z.object({ revision, selection, cursor: row, anchor: row, top: row }).optional(),
    /** The items to select, by their paths from the folder. */
    landOn: z.array(z.string()).optional(),
    top: row.optional(),
    /** Whether a column needs media, even if the order does not. */
    showsMedia: z.boolean().optional(),
    rowsShown: row.max(1000).optional(),
    /** Shows the selection as moved to this gap, ahead of a save that takes long. */
    movingTo: row.optional(),
  }),
  rows: z.object({ revision, start: row, count: row.max(1000) }),
  findByPrefix: z.object({ revision, prefix: z.string(), from: row }),
  names: z.object({ revision, selection }),
  explain: z.object({ revision, row }),
  editOrder: z.object({ revision, edit: orderEdit }),
  travel: z.object({ direction: z.enum(['undo', 'redo']) }),
  copyText: z.object({ revision, selection, as: z.enum(['list', 'tree', 'paths']) }),
  operate: z.object({ revision, action: fileAction }),
  operationStatus: z.object({ cancel: z.boolean().optional() }),
  exportPlaylist: z.object({ path, names: z.array(z.string()) }),
  reveal: z.object({ path }),
  drives: nothing,
  runRole: z.object({ id: z.enum(ROLE_IDS) }),
  stopSearch: nothing,
  facts: z.object({ path }),
  /** Each call cancels the one before. */
  extent: pathsSchema,
  putOnClipboard: z.object({ sources: z.array(path), copy: z.boolean() }),
  takeFromClipboard: nothing,
  dragOut: z.object({ paths: z.array(path).min(1) }),
  setLayout: z.object({ path, layout }),
  setTabs: z.object({ paths: z.array(path).min(1), active: row }),
  languages: nothing,
  completePath: z.object({ typed: z.string(), from: path }),
  locate: z.object({ typed: typedPath, from: path }),
  setSpec: z.object({ path, spec: jsonSpecSchema }),
  setPreferences: preferencesSchema.partial(),
  exportSpec: z.object({ name: z.string(), spec: jsonSpecSchema }),
  chooseFolder: nothing,
  openFile: z.object({ path, mayRun: z.boolean().optional() }),
};
