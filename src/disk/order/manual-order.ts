// Changes a folder's manual order for the command line and the library. Unlike the window, they use only pages.yaml,
// and do not track renamed items.

import { join } from 'node:path';
import { caseInsensitiveKey } from '../../engine/names/validity.ts';
import { type FolderToEdit, listItems, moveItems } from '../../engine/pages/edits.ts';
import { anchorOf, type Destination } from '../../engine/pages/sequence.ts';
import { type OrderSpec, showsSavedOrder } from '../../engine/spec.ts';
import { exists } from '../fs/identity.ts';
import { type Folder, isHidden, sortFolder, withDefaultKeys } from '../read/folder.ts';
import { loadSortValues } from '../read/load-values.ts';
import { readListing } from '../read/read-listing.ts';
import type { WalkOptions } from '../read/walk.ts';
import { changePagesFile, clearInterruptedWrites, type PagesFile, readPagesFile } from './pages-file.ts';

async function editInputFor(folder: Folder, spec: OrderSpec, showHidden: boolean): Promise<FolderToEdit> {
  const { names } = folder.listing;
  const found = { names, pages: folder.file.pages, isVisible: (name: string) => showHidden || !isHidden(folder, name) };
  if (showsSavedOrder(spec)) return found;
  return { ...found, isAsShown: true, names: Array.from((await sortFolder(folder, spec)).ids, (id) => names[id]) };
}

/**
 * Reads the folder's item names, which needs no lock. The returned function combines them with the pages.yaml that the
 * caller reads later, while it holds the folder's lock.
 */
async function readForWriting(path: string): Promise<(file: PagesFile) => Folder> {
  const listing = readListing(path);
  await clearInterruptedWrites(path, listing.names);
  return (file) => ({ path, listing, file });
}

/**
 * Returns the name in the folder that a typed name stands for, or the typed name if there is no such item. People add a
 * slash to the names of folders, and type `é` as one character where the disk has it as two.
 */
function resolveTypedName({ path, listing }: Folder, typed: string): string {
  const name = typed.replace(/\/$/, '');
  if (listing.idOf(name) !== undefined) return name;
  const findSimilar = (normalise: (text: string) => string): string | undefined =>
    listing.names.find((each) => normalise(each) === normalise(name));
  // A name in another letter case counts only if the drive ignores case, so that the typed path exists.
  const findInAnyCase = (): string | undefined =>
    exists(join(path, name)) ? findSimilar(caseInsensitiveKey) : undefined;
  return findSimilar((text) => text.normalize()) ?? findInAnyCase() ?? name;
}

function resolveDestination(folder: Folder, to: Destination): Destination {
  const anchor = anchorOf(to);
  if (anchor === undefined) return to;
  const name = resolveTypedName(folder, anchor);
  return 'before' in to ? { before: name } : { after: name };
}

/** Moves items within the folder's order. pages.yaml lists only as many items from the top as the new order needs. */
export async function moveInFolder(path: string, typedNames: string[], to: Destination): Promise<void> {
  const withFile = await readForWriting(path);
  await changePagesFile(path, async (file) => {
    const folder = withFile(file);
    const destination = resolveDestination(folder, to);
    const showHidden = typedNames.concat(anchorOf(to) ?? []).some((name) => isHidden(folder, name));
    const found = await editInputFor(folder, withDefaultKeys(folder, {}), showHidden);
    const names = typedNames.map((name) => resolveTypedName(folder, name));
    return moveItems({ ...found, extent: 'leading' }, names, destination);
  });
}

/**
 * Sorts the folder by the settings from `specFor`, and saves the result in pages.yaml, with an entry for every item.
 */
export async function saveOrder(
  path: string,
  { specFor, readMedia, hidden = false }: Pick<WalkOptions, 'specFor' | 'readMedia' | 'hidden'>,
): Promise<void> {
  const withFile = await readForWriting(path);
  // Load the values to sort by before taking the lock, because reading media files can take minutes.
  const unlocked = withFile(await readPagesFile(path));
  await loadSortValues(unlocked.listing, specFor(unlocked), readMedia);
  await changePagesFile(path, async (file) => {
    const folder = withFile(file);
    return listItems({ ...(await editInputFor(folder, specFor(folder), hidden)), extent: 'whole' });
  });
}
