import { createHash } from 'node:crypto';
import { basename, dirname, join, sep } from 'node:path';
import { pathIn, readNames, realPath, toBytes } from '../disk/fs.ts';
import { exists, folderIdAt, lstatOf } from '../disk/identity.ts';
import { isWithin } from '../disk/names.ts';
import { OrderDirError } from '../engine/errors.ts';
import { isSystemFile } from '../engine/numbering/companions.ts';
import { PAGES_FILE } from '../engine/pages/model.ts';
import { filesIn, type Item } from './format.ts';
import { earlierCopiesAmong } from './numbers.ts';
import type { Plan } from './plan.ts';

const MAX_STAMPED = 200_000;

/** What an export finds where it is to go. */
export interface Target {
  /** Whether it is a folder that is there already, and is filled. */
  isFolder: boolean;
  /** Whether the user must agree first. */
  isTaken: boolean;
  /** What would have to make way: the file, or in a folder an earlier run of numbered items and what has a wanted name. */
  replaced: string[];
}

/** Throws where the export cannot go, whatever the user says. */
export function inspectTarget({ folder, format, to, pattern, items }: Plan): Target {
  const refuse = (cause: string): OrderDirError => new OrderDirError('invalid', `Cannot export to ${to}: ${cause}`);
  if (!folderIdAt(dirname(to)))
    throw new OrderDirError('missing', `Cannot export to ${to}: there is no folder “${basename(dirname(to))}”`);
  const stats = lstatOf(to);
  if (!stats) return { isFolder: false, isTaken: false, replaced: [] };
  if (format.makes !== 'folder') {
    if (!stats.isFile()) throw refuse(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
    if (basename(to) === PAGES_FILE) throw refuse('it holds a folder’s order');
    return { isFolder: false, isTaken: true, replaced: [to] };
  }
  if (!folderIdAt(to)) throw refuse('it is not a folder');
  if (join(realPath(folder), sep).startsWith(join(realPath(to), sep))) throw refuse('it holds what is exported');
  // A stick that is new has some of the system's own items.
  const names = readNames(to).filter((name) => !isSystemFile(name));
  const wanted = items.map(({ name }) => pathIn(to, name)).filter((path) => names.length > 0 && exists(path));
  const unnumbered = (name: string): string => name.replace(/\d+[-_. ]*/, '');
  const own = new Set(items.map(({ name }) => unnumbered(name)));
  // A pattern without the name leaves nothing by which to know a copy but its number.
  const isOwn = (name: string): boolean =>
    pattern.includes('{name}') && /^\D*\d\d/.test(name) && own.has(unnumbered(name));
  const copies = [...new Set([...earlierCopiesAmong(names, pattern), ...names.filter(isOwn)])].sort();
  const replaced = [...new Set([...copies.map((name) => pathIn(to, name)), ...wanted])];
  const isEarlierExport =
    copies.filter((name) => own.has(unnumbered(name))).length * 2 > copies.length && !names.includes(PAGES_FILE);
  if (names.length > 0 && isWithin(to, realPath(folder)) && !isEarlierExport)
    throw refuse('it is part of what is exported');
  const leadsThere = ({ path }: Item): boolean =>
    Boolean(lstatOf(path)?.isSymbolicLink()) && replaced.some((each) => isWithin(realPath(path), each));
  const link = replaced.length > 0 ? filesIn(items).find(leadsThere) : undefined;
  if (link) throw refuse(`the source “${basename(link.path)}” is a link to it`);
  return { isFolder: true, isTaken: names.length > 0, replaced };
}

/** Stays the same for as long as nobody changes an export's result. */
export function stampOfResult(path: string): string {
  const hash = createHash('sha1');
  const paths = [path];
  for (const each of paths) {
    const stats = lstatOf(each);
    const isFolder = each === path ? folderIdAt(path) : stats?.isDirectory();
    if (isFolder) for (const name of readNames(each).sort()) if (!isSystemFile(name)) paths.push(pathIn(each, name));
    hash.update(toBytes(`${each.slice(path.length)}\0${isFolder ? '' : `${stats?.size} ${stats?.mtimeMs}`}\0`));
    // No export has so many, and a whole drive must not be read for this.
    if (paths.length > MAX_STAMPED) return '';
  }
  return hash.digest('hex');
}
