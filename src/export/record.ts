// For each path that the user has exported to (the target), the app's data holds a record. It lists the files that
// exports wrote there, and their originals. Files are identified by their content. So a record is still valid after a
// USB stick is mounted again, and does not match another stick that is mounted at the same path.
import { basename, dirname, join } from 'node:path';
import { fs, readNames, realPath, toBytes } from '../disk/fs/fs.ts';
import { folderIdAt, lstatOf } from '../disk/fs/identity.ts';
import { folderHash } from '../disk/fs/letter-case.ts';
import { mountPointOf } from '../disk/trash/trash.ts';
import { writeAtomically } from '../disk/write/atomic-write.ts';
import { groupBy } from '../engine/group-by.ts';
import { logUnexpected } from '../engine/log.ts';

const VERSION = 1;
const MAX_FILES_PER_RECORD = 200_000;
/**
 * The limit for files from older exports that a record still remembers. They are remembered because they can appear
 * again: after an Undo, or when another USB stick is mounted at the same path.
 */
const MAX_OLDER_FILES = 20_000;
const MAX_RECORDS = 500;
const MAX_STORE_BYTES = 64e6;

/** The folder that was exported. */
export interface RecordedFolder {
  id: string;
  path: string;
}

/** A file whose content went into an export. */
export interface RecordedSource {
  /** Relative to the exported folder, with `/` as the separator. */
  path: string;
  /** The file's id on its drive, by which it is found after a rename. */
  id?: string;
}

export interface RecordedContent {
  size: number;
  /**
   * The SHA-256 of the file. For a copy on a drive with reliable file ids, this is a cheaper substitute: the file's id,
   * size and change times, from `stampOf`.
   */
  hash: string;
}

/** A file or folder that an export wrote. */
export interface RecordEntry {
  /** Relative to the folder that the export filled, with `/` as the separator. Empty if the export is a single file. */
  path: string;
  /** Absent for a folder. */
  content?: RecordedContent;
  folder: RecordedFolder;
  /** The original files: one for a copy, and many for a zip or PDF. The list is empty for a folder or a playlist. */
  sources: RecordedSource[];
}

export interface ExportRecord {
  /** The top folder of the drive that the export was written to, such as `/media/me/STICK`. */
  driveTop?: string;
  /** The newest entries come first. */
  entries: RecordEntry[];
}

/**
 * An `ExportRecord` as it is saved in JSON. Its entries are grouped by exported folder, so
 * that each folder is stored once.
 */
interface StoredRecord {
  version: number;
  driveTop: string;
  folders: (RecordedFolder & { entries: Omit<RecordEntry, 'folder'>[] })[];
}

const realTargetPath = (target: string): string =>
  folderIdAt(target) ? realPath(target) : join(realPath(dirname(target)), basename(target));

const recordFile = (store: string, target: string): string => join(store, `${folderHash(realTargetPath(target))}.json`);

function isValidEntry({ path, content, folder, sources }: RecordEntry): boolean {
  const hasValidContent = typeof content?.size === 'number' && typeof content.hash === 'string';
  return (
    [path, folder.id, folder.path].every((text) => typeof text === 'string') &&
    (content === undefined || hasValidContent) &&
    Array.isArray(sources) &&
    sources.every((source) => typeof source?.path === 'string')
  );
}

/**
 * Reads the list of files that earlier exports wrote to the path `target`. The list is empty if its JSON file is
 * missing, is damaged or has another format version.
 */
export function readRecord(store: string, target: string): ExportRecord {
  try {
    const { version, driveTop, folders }: StoredRecord = JSON.parse(fs.readFileSync(recordFile(store, target), 'utf8'));
    if (version !== VERSION || typeof driveTop !== 'string') return { entries: [] };
    const entries = folders.flatMap(({ entries, ...folder }) => entries.map((entry) => ({ ...entry, folder })));
    return { driveTop, entries: entries.filter(isValidEntry) };
  } catch (error) {
    logUnexpected('Reading the record of an export', error, ['ENOENT']);
    return { entries: [] };
  }
}

function removeOldestRecords(store: string): void {
  const records = readNames(store).flatMap((name) => {
    const path = join(store, name);
    const stats = lstatOf(path);
    return stats?.isFile() ? [{ path, size: Number(stats.size), time: Number(stats.mtimeNs) }] : [];
  });
  let totalBytes = 0;
  for (const [index, { path, size }] of records.sort((a, b) => b.time - a.time).entries()) {
    totalBytes += size;
    const isOverLimit = index >= MAX_RECORDS || (index > 0 && totalBytes > MAX_STORE_BYTES);
    if (isOverLimit) fs.rmSync(toBytes(path), { force: true });
  }
}

/** How much an entry counts towards the size limits. A zip or PDF counts once for each file that went into it. */
const fileCountOf = ({ sources }: RecordEntry): number => Math.max(1, sources.length);

function firstEntries(entries: RecordEntry[], maxFiles: number): RecordEntry[] {
  let fileCount = 0;
  return entries.filter((entry) => {
    fileCount += fileCountOf(entry);
    return fileCount <= maxFiles;
  });
}

const folderKeyOf = ({ folder }: RecordEntry): string => `${folder.id}\0${folder.path}`;
const entryKeyOf = (entry: RecordEntry): string => `${folderKeyOf(entry)}\0${entry.content?.hash}\0${entry.path}`;

function toStoredRecord(driveTop: string, entries: RecordEntry[]): StoredRecord {
  const folders = [...groupBy(entries, folderKeyOf).values()].map((group) => ({
    ...group[0].folder,
    entries: group.map(({ path, content, sources }) => ({ path, content, sources })),
  }));
  return { version: VERSION, driveTop, folders };
}

/** Adds files to the saved list of what exports wrote to the path `target`, and notes which drive that path is on. */
export function addToRecord(store: string, target: string, newEntries: RecordEntry[]): void {
  const record = readRecord(store, target);
  const driveTop = mountPointOf(realPath(folderIdAt(target) ? target : dirname(target)));
  if (newEntries.length === 0 && driveTop === record.driveTop) return;
  const newKeys = new Set(newEntries.map(entryKeyOf));
  const newFileCount = newEntries.reduce((sum, entry) => sum + fileCountOf(entry), 0);
  const olderEntries = firstEntries(
    record.entries.filter((entry) => !newKeys.has(entryKeyOf(entry))),
    Math.max(MAX_OLDER_FILES, newFileCount),
  );
  const entries = firstEntries(newEntries.concat(olderEntries), MAX_FILES_PER_RECORD);
  fs.mkdirSync(store, { recursive: true, mode: 0o700 });
  writeAtomically(recordFile(store, target), JSON.stringify(toStoredRecord(driveTop, entries)), { syncs: false });
  removeOldestRecords(store);
}
