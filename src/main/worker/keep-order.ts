import { isHidden, saveMove } from '../../disk/folder.ts';
import type { Operation } from '../../disk/operations/operations.ts';
import { checkRenames } from '../../disk/operations/rename.ts';
import { readPagesFile } from '../../disk/pages-file.ts';
import { refreshName } from '../../disk/read-listing.ts';
import type { RenamePair } from '../../engine/numbering.ts';
import type { Destination } from '../../engine/pages/plan.ts';
import { asManual, isManual, type OrderSpec } from '../../engine/spec.ts';
import type { Revision } from './revision.ts';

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
