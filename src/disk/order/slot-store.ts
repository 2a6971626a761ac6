// Stores each folder's slots (the name, id and position of each item) in the app's data. They are stored under the
// folder's id, so they are found after the folder is renamed, or when it is opened through a link. A second file,
// stored under the folder's real path, points to them. That file is needed because a git checkout can delete a folder
// and create it again with a new id. On drives without reliable ids, the slots are stored under the path alone.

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
  /** Set in a file that holds no slots, and only points to another file. It is the key of that other file. */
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
  const foundByPath = pointsTo === undefined ? undefined : orderIn(readSlotFile(stores, pointsTo));
  return foundByPath ?? readIdentityRecords(stores.identities, folder);
}

/** Returns a text that changes whenever `saveSlots` writes this folder's file. Undefined if there is no such file. */
export function slotsStamp(stores: Stores, folder: string): string | undefined {
  const stats = fs.statSync(fileFor(stores, keyOf(folder)), { bigint: true, throwIfNoEntry: false });
  return stats && `${stats.ino} ${stats.size} ${stats.mtimeNs}`;
}

/**
 * Stores the name, id and position of a folder's items. The caller must hold the folder's lock. A failure is only
 * logged, because the order itself is in pages.yaml. Returns whether the slots were saved.
 */
export function saveSlots(stores: Stores, folder: string, { fileVersion, slots }: FolderOrder): boolean {
  try {
    const key = keyOf(folder);
    const path = realPath(folder);
    fs.mkdirSync(stores.slots, { recursive: true });
    writeSlotFile(stores, key, { fileVersion, slots: slotsToStore(slots) });
    if (key !== path && readSlotFile(stores, path)?.pointsTo !== key) writeSlotFile(stores, path, { pointsTo: key });
    return true;
  } catch (error) {
    logUnexpected(`Saving the slots of ${folder}`, error, ['ENOENT', 'ENOSPC']);
    return false;
  }
}

/**
 * Some slot files are named after a folder's path. This moves them after folders were renamed or moved. Two
 * folders may swap their paths.
 */
export function moveSlots(stores: Stores, moves: [from: string, to: string][]): void {
  const files = moves.map(([from]) => readSlotFile(stores, from));
  for (const [from] of moves) fs.rmSync(fileFor(stores, from), { force: true });
  for (const [index, [, to]] of moves.entries()) {
    const file = files[index];
    if (file) writeSlotFile(stores, to, file);
  }
}
