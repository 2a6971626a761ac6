import * as z from 'zod';
import { nameErrorOf } from '../engine/names/validity.ts';
import { DEFAULT_ORDERS } from '../engine/pages/model.ts';
import { FORMAT_NAMES } from '../export/format-names.ts';
import type { ExportSource } from '../export/sources.ts';
import type { Message, MessageCode } from '../messages/message.ts';
import type { JobKindName } from './jobs.ts';
import { lastExportSchema } from './requests.ts';

const noOptions = z.undefined();

/** One file name that is valid on Windows and on other systems. */
const portableItemName = z
  .string()
  .refine((name) => !nameErrorOf(name, true) && !nameErrorOf(name, false), 'must be one valid file name');

const messageSchema: z.ZodType<Message> = z.lazy(() =>
  z.object({
    code: z.string() as z.ZodType<MessageCode>,
    values: z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), messageSchema])).optional(),
  }),
);

const exportSource: z.ZodType<ExportSource> = z.lazy(() =>
  z.object({ path: z.string(), children: z.array(exportSource).optional(), omission: messageSchema.optional() }),
);

/** The options that each kind of job takes, besides the items that it works on and the folder that they go to. */
export const JOB_OPTION_SCHEMAS = {
  copy: noOptions,
  create: z.object({
    isFolder: z.boolean(),
    /** The new item's name. A number is added if the name is taken. The default is "New folder" or "New file.txt". */
    name: portableItemName.optional(),
  }),
  delete: noOptions,
  editOrder: z.object({
    edit: z.enum(['reset', 'cleanUp', 'adoptRenames', 'defaultOrder', 'setMarker', 'unlist']),
    defaultOrder: z.enum(DEFAULT_ORDERS).optional(),
  }),
  export: lastExportSchema.extend({ as: z.enum(FORMAT_NAMES), folder: z.string(), sources: z.array(exportSource) }),
  move: noOptions,
  rename: z.object({
    /** The new name of each item, by the item's path. */
    names: z.record(z.string(), z.string()),
    /**
     * Set when numbers are removed from names, as in `01_a.md` → `a.md`. Sorting by name will no longer give the
     * current order, so the job first saves that order in pages.yaml. If saving fails, nothing is renamed.
     */
    savesOrder: z.boolean().optional(),
    updatesPlaylists: z.boolean().optional(),
  }),
  reorder: noOptions,
  restore: noOptions,
  restoreOrder: z.object({ version: z.string().optional() }),
  trash: noOptions,
};

export type JobOptions = { [Name in JobKindName]: z.infer<(typeof JOB_OPTION_SCHEMAS)[Name]> };
