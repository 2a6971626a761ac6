import { followingRenames } from '../../disk/folder.ts';
import type { Reversal } from '../../disk/operations/reversal.ts';
import { changePagesFile, type PagesChange } from '../../disk/pages-file.ts';
import { readListing } from '../../disk/read-listing.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { matchEntries } from '../../engine/pages/resolve.ts';
import type { Destination } from '../../engine/pages/sequence.ts';
import { asManual, isManual } from '../../engine/spec.ts';
import type { Request } from '../../shared/contract.ts';
import { saveMove } from './keep-order.ts';
import { describeItems } from './labels.ts';
import { noteReversals } from './open-folder.ts';
import type { Written } from './operate.ts';
import { heldRevision, namesAt, type Revision } from './revision.ts';

type Edit = Request<'editOrder'>['edit'];

function destinationOf({ folder, ids }: Revision, gap: number): Destination {
  if (gap === 0) return { first: true };
  return gap >= ids.length ? { last: true } : { before: folder.listing.names[ids[gap]] };
}

function write(revision: Revision, edit: Edit): Promise<PagesChange> {
  const { folder, fullSpec, showHidden, filter, ids } = revision;
  if (edit.kind === 'move') {
    // Under a filter the ends of the list are not the ends of the folder.
    const [first, last] = [ids[0], ids[ids.length - 1]].map((id) => folder.listing.names[id]);
    const filtered = edit.gap === 0 ? { before: first } : edit.gap >= ids.length ? { after: last } : undefined;
    const to = (filter ? filtered : undefined) ?? destinationOf(revision, edit.gap);
    return saveMove(folder, {
      names: namesAt(revision, edit.selection),
      to,
      spec: fullSpec,
      showHidden,
      renames: folder.renames,
    });
  }
  return changePagesFile(folder.path, (file) => {
    const { entries, defaultOrder } = followingRenames({ ...folder, file }, folder.renames).file.pages;
    if (edit.kind === 'adoptRenames') return { entries, defaultOrder };
    if (edit.kind === 'defaultOrder') return { entries, defaultOrder: edit.value };
    if (edit.kind === 'reset') return { entries: [] };
    const matches = matchEntries(readListing(folder.path).names, entries, false);
    return { entries: entries.filter((_, at) => matches.how[at]), defaultOrder };
  });
}

export async function editOrder({ revision: number, edit }: Request<'editOrder'>): Promise<Written<undefined>> {
  const revision = heldRevision(number);
  const { folder, spec } = revision;
  if (folder.isSearch)
    throw new OrderDirError('invalid', 'Search results have no manual order. Clear the search first.');
  const change = await write(revision, edit);
  const afterReset = isManual(spec) ? { ...spec, keys: undefined } : spec;
  const next = edit.kind === 'move' ? asManual(spec) : edit.kind === 'reset' ? afterReset : spec;
  const changesView = JSON.stringify(next) !== JSON.stringify(spec);
  const reversals: Reversal[] =
    change.before !== change.after || changesView ? [{ kind: 'order', path: folder.path, change }] : [];
  noteReversals(reversals);
  return {
    path: folder.path,
    label:
      edit.kind === 'move'
        ? `reordering of ${describeItems(namesAt(revision, edit.selection))}`
        : 'change of the order',
    reversals,
    spec,
    nextSpec: changesView ? next : undefined,
    outcome: { value: undefined },
  };
}
