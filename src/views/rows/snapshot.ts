import { pagesFileErrorOf } from '../../disk/read/folder.ts';
import { isArranged } from '../../engine/pages/model.ts';
import { NO_WARNINGS, warningMessages } from '../../engine/pages/warnings.ts';
import { criterionComparator } from '../../engine/sort/criteria.ts';
import type { Snapshot } from '../../shared/contract.ts';
import type { Level } from '../sources/level.ts';
import { maxPositionLength } from '../sources/outline/tree.ts';
import type { Rows } from '../sources/row-source.ts';
import { hidesSavedOrder } from './saved-order.ts';

/** The fields of a snapshot that the views thread fills in. The main process adds the others. */
export type ViewSnapshot = Omit<Snapshot, 'layout' | 'sortBeforeManual' | 'undoLabel' | 'redoLabel'>;

/** Finds the last row of the group that starts at `firstRow`. It uses an exponential search, so it tests few rows. */
function lastRowOfGroup(firstRow: number, isInGroup: (row: number) => boolean): number {
  let row = firstRow;
  let step = 1;
  while (isInGroup(row + step)) {
    row += step;
    step *= 2;
  }
  for (step >>= 1; step > 0; step >>= 1) {
    if (isInGroup(row + step)) row += step;
  }
  return row;
}

function groupsOf({ levels: [{ folder, arrangement }], ids }: Rows): Snapshot['groups'] {
  const { listing } = folder;
  const [criterion] = arrangement.criteria;
  if (!criterion.heading) return [];
  const compare = criterionComparator(criterion);
  const groups: Snapshot['groups'] = [];
  let start = 0;
  while (start < ids.length) {
    const firstItem = listing.item(ids[start]);
    groups.push({ heading: criterion.heading(firstItem), start });
    const isInGroup = (row: number): boolean => row < ids.length && compare(firstItem, listing.item(ids[row])) === 0;
    start = lastRowOfGroup(start, isInGroup) + 1;
  }
  return groups;
}

/** The warnings about entries in pages.yaml. An entry for an item that the user removed in this app gets no warning. */
function orderWarningsOf({ folder, arrangement }: Level): Snapshot['orderWarnings'] {
  const { first, more } = arrangement.manual?.warnings ?? NO_WARNINGS;
  const shown = first.filter(({ kind, entry }) => kind !== 'unmatched' || !folder.keptEntries.has(entry));
  return shown.length > 0 ? warningMessages({ first: shown, more }) : [];
}

export function snapshotOf(rows: Rows, revision: number): ViewSnapshot {
  const { spec, ids, unfilteredTotal, progress, search, outline } = rows;
  const [level] = rows.levels;
  const { folder, arrangement, visibleIds } = level;
  return {
    revision,
    folder: { path: folder.path, id: folder.id },
    pathPrefix: folder.listing.prefix,
    spec,
    total: ids.length,
    unfilteredTotal,
    hiddenCount: arrangement.ids.length - visibleIds.length,
    groups: outline ? [] : groupsOf(rows),
    outline: outline && { isAtLimit: outline.isAtLimit },
    maxPositionLength: outline ? maxPositionLength(rows, outline) : String(unfilteredTotal).length,
    hasSavedOrder: isArranged(folder.file.pages),
    hidesSavedOrder: rows.levels.some(hidesSavedOrder),
    defaultOrder: folder.file.pages.defaultOrder,
    orderError: pagesFileErrorOf(folder, spec),
    orderWarnings: orderWarningsOf(level),
    externalRenames: { count: folder.oldNamesByNew.size, first: folder.oldNamesByNew.entries().next().value },
    conflictCopies: folder.conflictCopies,
    wasSaveInterrupted: folder.wasSaveInterrupted,
    progress,
    search,
  };
}
