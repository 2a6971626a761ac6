import { join } from 'node:path';
import { OrderDirError } from '../../engine/errors.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import { attempting } from '../errors.ts';
import { followingRenames, hasManualOrder } from '../folder.ts';
import { changePagesFile, readPagesFile } from '../pages-file.ts';
import { readListing } from '../read-listing.ts';
import { checkName, freePath } from './names.ts';
import type { Operation } from './operations.ts';
import { moveItem } from './transfer.ts';

export type RenamePair = [former: string, name: string];

/** Refuses a batch before any of it is done. */
export async function checkRenames(folder: string, pairs: RenamePair[]): Promise<void> {
  const taken = new Set(readListing(folder).names);
  for (const [former] of pairs) taken.delete(former);
  for (const [former, name] of pairs) {
    await attempting(`“${former}” was not renamed`, () => {
      checkName(name);
      if (taken.has(name)) throw new OrderDirError('conflict', `“${name}” already exists`);
    });
    taken.add(name);
  }
}

/** Items keep their places in the folder's manual order, which `startsOrder` creates if need be. */
export async function renameItems(
  folder: string,
  wanted: RenamePair[],
  { done, signal }: Operation,
  startsOrder = false,
): Promise<void> {
  const pairs = wanted.filter(([former, name]) => former !== name);
  await checkRenames(folder, pairs);
  const move = async (former: string, from: string, to: string): Promise<void> => {
    signal?.throwIfAborted();
    await attempting(`“${former}” was not renamed`, () => moveItem(from, to));
    done.push({ kind: 'move', path: to, to: from });
  };
  // An item whose name another one wants steps aside first.
  const names = new Set(pairs.map(([, name]) => name));
  const aside = new Map<string, string>();
  for (const [former] of pairs.filter(([each]) => names.has(each))) {
    const path = freePath(folder, `${former} renaming`, true);
    await move(former, join(folder, former), path);
    aside.set(former, path);
  }
  for (const [former, name] of pairs) await move(former, aside.get(former) ?? join(folder, former), join(folder, name));

  if (pairs.flat().includes(PAGES_FILE) || !(startsOrder || hasManualOrder(await readPagesFile(folder)))) return;
  const renames = new Map(pairs.map(([former, name]) => [name, former]));
  const change = await changePagesFile(
    folder,
    (file) => followingRenames({ path: folder, listing: readListing(folder), file }, renames).file.pages,
  );
  done.push({ kind: 'order', path: folder, change });
}
