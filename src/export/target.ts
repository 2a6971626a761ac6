// Examines the target of an export, which is the file or folder that the export writes, before anything is changed.
import { createHash } from 'node:crypto';
import type { BigIntStats } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { describeFailure } from '../disk/fs/errors.ts';
import { fs, realPath, toBytes } from '../disk/fs/fs.ts';
import { folderIdAt, lstatOf } from '../disk/fs/identity.ts';
import { isWithin } from '../disk/fs/names.ts';
import { mountPointOf } from '../disk/trash/trash.ts';
import { OrderDirError } from '../engine/errors.ts';
import { PAGES_FILE } from '../engine/pages/model.ts';
import { type Message, message } from '../messages/message.ts';
import { type ExportItem, filesIn } from './format.ts';
import type { Hasher } from './hashes.ts';
import { Ownership } from './ownership.ts';
import { type ExportPlan, pathFrom } from './plan.ts';
import { type RecordEntry, readRecord } from './record.ts';
import { classifyTargetContents, type ReplacedItem, replacedFile, type TargetContents } from './target-contents.ts';

const MAX_LISTED_NAMES = 5;

/** What already exists at the path that an export writes to (its target). */
export interface TargetState extends TargetContents {
  /** Whether the target is an existing folder, which the export fills. */
  isExistingFolder: boolean;
  /** Whether the output folder holds files that an earlier export of the same folder is known to have written. */
  hasEarlierExport?: boolean;
  /**
   * Files of earlier exports, with newly computed hashes. The caller saves these with `addToRecord` before it replaces
   * anything, so that the files are still recognised if an undo brings them back.
   */
  hashedEntries?: RecordEntry[];
}

export interface InspectTargetOptions {
  /** The folder in the app's data that holds the lists of files that earlier exports wrote. */
  store: string;
  /** Absent for the preview in the Export dialog, which reads no file's content. */
  hashOf?: Hasher;
  /**
   * Hashes of the size and modification time of exported files. Old releases of this app saved these in
   * settings.json to recognise their exports.
   */
  legacyStamps?: string[];
}

/** Whether the target is an existing file, or a folder that is not empty. */
export const isInUse = ({ replaced, kept }: TargetState): boolean => replaced.length + kept.length > 0;

/**
 * Whether the window must ask before it exports. It asks if it would replace anything other than an unchanged earlier
 * export. It also asks before the first export into a folder that holds other items.
 */
export const needsQuestion = ({ replaced, kept, hasEarlierExport }: TargetState): boolean =>
  replaced.some(({ isOurs }) => !isOurs) || (kept.length > 0 && !hasEarlierExport);

/**
 * Compares two checks of an export's output path. True if the later check, `now`, would replace only items that
 * `before` would replace too, and none of them has changed in between.
 */
export function replacesNothingNew(now: TargetState, before: TargetState): boolean {
  const keyOf = ({ path, version, isOurs, isDeletable }: ReplacedItem): string =>
    `${isOurs} ${isDeletable} ${path}\0${version}`;
  const knownKeys = new Set(before.replaced.map(keyOf));
  return now.isExistingFolder === before.isExistingFolder && now.replaced.every((item) => knownKeys.has(keyOf(item)));
}

/** Names the first few of `paths`, as in: “a”, “b” and 3 more. There must be at least one, and all are in `folder`. */
export function listNames(folder: string, paths: string[]): Message {
  const [first, ...others] = paths.slice(0, MAX_LISTED_NAMES).map((path) => pathFrom(folder, path));
  let names = message('export.names.one', { name: first });
  for (const name of others) names = message('export.names.list', { names, name });
  const count = paths.length - MAX_LISTED_NAMES;
  return count > 0 ? message('export.names.andMore', { names, count }) : names;
}

const invalidTarget = (cause: Message): OrderDirError => new OrderDirError('invalid', cause);

/**
 * The fingerprint by which old releases of this app recognised an exported file. Their fingerprints of whole folders
 * are ignored, because those also covered files that the user had added.
 */
const legacyStampOf = ({ size, mtimeMs }: BigIntStats): string =>
  createHash('sha1').update(`\0${size} ${mtimeMs}\0`).digest('hex');

/** Finds a file to export that is a symbolic link to an item that the export would remove, or to a file inside one. */
function findLinkToReplaced(replaced: ReplacedItem[], items: ExportItem[]): ExportItem | undefined {
  if (replaced.length === 0) return undefined;
  const realPaths = new Set(replaced.map(({ path }) => join(realPath(dirname(path)), basename(path))));
  const isReplaced = (path: string): boolean =>
    realPaths.has(path) || (dirname(path) !== path && isReplaced(dirname(path)));
  return filesIn(items).find(
    ({ path }) => lstatOf(path)?.isSymbolicLink() && fs.existsSync(toBytes(path)) && isReplaced(realPath(path)),
  );
}

