import { problemOf } from '../../disk/read/folder.ts';
import { messagesOf, NO_FINDINGS } from '../../engine/pages/findings.ts';
import { isArranged } from '../../engine/pages/model.ts';
import { criterionComparator } from '../../engine/sort/criteria.ts';
import type { Snapshot } from '../../shared/contract.ts';
import type { Level } from '../sources/level.ts';
import { positionLength } from '../sources/outline/tree.ts';
import type { Rows } from '../sources/row-source.ts';
import { hidesSavedOrder } from './saved-order.ts';

/** What a view knows of a snapshot; main adds the rest. */
export type Shown = Omit<Snapshot, 'layout' | 'lastSort' | 'undoes' | 'redoes'>;

/** A group's rows stand together, so its end is found by doubling and halving. */
function groupsOf({ levels: [{ folder, arrangement }], ids }: Rows): Snapshot['groups'] {
  const { listing } = folder;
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

function noticesOf({ folder, arrangement }: Level): string[] {
  const { first, more } = arrangement.manual?.findings ?? NO_FINDINGS;
  const shown = first.filter(({ kind, entry }) => kind !== 'unmatched' || !folder.keptEntries.has(entry));
  return shown.length > 0 ? messagesOf({ first: shown, more }) : [];
}

export function snapshotOf(rows: Rows, revision: number): Shown {
  const { spec, ids, unfilteredTotal, progress, search, outline } = rows;
  const [level] = rows.levels;
  const { folder, arrangement, visible } = level;
  return {
    revision,
    folder: { path: folder.path, id: folder.id },
    prefix: folder.listing.prefix,
    spec,
    total: ids.length,
    unfilteredTotal,
    hiddenTotal: arrangement.ids.length - visible.length,
    groups: outline ? [] : groupsOf(rows),
    outline: outline && { isFull: outline.isFull },
    positionLength: outline ? positionLength(rows, outline) : String(unfilteredTotal).length,
    hasSavedOrder: isArranged(folder.file.pages),
    hidesSavedOrder: rows.levels.some(hidesSavedOrder),
    defaultOrder: folder.file.pages.defaultOrder,
    problem: problemOf(folder, spec),
    notices: noticesOf(level),
    renames: { count: folder.renames.size, first: folder.renames.entries().next().value },
    conflictCopies: folder.conflictCopies,
    wasInterrupted: folder.wasInterrupted,
    progress,
    search,
  };
}
