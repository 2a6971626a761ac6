import { createHash } from 'node:crypto';
import type { BigIntStats } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { describeFailure } from '../disk/fs/errors.ts';
import { fs, realPath, toBytes } from '../disk/fs/fs.ts';
import { folderIdAt, lstatOf } from '../disk/fs/identity.ts';
import { isWithin } from '../disk/fs/names.ts';
import { topOf } from '../disk/trash/trash.ts';
import { OrderDirError } from '../engine/errors.ts';
import { PAGES_FILE } from '../engine/pages/model.ts';
import { message } from '../messages/message.ts';
import { filesIn, type Item } from './format.ts';
import type { Hasher } from './hashes.ts';
import { Ownership } from './ownership.ts';
import { type Plan, pathFrom } from './plan.ts';
import { type RecordEntry, readRecord } from './record.ts';
import { type Replaced, replacedFile, sortTargetContents, type TargetContents } from './target-contents.ts';

const NAMES_SHOWN = 5;

/** What an export finds where it is to go. */
export interface Target extends TargetContents {
  /** Whether it is a folder that is there already, and is filled. */
  isFolder: boolean;
  /** To be added to the record, so that the replaced copies are still known if they come back from the trash. */
  hashedEntries?: RecordEntry[];
  /** Whether the record shows that the target folder holds an earlier export of the same folder. */
  isRepeat?: boolean;
}

/** The ways to recognise an earlier export. */
export interface Evidence {
  /** The folder of the records. */
  store: string;
  /** Absent for a preview, which reads no file. */
  hashOf?: Hasher;
  /** From the `exports` in settings.json. Versions that kept no record noted their results there. */
  stamps?: string[];
}

export const isTaken = ({ replaced, kept }: Target): boolean => replaced.length + kept.length > 0;

/** The window asks before it replaces what is not ours, and before the first export into a folder that is in use. */
export const needsQuestion = ({ replaced, kept, isRepeat }: Target): boolean =>
  replaced.some(({ isOurs }) => !isOurs) || (kept.length > 0 && !isRepeat);

/** Whether an export would now replace only items that `before` has too, in the same state. */
export function replacesNothingNew(now: Target, before: Target): boolean {
  const keyOf = ({ path, version, isOurs }: Replaced): string => `${isOurs} ${path}\0${version}`;
  const known = new Set(before.replaced.map(keyOf));
  return now.isFolder === before.isFolder && now.replaced.every((item) => known.has(keyOf(item)));
}

/** Lists the first few items of a target folder, for a message. */
export function namesIn(target: string, paths: string[]): string {
  const names = paths.slice(0, NAMES_SHOWN).map((path) => `“${pathFrom(target, path)}”`);
  return names.join(', ') + (paths.length > NAMES_SHOWN ? ` and ${paths.length - NAMES_SHOWN} more` : '');
}

/** A folder's stamp is not used, because it also covered the user's own items in that folder. */
const stampOfFile = ({ size, mtimeMs }: BigIntStats): string =>
  createHash('sha1').update(`\0${size} ${mtimeMs}\0`).digest('hex');

/** The first source that a link leads into one of the replaced items. */
function linkInto(replaced: Replaced[], items: Item[]): Item | undefined {
  if (replaced.length === 0) return undefined;
  const realPaths = new Set(replaced.map(({ path }) => join(realPath(dirname(path)), basename(path))));
  const isReplaced = (path: string): boolean =>
    realPaths.has(path) || (dirname(path) !== path && isReplaced(dirname(path)));
  return filesIn(items).find(
    ({ path }) => lstatOf(path)?.isSymbolicLink() && fs.existsSync(toBytes(path)) && isReplaced(realPath(path)),
  );
}

/** After a drive is unmounted, its mount point is an ordinary empty folder on another drive. */
function checkDriveIsMounted(driveTop: string, exportedFolder: string): void {
  if (folderIdAt(driveTop)) {
    if (topOf(driveTop) === driveTop) return;
    // The sources are in that folder too, so it is in use. The disks were rearranged since the last export.
    if (join(realPath(exportedFolder), sep).startsWith(join(driveTop, sep))) return;
  }
  throw new OrderDirError('missing', message('export.driveNotConnected', { path: driveTop }));
}

async function inspect(plan: Plan, { store, hashOf, stamps }: Evidence): Promise<Target> {
  const { folder, format, to, items } = plan;
  const refuse = (cause: string): OrderDirError => new OrderDirError('invalid', cause);
  if (!folderIdAt(dirname(to))) throw new OrderDirError('missing', `there is no folder “${basename(dirname(to))}”`);
  const { driveTop, entries } = readRecord(store, to);
  if (driveTop !== undefined) checkDriveIsMounted(driveTop, folder);
  const stats = lstatOf(to);
  if (!stats) return { isFolder: false, replaced: [], kept: [] };
  const ownership = new Ownership(entries, plan, hashOf);
  if (format.makes !== 'folder') {
    if (!stats.isFile()) throw refuse(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
    if (basename(to) === PAGES_FILE) throw refuse('it holds a folder’s order');
    const verdict = await ownership.judgeByRecord({ path: to, relativePath: '', stats });
    const file = replacedFile(to, stats, verdict === 'ours');
    // A stamp does not list the file's sources. With 0 bytes to free, the file is never deleted to make room.
    const hasOnlyStamp = verdict === 'unrelated' && stamps?.includes(stampOfFile(stats));
    return { isFolder: false, replaced: [hasOnlyStamp ? { ...file, isOurs: true, bytes: 0 } : file], kept: [] };
  }
  if (!folderIdAt(to)) throw refuse('it is not a folder');
  if (join(realPath(folder), sep).startsWith(join(realPath(to), sep))) throw refuse('it holds what is exported');
  const contents = await sortTargetContents(to, items, ownership);
  const { hashedEntries, hasFoundEarlierExport } = ownership;
  const target = { isFolder: true, ...contents, hashedEntries, isRepeat: hasFoundEarlierExport };
  const hasOwnCopies = target.replaced.some(({ isOurs }) => isOurs);
  const isEarlierExport = entries.length > 0 || (hasOwnCopies && !lstatOf(join(to, PAGES_FILE)));
  // Without a record only the files' bytes can tell, so a preview leaves this to the export itself.
  if (hashOf && isTaken(target) && !isEarlierExport && isWithin(to, realPath(folder)))
    throw refuse('it is part of what is exported');
  const link = linkInto(target.replaced, items);
  if (link) throw refuse(`the source “${basename(link.path)}” is a link to it`);
  return target;
}

/** Throws where the export cannot go, whatever the user says. */
export function inspectTarget(plan: Plan, evidence: Evidence): Promise<Target> {
  return inspect(plan, evidence).catch((error) => {
    throw error?.name === 'AbortError' ? error : describeFailure(error, `Cannot export to ${plan.to}`);
  });
}
