import { hasManualOrder, visibleIds } from '../../disk/folder.ts';
import { matching, prepareFilter } from '../../engine/filter.ts';
import type { Listing } from '../../engine/listing.ts';
import { needsStats } from '../../engine/sort/criteria.ts';
import { sortByNumbers } from '../../engine/sort/sort-by-numbers.ts';
import { asManual, isManual, type JsonSpec, needsMedia } from '../../engine/spec.ts';
import type { Preferences, Reply, Request, Row, Snapshot } from '../../shared/contract.ts';
import { type Ranges, rowsOf } from '../../shared/ranges.ts';
import { arrangeAgain } from './arrangements.ts';
import { readAllMedia } from './media-job.ts';
import { openFolder } from './open-folder.ts';
import { carryPlace, landingPlace } from './place.ts';
import { addRevision, findRevision, type Revision, rowsAt } from './revision.ts';
import { endSearch, searchFor } from './search.ts';
import { type Shown, snapshotOf } from './snapshot.ts';
import { cancelStats, statInBackground } from './stat-job.ts';

type ShowRequest = Request<'show'> &
  Pick<Preferences, 'showHidden' | 'defaultSpec' | 'rules'> & { remembered?: JsonSpec };

const ROWS_AROUND = 40;
const PREPARE_FILTER_AFTER_MS = 1000;

/** The rows on screen with the selection moved to a gap, as they will be once that is saved. */
function withMoved(revision: Revision, selection: Ranges, gap: number): Omit<Revision, 'number'> {
  const { ids, arrangement } = revision;
  const places = new Float64Array(revision.folder.listing.names.length);
  for (let row = gap; row < ids.length; row++) places[ids[row]] = 2;
  for (const row of rowsOf(selection, ids.length)) places[ids[row]] = 1;
  const criteria = arrangement.criteria.filter(({ heading }) => !heading);
  return { ...revision, ids: sortByNumbers(ids, places), arrangement: { ...arrangement, criteria } };
}

async function progressOf(listing: Listing, spec: JsonSpec): Promise<Snapshot['progress']> {
  const stats = needsStats(spec) ? statInBackground(listing) : cancelStats();
  const media = await readAllMedia(listing, needsMedia(spec));
  return stats ? { ...stats, of: 'stats' } : media && { ...media, of: 'media' };
}

let preparing: NodeJS.Timeout | undefined;

/** In slices between the requests, so that even the first key of a filter is quick. */
function prepareFilterWhenIdle(listing: Listing, delay = PREPARE_FILTER_AFTER_MS): void {
  clearTimeout(preparing);
  preparing = setTimeout(() => prepareFilter(listing) && prepareFilterWhenIdle(listing, 0), delay);
}

async function contentFor(request: ShowRequest): Promise<Omit<Revision, 'number'>> {
  const { filter, showHidden, defaultSpec } = request;
  const opened = await openFolder(request.path, request.reload);
  const search = request.searches && filter ? await searchFor(request, request.reload === 'always') : endSearch();
  const folder = search?.folder ?? opened;
  const spec = request.remembered ?? (hasManualOrder(opened.file) ? asManual(defaultSpec) : defaultSpec);
  const keys = search && isManual(spec) ? undefined : spec.keys;
  const wanted = { ...spec, keys, rules: [...(spec.rules ?? []), ...request.rules] };
  const progress = await progressOf(folder.listing, wanted);
  // Until every value is in, the folder shows in its manual order or by name, and can be used as ever.
  const meanwhile = {
    keys: isManual(wanted) ? asManual(wanted).keys : undefined,
    folderKeys: undefined,
    groupBy: undefined,
  };
  const fullSpec = progress ? { ...wanted, ...meanwhile } : wanted;
  const arrangement = await arrangeAgain(folder, fullSpec);
  const visible = visibleIds(folder, arrangement.ids, showHidden);
  prepareFilterWhenIdle(opened.listing);
  return {
    folder,
    spec,
    fullSpec,
    showHidden,
    showsMedia: needsMedia(spec) || Boolean(request.showsMedia),
    filter,
    arrangement,
    visibleCount: visible.length,
    ids: filter && !search ? matching(folder.listing, visible, filter) : visible,
    progress,
    search: search && { ...search.status },
  };
}

export async function show(request: ShowRequest): Promise<Omit<Reply<'show'>, 'snapshot'> & { snapshot: Shown }> {
  const { place: before, landOn, movingTo, top = 0, rowsShown = ROWS_AROUND } = request;
  const onScreen = findRevision(before?.revision);
  const content =
    before && onScreen && movingTo !== undefined
      ? withMoved(onScreen, before.selection, movingTo)
      : await contentFor(request);
  const revision = addRevision(content, onScreen);
  const place =
    before && onScreen && !landOn
      ? carryPlace(before, onScreen, revision)
      : landingPlace(revision, landOn ?? [], before?.top ?? top);

  const rows = new Map<number, Row>();
  const windows = [
    [place.cursor - rowsShown, place.cursor + rowsShown],
    ...[before?.top ?? 0, place.top].map((first) => [first - ROWS_AROUND, first + rowsShown + ROWS_AROUND]),
  ];
  for (const [from, end] of windows) {
    const start = Math.max(0, from);
    for (const [at, row] of (await rowsAt(revision, start, end - start)).entries()) rows.set(start + at, row);
  }
  return { snapshot: snapshotOf(revision), place, rows: [...rows] };
}
