import { type Arrangement, arrange, type Folder, hasManualOrder, visibleIds } from '../../disk/folder.ts';
import { matching } from '../../engine/filter.ts';
import { Flag, selectIds } from '../../engine/listing.ts';
import { needsStats } from '../../engine/sort/criteria.ts';
import { asManual, isManual, type JsonSpec } from '../../engine/spec.ts';
import type { Place, Preferences, Reply, Request, Row, Snapshot } from '../../shared/contract.ts';
import { single } from '../../shared/ranges.ts';
import { historyOf } from './history.ts';
import { openFolder } from './open-folder.ts';
import { addRevision, carryPlace, findRevision, type Revision, rowsAt } from './revision.ts';
import { cancelStats, statInBackground } from './stat-job.ts';

export type ShowRequest = Request<'show'> &
  Pick<Preferences, 'showHidden' | 'defaultSpec' | 'rules'> & { remembered?: JsonSpec };

const ROWS_AROUND = 70;
const NOTICES_SHOWN = 50;

function groupsOf({ folder, ids, arrangement }: Revision): Snapshot['groups'] {
  const { heading: headingOf } = arrangement.criteria[0];
  const groups: Snapshot['groups'] = [];
  for (let start = 0; headingOf && start < ids.length; start++) {
    const heading = headingOf(folder.listing.item(ids[start]));
    if (heading !== groups.at(-1)?.heading) groups.push({ heading, start });
  }
  return groups;
}

function placeIn(revision: Revision, onScreen: Revision | undefined, { place, landOn, top = 0 }: ShowRequest): Place {
  if (place && onScreen && landOn === undefined) return carryPlace(place, onScreen, revision);
  const landing =
    landOn === undefined ? -1 : revision.ids.findIndex((id) => revision.folder.listing.names[id] === landOn);
  const cursor = Math.max(landing, 0);
  return {
    selection: landing < 0 ? [] : single(landing),
    cursor,
    anchor: cursor,
    top: Math.min(place?.top ?? top, Math.max(0, revision.ids.length - 1)),
  };
}

const arrangements = new WeakMap<Folder, { spec: string; arrangement: Arrangement }>();

async function arrangeOnce(folder: Folder, spec: JsonSpec): Promise<Arrangement> {
  const known = arrangements.get(folder);
  const isOutdated =
    needsStats(spec) && selectIds(folder.listing.present(), folder.listing.flags, Flag.statted, 0).length > 0;
  if (known?.spec === JSON.stringify(spec) && !isOutdated) return known.arrangement;
  const arrangement = await arrange(folder, spec);
  arrangements.set(folder, { spec: JSON.stringify(spec), arrangement });
  return arrangement;
}

export async function show(request: ShowRequest, notify: () => void): Promise<Reply<'show'>> {
  const { filter, showHidden, defaultSpec } = request;
  const folder = await openFolder(request.path, request.reload, notify);
  const spec = request.remembered ?? (hasManualOrder(folder.file) ? asManual(defaultSpec) : defaultSpec);
  const wanted = { ...spec, rules: [...(spec.rules ?? []), ...request.rules] };
  const progress = needsStats(wanted) ? statInBackground(folder.listing, notify) : cancelStats();
  // Until every size and date is in, the folder shows by name and can be used as ever.
  const fullSpec = progress ? { ...wanted, keys: undefined, folderKeys: undefined, groupBy: undefined } : wanted;
  const arrangement = await arrangeOnce(folder, fullSpec);

  const visible = visibleIds(folder, arrangement.ids, showHidden);
  const ids = filter ? matching(folder.listing, visible, filter) : visible;
  const onScreen = findRevision(request.place?.revision);
  const revision = addRevision({ folder, spec, fullSpec, showHidden, filter, arrangement, ids }, onScreen);
  const place = placeIn(revision, onScreen, request);
  const rows: [number, Row][] = [];
  for (const middle of new Set([place.top, place.cursor, request.place?.top ?? 0])) {
    const start = Math.max(0, middle - ROWS_AROUND);
    for (const [at, row] of (await rowsAt(revision, start, middle + ROWS_AROUND - start)).entries())
      rows.push([start + at, row]);
  }

  const { problem, pages } = folder.file;
  const { undo, redo } = historyOf(folder.path);
  const snapshot: Snapshot = {
    revision: revision.number,
    prefix: folder.listing.prefix,
    spec,
    total: ids.length,
    unfilteredTotal: visible.length,
    hiddenTotal: arrangement.ids.length - visible.length,
    groups: groupsOf(revision),
    defaultOrder: pages.defaultOrder ?? 'NATURAL',
    problem: problem && (problem.code !== 'foreign-file' || isManual(spec)) ? problem.message : undefined,
    notices: arrangement.findings.slice(0, NOTICES_SHOWN).map(({ message }) => message),
    renames: Array.from(folder.renames, ([name, former]) => ({ name, former })),
    wasInterrupted: folder.wasInterrupted,
    progress,
    canUndo: undo.length > 0,
    canRedo: redo.length > 0,
  };
  return { snapshot, place, rows };
}
