// Reads the names and types of a folder's entries. It handles names that are not UTF-8, and drives that list no types.
import type { Dirent, Stats } from 'node:fs';
import { Flag } from '../../engine/listing.ts';
import { logUnlessOrdinary } from '../../engine/log.ts';
import { isPlaceholder, type Platform } from '../../engine/platforms.ts';
import { decodeName, fs, PLATFORM, toBytes } from './fs.ts';

export type DirentType = Pick<Dirent, 'isDirectory' | 'isSymbolicLink'>;

/**
 * The encoding that makes Node read names as bytes. If a drive lists no entry types, Node calls `lstat` on each name,
 * and that call fails for a name that lost bytes when it was decoded as UTF-8.
 */
export const AS_BYTES = 'buffer' as BufferEncoding;

export const nameOfEntry = ({ name }: Dirent): string =>
  typeof name === 'string' ? name : decodeName((name as Buffer).toString('latin1'));

export function tryStat(path: string, followLinks: boolean): Stats | undefined {
  try {
    return (followLinks ? fs.statSync : fs.lstatSync)(toBytes(path), { throwIfNoEntry: false });
  } catch (error) {
    logUnlessOrdinary('Reading an item’s size and dates', error);
    return undefined;
  }
}

/** Returns the `Flag` bits for a directory entry: folder, link or broken link. `folder` must end with a separator. */
export function flagsOf(entry: DirentType, folder: string, name: string, platform: Platform = PLATFORM): number {
  // Windows lists some ordinary folders, such as OneDrive's, as links. `lstat` gives the real type.
  const mayBeFalseLink = entry.isSymbolicLink() && platform.reportsFalseLinks;
  const type = mayBeFalseLink ? (tryStat(folder + name, false) ?? entry) : entry;
  const isLink = type.isSymbolicLink();
  const target = isLink ? tryStat(folder + name, true) : type;
  if (!target) return Flag.link | Flag.brokenLink;
  const isFolder = target.isDirectory() && !platform.packages?.test(name);
  return (isFolder ? Flag.folder : 0) | (isLink ? Flag.link : 0);
}

/** Whether a recursive walk should go into this entry. It goes into folders, but not links, which could form a loop. */
export const shouldEnter = (entry: DirentType, folder: string, name: string): boolean =>
  (entry.isDirectory() || PLATFORM.reportsFalseLinks) && flagsOf(entry, folder, name) === Flag.folder;

export async function* entriesIn(folder: string): AsyncGenerator<{ name: string; entry: DirentType }> {
  for await (const entry of await fs.promises.opendir(toBytes(folder), { encoding: AS_BYTES, bufferSize: 512 }))
    yield { name: nameOfEntry(entry), entry };
}

/** Whether the file is a cloud placeholder (OneDrive, iCloud). Reading such a file would download it. */
export function isInCloud(path: string): boolean {
  const stats = PLATFORM.hasPlaceholders ? tryStat(path, true) : undefined;
  return stats?.isFile() === true && isPlaceholder(stats, PLATFORM);
}
