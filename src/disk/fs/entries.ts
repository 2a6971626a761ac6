// Reading a folder's entries with their types, whatever their names and the drive.
import type { Dirent, Stats } from 'node:fs';
import { Flag } from '../../engine/listing.ts';
import { logUnlessOrdinary } from '../../engine/log.ts';
import { isPlaceholder, type Platform } from '../../engine/platforms.ts';
import { decodeName, fs, PLATFORM, toBytes } from './fs.ts';

export type Typed = Pick<Dirent, 'isDirectory' | 'isSymbolicLink'>;

/** Where a drive gives no types, Node asks for each by its name, which it gets right only from bytes. */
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

/** `folder` has its closing separator. */
export function flagsOf(entry: Typed, folder: string, name: string, platform: Platform = PLATFORM): number {
  const own = (entry.isSymbolicLink() && platform.overstatesLinks && tryStat(folder + name, false)) || entry;
  const target = own.isSymbolicLink() ? tryStat(folder + name, true) : own;
  const kind = !target ? Flag.brokenLink : target.isDirectory() && !platform.packages?.test(name) ? Flag.folder : 0;
  return own.isSymbolicLink() ? kind | Flag.link : kind;
}

/** A link is not entered, as that could loop. */
export const isEntered = (entry: Typed, folder: string, name: string): boolean =>
  (entry.isDirectory() || PLATFORM.overstatesLinks) && flagsOf(entry, folder, name) === Flag.folder;

export async function* entriesIn(folder: string): AsyncGenerator<{ name: string; entry: Typed }> {
  for await (const entry of await fs.promises.opendir(toBytes(folder), { encoding: AS_BYTES, bufferSize: 512 }))
    yield { name: nameOfEntry(entry), entry };
}

/** Whether reading the file would download it. */
export function isInCloud(path: string): boolean {
  const stats = PLATFORM.hasPlaceholders ? tryStat(path, true) : undefined;
  return stats?.isFile() === true && isPlaceholder(stats, PLATFORM);
}
