import { problemOf } from '../../disk/folder.ts';
import { criterionComparator } from '../../engine/sort/criteria.ts';
import type { Snapshot } from '../../shared/contract.ts';
import { noticesOf } from './notices.ts';
import type { Revision } from './revision.ts';

/** What the worker knows of a snapshot; main adds the rest. */
export type Shown = Omit<Snapshot, 'layout' | 'undoes' | 'redoes'>;

/** A group's rows stand together, so its end is found by doubling and halving. */
function groupsOf({ folder: { listing }, ids, arrangement }: Revision): Snapshot['groups'] {
  const [criterion] = arrangement.criteria;
  const compare = criterionComparator(criterion);
  const groups: Snapshot['groups'] = [];
  for (let row = 0; criterion.heading && row < ids.length; row++) {
    const first = listing.item(ids[row]);
    groups.push({ heading: criterion.heading(first), start: row });
    const isInGroup = (other: number): boolean => other < ids.length && compare(first, listing.item(ids[other])) === 0;
    let step = 1;
    for (; isInGroup(row + step); step *= 2) row += step;
    for (step >>= 1; step > 0; step >>= 1) if (isInGroup(row + step)) row += step;
  }
  return groups;
}

export function snapshotOf(revision: Revision): Shown {
  const { folder, spec, ids, arrangement, visibleCount, progress, search } = revision;
  return {
    revision: revision.number,
    prefix: folder.listing.prefix,
    spec,
    total: ids.length,
    unfilteredTotal: visibleCount,
    hiddenTotal: arrangement.ids.length - visibleCount,
    groups: groupsOf(revision),
    hasManualOrder: folder.file.pages.entries.length > 0,
    defaultOrder: folder.file.pages.defaultOrder ?? 'NATURAL',
    problem: problemOf(folder, spec),
    notices: noticesOf(folder.path, arrangement.manual?.findings.first ?? []),
    renames: Array.from(folder.renames, ([name, former]) => ({ name, former })),
    wasInterrupted: folder.wasInterrupted,
    progress,
    search,
  };
}
