// Keeps backups ("versions") of each folder's pages.yaml in the app's data. A folder's "history" is a directory there,
// with one file for each backup, one file for each batch of renames, and `folder.json`.

import { createHash, randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { logUnexpected } from '../../engine/log.ts';
import type { OldNamesByNew } from '../../engine/slots/render.ts';
import { fs, toBytes } from '../fs/fs.ts';
import { folderIdAt, type ItemId, UNKNOWN_FOLDER_ID } from '../fs/identity.ts';
import { folderHash } from '../fs/letter-case.ts';
import { writeAtomically } from '../write/atomic-write.ts';
import type { PagesFile } from './pages-file.ts';

const FORMAT_VERSION = 1;
const MAX_VERSIONS = 50;
/** The size limit for one folder's backups of pages.yaml. The two newest are kept even if they exceed it. */
const MAX_BYTES_PER_FOLDER = 64 * 2 ** 20;
const MAX_TOTAL_BYTES = 256 * 2 ** 20;
/** Even a very small file takes this much space on a disk. */
const DISK_BLOCK_BYTES = 4096;

const INFO_FILE = 'folder.json';
const VERSION_NAME = /^(\d+)-(saved|found)-([\da-f]+)\.yaml$/;

const RENAMES_NAME = /^\d+-renamed\.json$/;
const MAX_RENAME_FILES = 500;
const MAX_FOLDER_IDS = 20;

export interface OrderVersion {
  /** The file name of this backup of pages.yaml, such as `1700000000000-saved-3f2a….yaml`. */
  id: string;
  time: number;
  /** `saved` if the app wrote this pages.yaml, and `found` if the app only read it from the folder. */
  source: 'saved' | 'found';
  hash: string;
}

/** Hashes are cached, because a pages.yaml can be 32 MB and its hash is needed at every change in its folder. */
const hashes = new WeakMap<Uint8Array, string>();

/**
 * Hashes a file's content, or returns '' if there is no file. Do not change how the hash is computed, because hashes
 * are stored in the app's data and compared later.
 */
export function hashOf(content: Uint8Array | null): string {
  if (!content) return '';
  const hash = hashes.get(content) ?? createHash('sha1').update(content).digest('hex').slice(0, 20);
  hashes.set(content, hash);
  return hash;
}

/** Returns a text that changes when a folder's pages.yaml changes, or when an item is added, removed or renamed. */
export const orderStamp = (folder: string, { content }: PagesFile): string =>
  `${fs.statSync(toBytes(folder), { bigint: true }).mtimeNs} ${hashOf(content)}`;

const namesIn = (path: string): string[] => (fs.existsSync(path) ? fs.readdirSync(path) : []);
const sizeOf = (path: string): number =>
  Math.max(DISK_BLOCK_BYTES, fs.statSync(path, { throwIfNoEntry: false })?.size ?? 0);

function versionsIn(history: string): OrderVersion[] {
  const all = namesIn(history).flatMap((id) => {
    const [, time, source, hash] = VERSION_NAME.exec(id) ?? [];
    return hash ? [{ id, time: Number(time), source: source as OrderVersion['source'], hash }] : [];
  });
  return all.sort((a, b) => b.time - a.time);
}

/** Says which folder a directory of backups belongs to: its path, and the ids of all folders that had that path. */
interface HistoryInfo {
  path: string;
  ids?: ItemId[];
}

function readInfo(history: string): HistoryInfo | undefined {
  try {
    const info = JSON.parse(fs.readFileSync(join(history, INFO_FILE), 'utf8'));
    return info.version === FORMAT_VERSION && typeof info.path === 'string' ? info : undefined;
  } catch (error) {
    logUnexpected(`Reading ${history}`, error, ['ENOENT', 'ENOTDIR']);
    return undefined;
  }
}

function writeInfo(history: string, path: string): void {
  const ids = [...new Set([...(readInfo(history)?.ids ?? []), folderIdAt(path) ?? UNKNOWN_FOLDER_ID])].slice(
    -MAX_FOLDER_IDS,
  );
  fs.writeFileSync(join(history, INFO_FILE), JSON.stringify({ version: FORMAT_VERSION, path, ids }));
}

/**
 * Returns the directories that hold backups of the folder's pages.yaml: the directory for its current path, and those
 * for paths that it had before another program moved it.
 */
function historiesOf(store: string, folder: string): string[] {
  const own = join(store, folderHash(folder));
  const id = folderIdAt(folder) ?? UNKNOWN_FOLDER_ID;
  const others = (id === UNKNOWN_FOLDER_ID ? [] : namesIn(store)).map((name) => join(store, name));
  return [own, ...others.filter((history) => history !== own && readInfo(history)?.ids?.includes(id))];
}

/** Lists the backups of the folder's pages.yaml, newest first. A backup that two threads both stored is listed once. */
export const versionsOf = (store: string, folder: string): OrderVersion[] =>
  historiesOf(store, folder)
    .flatMap(versionsIn)
    .sort((a, b) => b.time - a.time)
    .filter(({ hash }, index, all) => hash !== all[index + 1]?.hash)
    .slice(0, MAX_VERSIONS);

export function readVersion(store: string, folder: string, id: string): Uint8Array {
  const paths = historiesOf(store, folder).map((history) => join(history, VERSION_NAME.test(id) ? id : 'none'));
  return fs.readFileSync(paths.find((path) => fs.existsSync(path)) ?? paths[0]);
}

/**
 * Stores `content` as a backup of the folder's pages.yaml, unless it equals the newest backup. The oldest backups are
 * deleted if there are too many, or if they are too large.
 */
export function storeVersion(
  store: string,
  folder: string,
  content: Uint8Array | null,
  source: OrderVersion['source'],
  time = Date.now(),
): void {
  if (!content) return;
  const history = join(store, folderHash(folder));
  try {
    const hash = hashOf(content);
    const known = versionsIn(history);
    // A folder may have been created again with the same pages.yaml. Its new id must still be stored, so that its
    // backups are found if the folder is renamed.
    const isSameAsNewest = known[0]?.hash === hash;
    if (isSameAsNewest && readInfo(history)?.ids?.includes(folderIdAt(folder) ?? UNKNOWN_FOLDER_ID)) return;
    fs.mkdirSync(history, { recursive: true });
    writeInfo(history, folder);
    if (isSameAsNewest) return;
    const fileTime = Math.max(Math.round(Math.min(time, Date.now())), latestTimeIn(history) + 1);
    writeAtomically(join(history, `${fileTime}-${source}-${hash}.yaml`), content, { syncs: false });
    let bytes = content.length;
    for (const [index, { id }] of known.entries()) {
      bytes += sizeOf(join(history, id));
      if (index + 1 >= MAX_VERSIONS || (index > 0 && bytes > MAX_BYTES_PER_FOLDER)) fs.rmSync(join(history, id));
    }
  } catch (error) {
    // Do not throw. On a full disk this backup is lost, but saving pages.yaml itself must still be tried.
    logUnexpected(`Keeping a version of the order of ${folder}`, error, ['ENOSPC']);
  }
}

/** Returns the names of the files that hold renames, oldest first. */
const renameFilesIn = (history: string): string[] =>
  namesIn(history)
    .filter((name) => RENAMES_NAME.test(name))
    .sort();

/**
 * Returns the latest of the timestamps that start the file names in `history`. A new file must get a later timestamp,
 * because the files are sorted by it.
 */
const latestTimeIn = (history: string): number =>
  Math.max(0, ...namesIn(history).map((name) => Number.parseInt(name, 10) || 0));

/** Stores a batch of renames, so that older backups of pages.yaml, which list the old names, can still be restored. */
export function storeRenames(store: string, folder: string, oldNamesByNew: OldNamesByNew): void {
  const history = join(store, folderHash(folder));
  try {
    const oldest = versionsIn(history).at(-1);
    if (!oldest || oldNamesByNew.size === 0) return;
    const known = renameFilesIn(history);
    const fileTime = Math.max(Date.now(), latestTimeIn(history) + 1);
    writeAtomically(join(history, `${fileTime}-renamed.json`), JSON.stringify([...oldNamesByNew]), { syncs: false });
    let bytes = 0;
    for (const [age, name] of known.reverse().entries()) {
      bytes += sizeOf(join(history, name));
      if (age >= MAX_RENAME_FILES || bytes > MAX_BYTES_PER_FOLDER / 4 || Number.parseInt(name, 10) < oldest.time)
        fs.rmSync(join(history, name));
    }
  } catch (error) {
    // Do not throw. The only harm is that restoring an older pages.yaml treats the renamed items as new items.
    logUnexpected(`Noting the renames in ${folder}`, error, ['ENOSPC']);
  }
}

/** Returns the batches of renames that were made after the backup `id` of pages.yaml, oldest first. */
export function renamesSince(store: string, folder: string, id: string): OldNamesByNew[] {
  return historiesOf(store, folder)
    .flatMap((history) =>
      renameFilesIn(history).map((name) => ({ time: Number.parseInt(name, 10), path: join(history, name) })),
    )
    .filter(({ time }) => time >= Number.parseInt(id, 10))
    .sort((a, b) => a.time - b.time)
    .map(({ path }) => new Map(JSON.parse(fs.readFileSync(path, 'utf8'))));
}

/** Returns the paths of the folders for which backups of pages.yaml are stored. */
export const foldersWithVersions = (store: string): string[] =>
  namesIn(store).flatMap((name) => {
    const path = readInfo(join(store, name))?.path;
    return path !== undefined && folderHash(path) === name ? path : [];
  });

/**
 * Backups of pages.yaml are stored by folder path, so this moves them after folders were renamed or moved. Two
 * folders may swap their paths.
 */
export function moveVersions(store: string, moves: [from: string, to: string][]): void {
  const historyOf = (path: string): string => join(store, folderHash(path));
  for (const [from] of moves) fs.renameSync(historyOf(from), `${historyOf(from)}.moving`);
  for (const [from, to] of moves) {
    // Set aside the backups of the folder that had this path before. If that folder returns from the trash,
    // they are found by its id.
    if (fs.existsSync(historyOf(to))) fs.renameSync(historyOf(to), `${historyOf(to)}-${randomUUID()}`);
    fs.renameSync(`${historyOf(from)}.moving`, historyOf(to));
    writeInfo(historyOf(to), to);
  }
}

/**
 * Deletes all backups of the folders whose order changed longest ago, until the store fits in `maxBytes`. The backups
 * of the most recently changed folder always stay.
 */
export function trimVersions(store: string, maxBytes = MAX_TOTAL_BYTES): void {
  const histories = namesIn(store).map((name) => ({
    history: join(store, name),
    versions: versionsIn(join(store, name)),
  }));
  histories.sort((a, b) => (b.versions[0]?.time ?? 0) - (a.versions[0]?.time ?? 0));
  let bytes = 0;
  for (const [index, { history }] of histories.entries()) {
    bytes += namesIn(history).reduce((sum, name) => sum + sizeOf(join(history, name)), DISK_BLOCK_BYTES);
    if (bytes > maxBytes && index > 0) fs.rmSync(history, { recursive: true, force: true });
  }
}
