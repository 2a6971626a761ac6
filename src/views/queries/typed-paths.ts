import { homedir } from 'node:os';
import { dirname, resolve, sep } from 'node:path';
import { fs, toBytes } from '../../disk/fs/fs.ts';
import { readListing } from '../../disk/read/read-listing.ts';
import { naturally } from '../../engine/combinators.ts';
import { Flag } from '../../engine/listing.ts';
import { logUnlessOrdinary } from '../../engine/log.ts';
import type { Reply, Request } from '../../shared/contract.ts';

const COMPLETIONS = 12;

export const expand = (typed: string, from: string): string =>
  resolve(
    from,
    typed.replace(/^~(?=$|[\\/])/, () => homedir()),
  );

/** The folder that a typed path means; a file's path means its folder, landing on it. */
export function locate({ typed, from }: Request<'locate'>): Reply<'locate'> {
  const path = expand(typed, from);
  try {
    if (!fs.statSync(toBytes(path)).isDirectory()) return { path: dirname(path), landOn: [path] };
  } catch (error) {
    logUnlessOrdinary('Locating a typed path', error);
    // Opening the path gives the message.
  }
  return { path };
}

export function completePath({ typed, from }: Request<'completePath'>): string[] {
  const cut = Math.max(typed.lastIndexOf('/'), typed.lastIndexOf(sep)) + 1;
  const [head, start] = [typed.slice(0, cut), typed.slice(cut).toLowerCase()];
  try {
    const listing = readListing(expand(head, from));
    const fits = (name: string, id: number): boolean =>
      listing.has(id, Flag.folder) && name.toLowerCase().startsWith(start) && (start !== '' || !name.startsWith('.'));
    return listing.names
      .filter(fits)
      .sort(naturally)
      .slice(0, COMPLETIONS)
      .map((name) => head + name + sep);
  } catch (error) {
    logUnlessOrdinary('Completing a typed path', error);
    // A half-typed path often names no folder yet.
    return [];
  }
}
