import { basename, dirname, join, resolve, sep } from 'node:path';
import { stemLength } from '../../engine/names/split.ts';
import { decodeName, fs, realPath, toBytes } from './fs.ts';
import { exists, folderIdAt, tryLstat } from './identity.ts';

/** Adds a number to a name: `a.txt` with 2 gives `a (2).txt`. The number 1 leaves the name unchanged. */
export function numberedName(name: string, isFolder: boolean, number: number): string {
  const end = stemLength(name, isFolder);
  return number === 1 ? name : `${name.slice(0, end)} (${number})${name.slice(end)}`;
}

/** Returns a path in `folder` that does not exist yet, by trying `a.txt`, `a (2).txt`, `a (3).txt` and so on. */
export function freePath(folder: string, name: string, isFolder: boolean): string {
  let number = 1;
  while (exists(join(folder, numberedName(name, isFolder, number)))) number++;
  return join(folder, numberedName(name, isFolder, number));
}

/**
 * Whether `path` is `ancestor` or is inside it. Links in the parent folders of both paths are resolved first. If `path`
 * or `ancestor` is itself a link, that link is not followed.
 */
export function isWithin(path: string, ancestor: string): boolean {
  const withRealParent = (item: string): string => join(realPath(dirname(item)), basename(item), sep);
  return withRealParent(path).startsWith(withRealParent(ancestor));
}

const MAX_LINKS_FOLLOWED = 40;

/** Whether `link` points to `item` or to something inside it, directly or through a chain of links. */
export function linkLeadsTo(link: string, item: string): boolean {
  let path = link;
  for (let count = 0; count < MAX_LINKS_FOLLOWED && tryLstat(path)?.isSymbolicLink(); count++) {
    path = resolve(realPath(dirname(path)), decodeName(fs.readlinkSync(toBytes(path), 'latin1')));
    if (folderIdAt(dirname(path)) === undefined) return false;
    if (isWithin(path, item)) return true;
  }
  return false;
}

/** The hidden name that a copy has while it is written. The copy gets its real name only when it is complete. */
export const partialCopyName = (job: string): string => `.orderdir-${job}.part`;

export const isPartialCopyName = (name: string): boolean => name.startsWith('.orderdir-') && name.endsWith('.part');
