import { arrange, type Folder, followingRenames, isHidden } from '../../disk/folder.ts';
import type { Operation } from '../../disk/operations/operations.ts';
import { checkRenames, type RenamePair } from '../../disk/operations/rename.ts';
import { changePagesFile, type PagesChange, readPagesFile } from '../../disk/pages-file.ts';
import { refreshName } from '../../disk/read-listing.ts';
import { moveItems } from '../../engine/pages/edits.ts';
import type { Renames } from '../../engine/pages/renames.ts';
import type { Destination } from '../../engine/pages/sequence.ts';
import { asManual, isManual, type OrderSpec, showsSavedOrder } from '../../engine/spec.ts';
import type { Revision } from './revision.ts';

interface Move {
  names: string[];
  to: Destination;
  spec: OrderSpec;
  showHidden: boolean;
  renames?: Renames;
}

/** Saves the order as shown with the move applied, on top of whatever pages.yaml says now. */
export function saveMove(
  { path, listing }: Folder,
  { names: moved, to, spec, showHidden, renames = new Map() }: Move,
): Promise<PagesChange> {
  return changePagesFile(path, async (file) => {
    const folder = followingRenames({ path, listing, file }, renames);
    const names = Array.from((await arrange(folder, spec)).ids, (id) => listing.names[id]);
    const isSeen = (name: string): boolean => showHidden || !isHidden(folder, name);
    return moveItems({ names, pages: folder.file.pages, isSeen, isAsShown: !showsSavedOrder(spec) }, moved, to);
  });
}

/** Before numbers leave the names, the order they give is saved: if it cannot be, they stay. */
export async function saveOrderOfNumbers(
  { folder, fullSpec, showHidden }: Revision,
  pairs: RenamePair[],
  { done }: Operation,
): Promise<void> {
  await checkRenames(folder.path, pairs);
  const spec: OrderSpec = isManual(fullSpec) ? fullSpec : { locale: fullSpec.locale, folders: 'mixed' };
  done.push({
    kind: 'order',
    path: folder.path,
    change: await saveMove(folder, { names: [], to: { first: true }, spec, showHidden }),
  });
}

/** Items that were dropped between rows land there, as do those of the folder itself that were dropped back. */
export async function placeArrivals(
  { folder, spec: view, fullSpec, showHidden }: Revision,
  arrived: string[],
  to: Destination,
  { done }: Operation,
): Promise<void> {
  const names = arrived.filter((name) => showHidden || !isHidden(folder, name));
  for (const name of arrived) refreshName(folder.listing, name);
  // A manual order is only added to, however it is shown; so is one that was saved while the copy ran.
  const isAddedTo =
    isManual(view) || (await readPagesFile(folder.path)).content?.toString() !== folder.file.content?.toString();
  const change = await saveMove(folder, {
    names,
    to,
    spec: isAddedTo ? asManual(view) : fullSpec,
    showHidden,
    renames: folder.renames,
  });
  done.push({ kind: 'order', path: folder.path, change });
}
