// Sorting the items in a target folder into those that an export replaces and those that it leaves.
import type { BigIntStats } from 'node:fs';
import { pathIn, readNames } from '../disk/fs/fs.ts';
import { exists, lstatOf } from '../disk/fs/identity.ts';
import { OrderDirError } from '../engine/errors.ts';
import { logUnexpected } from '../engine/log.ts';
import { looseForm } from '../engine/names/validity.ts';
import { isSystemFile } from '../engine/numbering/companions.ts';
import type { Item } from './format.ts';
import { versionOf } from './hashes.ts';
import type { Ownership } from './ownership.ts';

/** What file managers put into any folder that they show. Other hidden files may be the user's. */
const FILE_MANAGER_CACHE = /^(\.DS_Store|\._.+|Thumbs\.db)$/is;

/** A file, or a folder with all that is in it, that has to go. */
export interface Replaced {
  path: string;
  /** Whether an export wrote it and it is unchanged. Anything else is replaced only if the user agrees. */
  isOurs: boolean;
  /** The room that deleting it would free. */
  bytes: number;
  /** Changes when the item, or anything in it, changes. */
  version: string;
}

export interface TargetContents {
  replaced: Replaced[];
  /** The paths of the items that stay. */
  kept: string[];
}

export const replacedFile = (path: string, stats: BigIntStats, isOurs: boolean): Replaced => ({
  path,
  isOurs,
  bytes: stats.nlink > 1n ? 0 : Number(stats.blocks) * 512 || Number(stats.size),
  version: versionOf(stats),
});

/** By the names in a folder, the items that are to be written under them. The drive may ignore letter case. */
function clashesIn(folder: string, names: string[], items: Item[]): Map<string, Item> {
  const exactNames = new Set(names);
  const namesByLooseForm = new Map(names.map((name) => [looseForm(name), name]));
  const clashes = new Map<string, Item>();
  for (const item of items) {
    const name = exactNames.has(item.name) ? item.name : namesByLooseForm.get(looseForm(item.name));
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

interface Place {
  path: string;
  /** From the target, as in the record. */
  relativePath: string;
}

/** `clash` is the item that is to be written under the folder's name, if any. */
async function sortSubfolder(place: Place, clash: Item | undefined, ownership: Ownership): Promise<TargetContents> {
  const { path, relativePath } = place;
  const names = clash || ownership.mayHoldCopies(relativePath) ? tryReadNames(path) : undefined;
  if (!names) return { replaced: [], kept: [path] };
  const ownNames = names.filter((name) => !FILE_MANAGER_CACHE.test(name));
  const { replaced, kept } = await sortNames(place, ownNames, clash?.children ?? [], ownership);
  const isOurs = replaced.every((item) => item.isOurs);
  const isEmptied = kept.length === 0 && (replaced.length > 0 || ownership.isRecordedFolder(relativePath));
  // If the folder's name is needed again, the question names the doubtful files in it, and not the folder.
  if (isEmptied && (isOurs || !clash?.children)) {
    const bytes = replaced.reduce((sum, item) => sum + item.bytes, 0);
    const version = replaced.map((item) => `${item.path} ${item.version}`).join('\0');
    return { replaced: [{ path, isOurs, bytes, version }], kept: [] };
  }
  return replaced.length > 0 || clash?.children ? { replaced, kept } : { replaced: [], kept: [path] };
}

async function sortNames(folder: Place, names: string[], items: Item[], ownership: Ownership): Promise<TargetContents> {
  const clashes = clashesIn(folder.path, names, items);
  const parts: TargetContents[] = [];
  for (const name of names.toSorted()) {
    const path = pathIn(folder.path, name);
    const relativePath = folder.relativePath ? `${folder.relativePath}/${name}` : name;
    const stats = lstatOf(path);
    const clash = clashes.get(name);
    if (stats?.isDirectory()) {
      const inner = await sortSubfolder({ path, relativePath }, clash, ownership);
      const isReplacedWhole = inner.replaced[0]?.path === path;
      if (clash && !clash.children && !isReplacedWhole)
        throw new OrderDirError('conflict', `the folder “${relativePath}” has the name that a copy needs`);
      parts.push(inner);
    } else if (stats) {
      const verdict = stats.isFile() ? await ownership.judgeCopy({ path, relativePath, stats }) : 'unrelated';
      if (verdict === 'unrelated' && !clash) parts.push({ replaced: [], kept: [path] });
      else parts.push({ replaced: [replacedFile(path, stats, verdict === 'ours')], kept: [] });
    }
  }
  return { replaced: parts.flatMap(({ replaced }) => replaced), kept: parts.flatMap(({ kept }) => kept) };
}

export function sortTargetContents(target: string, items: Item[], ownership: Ownership): Promise<TargetContents> {
  // Even a new stick has some system files. They stay, and are not worth naming.
  const names = readNames(target).filter((name) => !isSystemFile(name));
  return sortNames({ path: target, relativePath: '' }, names, items, ownership);
}
