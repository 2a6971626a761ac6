// Changing a folder's manual order, for the command line and the library.

import { join } from 'node:path';
import { looseForm } from '../../engine/names/validity.ts';
import { type Arranging, listItems, moveItems } from '../../engine/pages/edits.ts';
import { anchorOf, type Destination } from '../../engine/pages/sequence.ts';
import { type OrderSpec, showsSavedOrder } from '../../engine/spec.ts';
import { exists } from '../fs/identity.ts';
import { arrange, type Folder, isHidden, withOwnKeys } from '../read/folder.ts';
import { loadValues } from '../read/load-values.ts';
import { readListing } from '../read/read-listing.ts';
import type { WalkOptions } from '../read/walk.ts';
import { changePagesFile, clearInterruptedWrites, type PagesFile, readPagesFile } from './pages-file.ts';

async function arranging(folder: Folder, spec: OrderSpec, showHidden: boolean): Promise<Arranging> {
  const { names } = folder.listing;
  const found = { names, pages: folder.file.pages, isSeen: (name: string) => showHidden || !isHidden(folder, name) };
  if (showsSavedOrder(spec)) return found;
  return { ...found, isAsShown: true, names: Array.from((await arrange(folder, spec)).ids, (id) => names[id]) };
}

async function readForWriting(path: string): Promise<(file: PagesFile) => Folder> {
  const listing = readListing(path);
  await clearInterruptedWrites(path, listing.names);
  return (file) => ({ path, listing, file });
}

/** Moves items from the folder's own order, and lists no more than it must. */
export async function moveInFolder(path: string, typed: string[], to: Destination): Promise<void> {
  const withFile = await readForWriting(path);
  await changePagesFile(path, async (file) => {
    const folder = withFile(file);
    const { listing } = folder;
    // People add a slash to folders, and type accents composed where the disk has them decomposed.
    const actual = (given: string): string => {
      const name = given.replace(/\/$/, '');
      if (listing.idOf(name) !== undefined) return name;
      const like = (fold: (text: string) => string): string | undefined =>
        listing.names.find((each) => fold(each) === fold(name));
      // A drive that ignores case answers to the name as it was typed.
      const inAnyCase = (): string | undefined => (exists(join(path, name)) ? like(looseForm) : undefined);
      return like((text) => text.normalize()) ?? inAnyCase() ?? name;
    };
    const anchor = anchorOf(to);
    const destination =
      anchor === undefined ? to : 'before' in to ? { before: actual(anchor) } : { after: actual(anchor) };
    const showHidden = [...typed, anchor ?? ''].some((name) => isHidden(folder, name));
    const found = await arranging(folder, withOwnKeys(folder, {}), showHidden);
    return moveItems({ ...found, extent: 'leading' }, typed.map(actual), destination);
  });
}

/** Writes the order of a spec as the folder's manual order, with every item listed. */
export async function saveOrder(
  path: string,
  { specFor, readMedia, hidden = false }: Pick<WalkOptions, 'specFor' | 'readMedia' | 'hidden'>,
): Promise<void> {
  const withFile = await readForWriting(path);
  // Reading media can take minutes, which is too long to hold the lock.
  const unlocked = withFile(await readPagesFile(path));
  await loadValues(unlocked.listing, specFor(unlocked), readMedia);
  await changePagesFile(path, async (file) => {
    const folder = withFile(file);
    return listItems({ ...(await arranging(folder, specFor(folder), hidden)), extent: 'whole' });
  });
}
