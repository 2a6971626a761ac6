// Divides the items that are already in an export's output folder into those that it replaces and those that it keeps.
import type { BigIntStats } from 'node:fs';
import { pathIn, readNames } from '../disk/fs/fs.ts';
import { exists, lstatOf } from '../disk/fs/identity.ts';
import { OrderDirError } from '../engine/errors.ts';
import { logUnexpected } from '../engine/log.ts';
import { caseInsensitiveKey } from '../engine/names/validity.ts';
import { isSystemFile } from '../engine/numbering/companions.ts';
import { message } from '../messages/message.ts';
import type { ExportItem } from './format.ts';
import { versionOf } from './hashes.ts';
import type { FileVerdict, Ownership } from './ownership.ts';

/** Files that Finder and Explorer create by themselves. Any other hidden file may belong to the user. */
const FILE_MANAGER_CACHE = /^(\.DS_Store|\._.+|Thumbs\.db)$/is;

/**
 * A file, or a folder with all its contents, that already exists where the export writes, and that the export removes.
 */
export interface ReplacedItem {
  path: string;
  /** Whether the item may be replaced without a question. See `FileVerdict`. */
  isOurs: boolean;
  /** Whether the item may be overwritten, or deleted to free space, because its sources are known to exist. */
  isDeletable: boolean;
  /** The space that deleting the item would free. */
  bytes: number;
  /** A string that changes when the item, or anything in it, changes. */
  version: string;
}

export interface TargetContents {
  replaced: ReplacedItem[];
  /** The paths of the items that stay. */
  kept: string[];
}

interface TargetFolder {
  path: string;
  /** Relative to the export's output folder, with `/` as the separator. */
  relativePath: string;
}

export const replacedFile = (path: string, stats: BigIntStats, verdict: FileVerdict): ReplacedItem => ({
  path,
  isOurs: verdict === 'ours' || verdict === 'probablyOurs',
  isDeletable: verdict === 'ours',
  bytes: stats.nlink > 1n ? 0 : Number(stats.blocks) * 512 || Number(stats.size),
  version: versionOf(stats),
});

/** Maps each existing name that the export needs to the item that needs it. The drive may ignore letter case. */
function findNameClashes(folder: string, existingNames: string[], items: ExportItem[]): Map<string, ExportItem> {
  const exactNames = new Set(existingNames);
  const namesByLooseForm = new Map(existingNames.map((name) => [caseInsensitiveKey(name), name]));
  const clashes = new Map<string, ExportItem>();
  for (const item of items) {
    const name = exactNames.has(item.name) ? item.name : namesByLooseForm.get(caseInsensitiveKey(item.name));
    if (name !== undefined && exists(pathIn(folder, item.name))) clashes.set(name, item);
  }
  return clashes;
}

function tryReadNames(folder: string): string[] | undefined {
  try {
    return readNames(folder);
  } catch (error) {
    logUnexpected('Reading a folder in the target of an export', error, ['EACCES', 'EPERM', 'ENOENT']);
    return undefined;
  }
}

/**
 * Finds what an export replaces and keeps in an existing subfolder of its output folder. `newItem` is the exported item
 * that will have this subfolder's name, if there is one.
 */
async function classifySubfolder(
  folder: TargetFolder,
  newItem: ExportItem | undefined,
  ownership: Ownership,
): Promise<TargetContents> {
  const { path, relativePath } = folder;
  const allNames = newItem || ownership.mayHoldCopies(relativePath) ? tryReadNames(path) : undefined;
  if (!allNames) return { replaced: [], kept: [path] };
  const names = allNames.filter((name) => !FILE_MANAGER_CACHE.test(name));
  const { replaced, kept } = await classifyItems(folder, names, newItem?.children ?? [], ownership);
  const isOurs = replaced.every((item) => item.isOurs);
  const isDeletable = replaced.every((item) => item.isDeletable);
  const becomesEmpty = kept.length === 0 && (replaced.length > 0 || ownership.isRecordedFolder(relativePath));
  // If nothing in the subfolder is kept, it is replaced as one item. There is one exception: the export fills the
  // subfolder again, and some of its files may be only copies. Then the files are listed one by one, so that a
  // question can name those, and the others can be deleted to free space.
  if (becomesEmpty && (isDeletable || !newItem?.children)) {
    const bytes = replaced.reduce((sum, item) => sum + item.bytes, 0);
    const version = replaced.map((item) => `${item.path} ${item.version}`).join('\0');
    return { replaced: [{ path, isOurs, isDeletable, bytes, version }], kept: [] };
  }
  return replaced.length > 0 || newItem?.children ? { replaced, kept } : { replaced: [], kept: [path] };
}

/** `names` are the items that are in the folder now, and `newItems` are those that the export will write there. */
async function classifyItems(
  folder: TargetFolder,
  names: string[],
  newItems: ExportItem[],
  ownership: Ownership,
): Promise<TargetContents> {
  const clashes = findNameClashes(folder.path, names, newItems);
  const results: TargetContents[] = [];
  for (const name of names.toSorted()) {
    const path = pathIn(folder.path, name);
    const relativePath = folder.relativePath ? `${folder.relativePath}/${name}` : name;
    const stats = lstatOf(path);
    const newItem = clashes.get(name);
    if (stats?.isDirectory()) {
      const contents = await classifySubfolder({ path, relativePath }, newItem, ownership);
      const isReplacedWhole = contents.replaced[0]?.path === path;
      if (newItem && !newItem.children && !isReplacedWhole)
        throw new OrderDirError('conflict', message('export.folderHasCopyName', { path: relativePath }));
      results.push(contents);
    } else if (stats) {
      const verdict = stats.isFile() ? await ownership.judgeCopy({ path, relativePath, stats }) : 'unrelated';
      if (verdict === 'unrelated' && !newItem) results.push({ replaced: [], kept: [path] });
      else results.push({ replaced: [replacedFile(path, stats, verdict)], kept: [] });
    }
  }
  return { replaced: results.flatMap(({ replaced }) => replaced), kept: results.flatMap(({ kept }) => kept) };
}

export function classifyTargetContents(
  target: string,
  newItems: ExportItem[],
  ownership: Ownership,
): Promise<TargetContents> {
  // Even a new USB stick has some system files. They are kept, and are not reported to the user.
  const names = readNames(target).filter((name) => !isSystemFile(name));
  return classifyItems({ path: target, relativePath: '' }, names, newItems, ownership);
}
