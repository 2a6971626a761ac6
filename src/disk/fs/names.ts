import { basename, dirname, join, resolve, sep } from 'node:path';
import { stemLength } from '../../engine/names/split.ts';
import { decodeName, fs, realPath, toBytes } from './fs.ts';
import { exists, folderIdAt, tryLstat } from './identity.ts';

/** `a.txt`, `a (2).txt`, `a (3).txt` and so on. */
export function numberedName(name: string, isFolder: boolean, number: number): string {
  const end = stemLength(name, isFolder);
  return number === 1 ? name : `${name.slice(0, end)} (${number})${name.slice(end)}`;
}

export function freePath(folder: string, name: string, isFolder: boolean): string {
  let number = 1;
  while (exists(join(folder, numberedName(name, isFolder, number)))) number++;
  return join(folder, numberedName(name, isFolder, number));
}

/** Whether the entry `path` is `ancestor` or lies below it. Links on the way count; a link that is either of them does not. */
export function isWithin(path: string, ancestor: string): boolean {
  const [inner, outer] = [path, ancestor].map((each) => join(realPath(dirname(each)), basename(each), sep));
  return inner.startsWith(outer);
}

const MAX_LINKS_FOLLOWED = 40;

/** Whether a link leads to `item` or into it, directly or through other links. */
export function leadsTo(link: string, item: string): boolean {
  let path = link;
  for (let count = 0; count < MAX_LINKS_FOLLOWED && tryLstat(path)?.isSymbolicLink(); count++) {
    path = resolve(realPath(dirname(path)), decodeName(fs.readlinkSync(toBytes(path), 'latin1')));
    if (folderIdAt(dirname(path)) === undefined) return false;
    if (isWithin(path, item)) return true;
  }
  return false;
}

/** A copy is made under a hidden name like this, and gets its own only when it is whole. */
export const partName = (job: string): string => `.orderdir-${job}.part`;

export const isPartName = (name: string): boolean => name.startsWith('.orderdir-') && name.endsWith('.part');