const containsPath = (folder: string, path: string): boolean =>
  join(realPath(path), sep).startsWith(join(realPath(folder), sep));

/**
 * Throws if the drive of the earlier export, which was mounted at `driveTop`, is not connected. Its mount point is then
 * an ordinary empty folder on another drive, which the export must not fill.
 */
function checkDriveIsMounted(driveTop: string, exportedFolder: string): void {
  // If `driveTop` contains the exported folder, it is not the empty mount point of a missing drive. The user has only
  // changed how the disks are mounted.
  const isUsable =
    folderIdAt(driveTop) && (mountPointOf(driveTop) === driveTop || containsPath(driveTop, exportedFolder));
  if (!isUsable) throw new OrderDirError('missing', message('export.driveNotConnected', { path: driveTop }));
}

async function inspectFile(
  plan: ExportPlan,
  stats: BigIntStats,
  entries: RecordEntry[],
  { hashOf, legacyStamps }: InspectTargetOptions,
): Promise<TargetState> {
  const { to } = plan;
  if (stats.isDirectory()) throw invalidTarget(message('system.isAFolder'));
  if (!stats.isFile()) throw invalidTarget(message('export.targetNotRegularFile'));
  if (basename(to) === PAGES_FILE) throw invalidTarget(message('export.targetIsOrderFile'));
  const verdict = await new Ownership(entries, plan, hashOf).judgeByRecord({ path: to, relativePath: '', stats });
  // An old release recorded the exported file in settings.json, but not its originals, so it may be their only copy.
  const hasLegacyStamp = verdict === 'unrelated' && legacyStamps?.includes(legacyStampOf(stats));
  const file = replacedFile(to, stats, hasLegacyStamp ? 'probablyOurs' : verdict);
  return { isExistingFolder: false, replaced: [file], kept: [] };
}

async function inspectFolder(
  plan: ExportPlan,
  entries: RecordEntry[],
  hashOf: Hasher | undefined,
): Promise<TargetState> {
  const { folder, to, items } = plan;
  if (!folderIdAt(to)) throw invalidTarget(message('system.notAFolder'));
  if (containsPath(to, folder)) throw invalidTarget(message('export.targetContainsSource'));
  const ownership = new Ownership(entries, plan, hashOf);
  const target: TargetState = {
    ...(await classifyTargetContents(to, items, ownership)),
    isExistingFolder: true,
    hasEarlierExport: ownership.hasFoundEarlierExport,
    hashedEntries: ownership.hashedEntries,
  };
  // Exporting into a subfolder of the exported folder is allowed only if that subfolder is empty or was
  // made by an export. The dialog's preview (no `hashOf`) skips this check, because it would have to read
  // files to recognise some copies.
  const hasOurCopies = target.replaced.some(({ isOurs }) => isOurs);
  const wasMadeByExport = entries.length > 0 || (hasOurCopies && !lstatOf(join(to, PAGES_FILE)));
  if (hashOf && isInUse(target) && !wasMadeByExport && isWithin(to, realPath(folder)))
    throw invalidTarget(message('export.targetIsSource'));
  const link = findLinkToReplaced(target.replaced, items);
  if (link) throw invalidTarget(message('export.sourceLinksToTarget', { name: basename(link.path) }));
  return target;
}

/**
 * Finds out what an export would replace and keep at its output path. Throws if that path cannot be
 * used, even with the user's consent.
 */
export async function inspectTarget(plan: ExportPlan, options: InspectTargetOptions): Promise<TargetState> {
  const { folder, format, to } = plan;
  try {
    if (!folderIdAt(dirname(to)))
      throw new OrderDirError('missing', message('export.parentMissing', { name: basename(dirname(to)) }));
    const { driveTop, entries } = readRecord(options.store, to);
    if (driveTop !== undefined) checkDriveIsMounted(driveTop, folder);
    const stats = lstatOf(to);
    if (!stats) return { isExistingFolder: false, replaced: [], kept: [] };
    if (format.makes === 'folder') return await inspectFolder(plan, entries, options.hashOf);
    return await inspectFile(plan, stats, entries, options);
  } catch (error) {
    if ((error as Error)?.name === 'AbortError') throw error;
    throw describeFailure(error, message('export.failed', { path: to }));
  }
}
