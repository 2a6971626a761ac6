import { join } from 'node:path';
import type { OrderDirError } from '../../engine/errors.ts';
import { logUnexpected } from '../../engine/log.ts';
import {
  MAX_PAGES_BYTES,
  MAX_PAGES_ENTRIES,
  type ManualOrder,
  PAGES_FILE,
  type Pages,
} from '../../engine/pages/model.ts';
import { NO_PAGES, parsePages } from '../../engine/pages/parse.ts';
import { fs, realPath, toBytes } from '../fs/fs.ts';
import { tryLstat } from '../fs/identity.ts';
import { retryIfLocked } from '../fs/retry.ts';
import { temporaryFilesOf, writeAtomically } from '../write/atomic-write.ts';
import {
  cannotReadError,
  changedWhileSavingError,
  fileTooLargeError,
  notRegularFileError,
  orderTooLargeError,
  savingOrder,
  workflowsFolderError,
} from './errors.ts';
import { withFolderLock } from './folder-lock.ts';

/** A file's bytes, or null if the file does not exist. */
export type Content = Uint8Array | null;

/** If pages.yaml does not exist, `pages` is an empty order. If it cannot be read, `problem` is set as well. */
export interface PagesFile {
  content: Content;
  pages: Pages;
  /** The file's modification time, in whole milliseconds. */
  modifiedAt?: number;
  problem?: OrderDirError;
}

export interface PagesChange {
  before: Content;
  after: Content;
}

export const NO_FILE: PagesFile = { content: null, pages: NO_PAGES };

export function readContent(path: string): Content {
  if (!fs.lstatSync(toBytes(path), { throwIfNoEntry: false })) return null;
  const stats = fs.statSync(toBytes(path));
  if (!stats.isFile()) throw notRegularFileError();
  if (stats.size > MAX_PAGES_BYTES) throw fileTooLargeError();
  return fs.readFileSync(toBytes(path));
}

export function pagesModifiedAt(folder: string): number | undefined {
  const stats = tryLstat(join(folder, PAGES_FILE), true);
  return stats && Number(stats.mtimeMs);
}

export const sameContent = (a: Content, b: Content): boolean => (a && b ? Buffer.compare(a, b) === 0 : a === b);

/** Reads a folder's pages.yaml. If its content equals that of `known`, the file is not parsed again. */
export async function readPagesFile(folder: string, known?: PagesFile): Promise<PagesFile> {
  try {
    const modifiedAt = pagesModifiedAt(folder);
    const content = readContent(join(folder, PAGES_FILE));
    if (!content) return NO_FILE;
    if (known && !known.problem && sameContent(content, known.content))
      return known.modifiedAt === modifiedAt ? known : { ...known, modifiedAt };
    return { content, modifiedAt, pages: await parsePages(content) };
  } catch (error) {
    return { ...NO_FILE, problem: cannotReadError(error) };
  }
}

/**
 * Returns the content that pages.yaml has with the order `next`. Returns null if the file should be deleted, because it
 * would have no entries, default order or comments. A pages.yaml that is a symbolic link is never deleted.
 */
export function contentFor(folder: string, { content, pages }: PagesFile, next: ManualOrder): Content {
  const unchanged =
    next.defaultOrder === pages.defaultOrder &&
    next.entries.length === pages.entries.length &&
    next.entries.every((entry, index) => entry === pages.entries[index]);
  if (unchanged && (next.entries.length > 0 || next.defaultOrder)) return content;
  if (next.entries.length > MAX_PAGES_ENTRIES) throw orderTooLargeError();
  const bytes = Buffer.from(pages.render(next));
  if (bytes.length > MAX_PAGES_BYTES) throw orderTooLargeError();
  if (next.entries.length > 0 || next.defaultOrder || bytes.includes('#')) return bytes;
  return content && fs.lstatSync(toBytes(join(folder, PAGES_FILE))).isSymbolicLink() ? bytes : null;
}

/** Returns the new order, or else the exact bytes to write, or null to delete the file. */
export type PagesEdit = (file: PagesFile) => ManualOrder | Content | Promise<ManualOrder | Content>;

interface WriteOptions {
  /** Called just before the file is written or deleted. */
  beforeWriting?(change: PagesChange, file: PagesFile): void;
  /** The caller already holds the folder's lock. */
  hasLock?: boolean;
  /** The result of an earlier read. If the file is unchanged, it is not parsed again. */
  known?: PagesFile;
}

/** Applies `edit` to the order that is on the disk now. A broken file, or another tool's file, is never changed. */
export function changePagesFile(
  folder: string,
  edit: PagesEdit,
  { beforeWriting, hasLock, known }: WriteOptions = {},
): Promise<PagesChange> {
  const path = join(folder, PAGES_FILE);
  const write = async (): Promise<PagesChange> => {
    const file = await readPagesFile(folder, known);
    if (file.problem) throw file.problem;
    const next = await edit(file);
    const before = file.content;
    const after = next === null || next instanceof Uint8Array ? next : contentFor(folder, file, next);
    if (sameContent(before, after)) return { before, after: before };
    if (!before && /[\\/]\.github[\\/]workflows$/i.test(realPath(folder))) throw workflowsFolderError();
    beforeWriting?.({ before, after }, file);
    // Check that pages.yaml is still unchanged, because other programs do not use this app's lock.
    if (!sameContent(readContent(path), before)) throw changedWhileSavingError();
    if (after) writeAtomically(path, after);
    else retryIfLocked(() => fs.unlinkSync(toBytes(path)));
    return { before, after };
  };
  return savingOrder(() => (hasLock ? write() : withFolderLock(folder, write)));
}

/**
 * Removes the temporary files among `names` that were left when a process was killed while it wrote pages.yaml. Returns
 * whether it removed any.
 */
export async function clearInterruptedWrites(folder: string, names: string[]): Promise<boolean> {
  const temporaries = temporaryFilesOf(PAGES_FILE, names).map((name) => toBytes(join(folder, name)));
  if (temporaries.length === 0) return false;
  const remove = (): boolean => {
    for (const path of temporaries) fs.unlinkSync(path);
    return true;
  };
  // Take the lock first. If the writer is still running, it has renamed its temporary file by the time we get the lock.
  return withFolderLock(folder, remove).catch((error) => {
    logUnexpected(`Removing temporary files in ${folder}`, error, ['ENOENT', 'EACCES', 'EPERM', 'EROFS', 'conflict']);
    return false;
  });
}
