// The record of what exports wrote to a target. Each file has a hash of its content, or a stamp where its drive has one
// that is as sure. So the record still holds after a stick is mounted again, and matches nothing else at the same path.
import { basename, dirname, join } from 'node:path';
import { fs, readNames, realPath, toBytes } from '../disk/fs/fs.ts';
import { folderIdAt, lstatOf } from '../disk/fs/identity.ts';
import { folderHash } from '../disk/fs/letter-case.ts';
import { writeAtomically } from '../disk/write/atomic-write.ts';
import { logUnexpected } from '../engine/log.ts';

const VERSION = 1;
const MAX_ENTRIES = 200_000;
/** Entries of earlier exports are kept too: Undo can bring their files back, and several sticks can share one path. */
const MAX_OLDER_ENTRIES = 20_000;
const MAX_RECORDS = 500;
const MAX_STORE_BYTES = 64e6;

/** A file or folder that an export wrote. */
export interface RecordEntry {
  /** From the target, with `/` between its parts. Empty if the target is a single file. */
  path: string;
  /** Absent for a folder. */
  content?: { size: number; hash: string };
}

function recordFile(store: string, target: string): string {
  const real = folderIdAt(target) ? realPath(target) : join(realPath(dirname(target)), basename(target));
  return join(store, `${folderHash(real)}.json`);
}

function isEntry(value: unknown): value is RecordEntry {
  const { path, content } = (value ?? {}) as RecordEntry;
  const hasValidContent = typeof content?.size === 'number' && typeof content.hash === 'string';
  return typeof path === 'string' && (content === undefined || hasValidContent);
}

/** The newest entries come first. A record that is missing, damaged or of another version has none. */
export function readRecord(store: string, target: string): RecordEntry[] {
  try {
    const { version, entries } = JSON.parse(fs.readFileSync(recordFile(store, target), 'utf8'));
    return version === VERSION ? entries.filter(isEntry) : [];
  } catch (error) {
    logUnexpected('Reading the record of an export', error, ['ENOENT']);
    return [];
  }
}

function removeOldestRecords(store: string): void {
  const records = readNames(store).flatMap((name) => {
    const path = join(store, name);
    const stats = lstatOf(path);
    return stats?.isFile() ? [{ path, size: Number(stats.size), time: Number(stats.mtimeNs) }] : [];
  });
  let bytes = 0;
  for (const [at, { path, size }] of records.sort((a, b) => b.time - a.time).entries()) {
    bytes += size;
    if (at >= MAX_RECORDS || (at > 0 && bytes > MAX_STORE_BYTES)) fs.rmSync(toBytes(path), { force: true });
  }
}

export function addToRecord(store: string, target: string, written: RecordEntry[]): void {
  const keyOf = ({ path, content }: RecordEntry): string => `${content?.hash} ${path}`;
  const newKeys = new Set(written.map(keyOf));
  const older = readRecord(store, target).filter((entry) => !newKeys.has(keyOf(entry)));
  const entries = written.concat(older.slice(0, Math.max(MAX_OLDER_ENTRIES, written.length))).slice(0, MAX_ENTRIES);
  fs.mkdirSync(store, { recursive: true, mode: 0o700 });
  writeAtomically(recordFile(store, target), JSON.stringify({ version: VERSION, entries }), { syncs: false });
  removeOldestRecords(store);
}
