// Each folder's slots, in the app's own data. They are filed under the folder's identity, so they are found by whatever
// path the folder is reached, also after a rename. A second file, under the folder's real path, points to them: a
// checkout can delete a folder and make it again. Where a drive cannot tell folders apart, the path is all there is.

import { join } from 'node:path';
import { logUnexpected } from '../../engine/log.ts';
import { type FolderOrder, type StoredSlot, slotsToStore } from '../../engine/slots/slot.ts';
import type { Stores } from '../app-data/stores.ts';
import { fs, realPath } from '../fs/fs.ts';
import { folderIdAt, isPermanentId } from '../fs/identity.ts';
import { folderHash } from '../fs/letter-case.ts';
import { writeAtomically } from '../write/atomic-write.ts';
import { readIdentityRecords } from './identity-records.ts';

const VERSION = 1;

interface SlotFile {
  version: number;
  /** In a file that only points to another: that file's key. */
  pointsTo?: string;
  fileVersion?: string;
  slots?: StoredSlot[];
}

const fileFor = ({ slots }: Stores, key: string): string => join(slots, `${folderHash(key)}.json`);

function keyOf(folder: string): string {
  const id = folderIdAt(folder);
  return isPermanentId(id) ? `#${id}` : realPath(folder);
}

function readSlotFile(stores: Stores, key: string): SlotFile | undefined {
  const path = fileFor(stores, key);
  try {
    const stored: SlotFile | undefined = fs.existsSync(path) ? JSON.parse(fs.readFileSync(path, 'utf8')) : undefined;
    return stored?.version === VERSION ? stored : undefined;
  } catch (error) {
    logUnexpected(`Reading ${path}`, error, ['ENOENT']);
    return undefined;
  }
}

function writeSlotFile(stores: Stores, key: string, content: Omit<SlotFile, 'version'>): void {
  writeAtomically(fileFor(stores, key), JSON.stringify({ version: VERSION, ...content }), { syncs: false });
}

function orderIn(file: SlotFile | undefined): FolderOrder | undefined {
  if (!Array.isArray(file?.slots)) return undefined;
  return { fileVersion: String(file.fileVersion), slots: file.slots.filter((slot) => typeof slot?.name === 'string') };
}

export function loadSlots(stores: Stores, folder: string): FolderOrder | undefined {
  const own = orderIn(readSlotFile(stores, keyOf(folder)));
  if (own) return own;
  const pointsTo = readSlotFile(stores, realPath(folder))?.pointsTo;
  const ofPath = pointsTo === undefined ? undefined : orderIn(readSlotFile(stores, pointsTo));
  return ofPath ?? readIdentityRecords(stores.identities, folder);
}

/** Changes whenever the folder's slots are saved. */
export function slotsStamp(stores: Stores, folder: string): string {
  const stats = fs.statSync(fileFor(stores, keyOf(folder)), { bigint: true, throwIfNoEntry: false });
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeNs}` : '';
}

/** The caller holds the folder's lock. A failure is only logged: the order itself is in pages.yaml. */
export function saveSlots(stores: Stores, folder: string, { fileVersion, slots }: FolderOrder): void {
  try {
    const key = keyOf(folder);
    const path = realPath(folder);
    fs.mkdirSync(stores.slots, { recursive: true });
    writeSlotFile(stores, key, { fileVersion, slots: slotsToStore(slots) });
    if (key !== path && readSlotFile(stores, path)?.pointsTo !== key) writeSlotFile(stores, path, { pointsTo: key });
  } catch (error) {
    logUnexpected(`Saving the slots of ${folder}`, error, ['ENOENT', 'ENOSPC']);
  }
}

/** For folders that were renamed or moved, and may have swapped paths. */
export function moveSlots(stores: Stores, moves: [from: string, to: string][]): void {
  const files = moves.map(([from]) => readSlotFile(stores, from));
  for (const [from] of moves) fs.rmSync(fileFor(stores, from), { force: true });
  for (const [index, [, to]] of moves.entries()) {
    const file = files[index];
    if (file) writeSlotFile(stores, to, file);
  }
}
