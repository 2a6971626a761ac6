// The one way in which a job's steps reach a folder's pages.yaml.

import { pathIn } from '../../disk/fs/fs.ts';
import { exists } from '../../disk/fs/identity.ts';
import { fileVersionOf, hasOrderFile } from '../../disk/order/folder-order.ts';
import { hashOf, noteRenames } from '../../disk/order/order-versions.ts';
import { type Content, type PagesFile, readPagesFile, sameContent } from '../../disk/order/pages-file.ts';
import { loadSlots, saveSlots } from '../../disk/order/slot-store.ts';
import { readListing } from '../../disk/read/read-listing.ts';
import { isTrashed } from '../../disk/trash/trashed.ts';
import { isArranged, type ManualOrder } from '../../engine/pages/model.ts';
import { usualExtent } from '../../engine/pages/plan.ts';
import type { IsSeen } from '../../engine/pages/sequence.ts';
import { apply, markRemoved, type OrderChanges } from '../../engine/slots/apply.ts';
import type { Reconciled } from '../../engine/slots/reconcile.ts';
import { type Renames, render } from '../../engine/slots/render.ts';
import { type FolderOrder, isPresent, listedName, type Slot } from '../../engine/slots/slot.ts';
import type { DiskWork } from '../run/disk-work.ts';
import { listedItemsOf, reconcileBefore, stillTrue, vanishedAnchors } from './before-job.ts';
import type { Arrived } from './folder-steps.ts';
import type { FolderWork } from './folder-work.ts';
import { insertionsOf } from './insertions.ts';
import { readSources } from './sources.ts';
import { contentForUndo, namesInEarlierOrder, renamesSinceWrite, withWrittenNames } from './write.ts';

/** For the history of the folder's orders. */
export function noteJobRenames({ stores }: DiskWork, { folder, steps }: FolderWork): void {
  noteRenames(stores.orders, folder.path, new Map(Array.from(steps.renamed, ([oldName, name]) => [name, oldName])));
}

interface Plan {
  before: Reconciled;
  slots: Slot[];
  changes: OrderChanges;
  isSeen: IsSeen;
  listsAllItems: boolean;
  /** Whether the folder has a manual order after the job. */
  hasOrder: boolean;
}

/** A folder without a manual order gets one only where the items would lose theirs. */
function startsOrder(
  work: FolderWork,
  arrived: Arrived[],
  others: string[],
  sources: { isArranged: boolean },
): boolean {
  const { request, isMerged } = work;
  if (isMerged) return sources.isArranged;
  const count = request?.resumption?.sequence.length ?? request?.items.length ?? arrived.length;
  return others.length === 0 && count > 1 && (request ? Boolean(request.isArranged) : sources.isArranged);
}

/** Works out the folder's new slots. Undefined where the folder has no manual order, and gets none. */
async function plan(
  { stores, identities }: DiskWork,
  work: FolderWork,
  file: PagesFile,
  stored: FolderOrder | undefined,
): Promise<Plan | undefined> {
  const { path } = work.folder;
  const { request, reversed } = work;
  const target = request?.target;
  const folder = { path, file, listing: readListing(path) };
  const { listing } = folder;
  const isSeen = listedItemsOf(folder, target?.showHidden);
  const { departed, renamed, arrived } = stillTrue(work.steps, listing);
  const returned = arrived.flatMap(({ formerName, ...item }) =>
    formerName === undefined ? [] : { ...item, formerName },
  );
  const brought = arrived.filter(
    ({ formerName, source }) => formerName === undefined && (target || source !== undefined),
  );
  const sources = await readSources(stores, arrived);

  const hasOrder = file.problem !== undefined || isArranged(file.pages);
  if (!hasOrder && !reversed && !(brought.length > 0 && target?.at)) {
    const names = new Set(brought.map(({ name }) => name));
    const others = listing.names.filter((name) => !names.has(name) && isSeen(name));
    const bringsComment = others.length === 0 && request?.isArranged && sources.comments.size > 0;
    if (brought.length === 0 || !(bringsComment || startsOrder(work, brought, others, sources))) return undefined;
  }

  const inserted = insertionsOf(brought, sources, work, stored?.slots ?? []);
  if (!hasOrder) for (const insertion of inserted) insertion.to ??= { last: true };
  // An order that was saved since the user acted is added to, and not replaced.
  const shown = target?.shown;
  const replacesOrder = shown && brought.length > 0 && (!hasOrder || hashOf(file.content) === shown.replaces);
  const departedNames = new Set([...departed.map(({ name }) => name), ...renamed.keys()]);
  const changes: OrderChanges = {
    shown: replacesOrder ? shown.names.split('\0') : undefined,
    removed: [
      ...departed.map(({ name, id, destination = '' }) => ({
        name,
        id,
        takesEntry: work.arrivedEntries.has(destination),
      })),
      ...vanishedAnchors(inserted, listing, stored).filter(({ name }) => !departedNames.has(name)),
    ],
    renamed,
    returned: returned.map(({ source, ...item }) => ({ ...item, comments: sources.comments.get(source) })),
    inserted,
  };
  const names = listing.presentNames();
  const before = reconcileBefore(stored, folder, changes, isSeen);

  if (Number(file.modifiedAt) > work.earlierTryEndedAt) {
    const earlier = new Set(brought.filter((item) => item.isFromEarlierTry).map(({ name }) => name));
    for (const slot of before.order.slots) if (earlier.has(slot.name) && !slot.isUnlisted) slot.movedAt = Date.now();
  }
  // A folder loses its pages.yaml when its last item is moved out. It gets the file back with the first item.
  let regainsOrder = false;
  let listedEarlier = new Set<string>();
  if (reversed && returned.length > 0) {
    const renames = renamesSinceWrite(stores, path, reversed.change.after, names, before.renames);
    for (const { name } of returned) renames.delete(name);
    const earlier = await namesInEarlierOrder(reversed.change.before, names, renames);
    changes.earlierNames = earlier.order;
    listedEarlier = earlier.listed;
    const returnedNames = new Set(returned.map(({ name }) => name));
    const wasEmpty = names.every((name) => returnedNames.has(name) || !isSeen(name));
    regainsOrder = wasEmpty && earlier.listed.size > 0;
  }
  const listsAllItems = usualExtent(names.filter(isSeen).length, file.pages) === 'whole';
  const isSameItem = (earlierId: string, id: string): boolean => identities.isSame(earlierId, id);
  const slots = apply(before.order.slots, changes, { now: Date.now(), isSeen, listsAllItems, isSameItem });
  for (const slot of slots) if (slot.arrival && listedEarlier.has(slot.name)) slot.needsEntry = true;
  return { before, slots, changes, isSeen, listsAllItems, hasOrder: hasOrder || regainsOrder || inserted.length > 0 };
}

/** While pages.yaml cannot be used, the slots remember the renames until it can. */
function rememberWhileBroken(disk: DiskWork, { folder, steps }: FolderWork, file: PagesFile): void {
  const { path } = folder;
  const listing = readListing(path);
  const { departed, renamed } = stillTrue(steps, listing);
  const isSeen = (): boolean => true;
  const changes = { removed: departed, renamed };
  const { order } = reconcileBefore(loadSlots(disk.stores, path), { path, file, listing }, changes, isSeen);
  const known = new Set(order.slots.filter(isPresent).map(({ name }) => name));
  const unknown = [...renamed.keys()].filter((name) => !known.has(name)).map((name) => ({ name }));
  const slots = apply(order.slots.concat(unknown), changes, { now: Date.now(), isSeen, listsAllItems: false });
  saveSlots(disk.stores, path, { ...order, slots });
}

/** Items that only leave keep their entries. If the slots are up to date, a huge folder need not be read for that. */
function markIfOnlyRemoved({ stores }: DiskWork, work: FolderWork, file: PagesFile, stored?: FolderOrder): boolean {
  const { folder, steps, arrivedEntries, reversed } = work;
  const { departed, renamed, arrived } = steps;
  const keepsEntries = departed.every(({ destination = '' }) => !arrivedEntries.has(destination));
  if (renamed.size > 0 || arrived.length > 0 || reversed || !keepsEntries) return false;
  if (stored?.fileVersion !== fileVersionOf(file.content, file.modifiedAt)) return false;
  const removed = departed.filter(({ name }) => !exists(pathIn(folder.path, name)));
  saveSlots(stores, folder.path, { ...stored, slots: markRemoved(stored.slots, removed, Date.now()) });
  return true;
}

/** A file's time can be this much earlier than the write, because FAT counts time in steps of two seconds. */
const FILE_TIME_ERROR_MS = 2000;

/**
 * Items that return from the trash under their old names need no write if pages.yaml has not changed since they left.
 * A huge folder need not be read for that. Returns false if this shortcut does not apply.
 */
function markIfOnlyRestored({ stores }: DiskWork, work: FolderWork, file: PagesFile, stored?: FolderOrder): boolean {
  const { departed, renamed, arrived } = work.steps;
  if (departed.length > 0 || renamed.size > 0 || work.reversed) return false;
  if (stored?.fileVersion !== fileVersionOf(file.content, file.modifiedAt)) return false;
  if (!arrived.every(({ name, formerName, source }) => name === formerName && source && isTrashed(source)))
    return false;
  const ids = new Map(arrived.map(({ name, id }) => [name, id]));
  const isUnchangedSinceRemoval = ({ name, id, removedAt = 0 }: Slot): boolean =>
    id === ids.get(name) && removedAt > Number(file.modifiedAt) + FILE_TIME_ERROR_MS;
  if (!stored.slots.every((slot) => !ids.has(slot.name) || isUnchangedSinceRemoval(slot))) return false;
  const slots = stored.slots.map((slot) =>
    ids.has(slot.name) ? { ...slot, removedAt: undefined, isRemovedByJob: undefined, hadCompanion: undefined } : slot,
  );
  saveSlots(stores, work.folder.path, { ...stored, slots });
  return true;
}

/** The renames that the new file has. One whose old name the file did not list is still remembered. */
function renamesWritten({ before, slots }: Plan): Renames {
  const unlisted = before.order.slots.filter(
    (slot) => isPresent(slot) && slot.listedAs && !before.renames.has(slot.name),
  );
  const stillWaiting = new Set(unlisted.map(listedName));
  const renamed = slots.filter(
    (slot) => isPresent(slot) && slot.listedAs !== undefined && !stillWaiting.has(slot.listedAs),
  );
  return new Map(renamed.map((slot) => [slot.name, listedName(slot)]));
}

export interface SaveResult {
  /** The names of the arrivals whose entries are now in this folder's file. */
  arrivedEntries: Set<string>;
  /** Why pages.yaml could not be used. The items are there all the same, and the window has a notice for the file. */
  problem?: Error;
}

/** The caller holds the folder's lock. */
export async function saveSteps(disk: DiskWork, work: FolderWork): Promise<SaveResult> {
  const { folder, reversed } = work;
  const { stores } = disk;
  const result: SaveResult = { arrivedEntries: new Set() };
  const known = await readPagesFile(folder.path);
  if (known.problem && !work.request?.target?.shown) {
    if (hasOrderFile(known)) rememberWhileBroken(disk, work, known);
    return { ...result, problem: known.problem };
  }
  const stored = loadSlots(stores, folder.path);
  if (markIfOnlyRemoved(disk, work, known, stored) || markIfOnlyRestored(disk, work, known, stored)) return result;

  let planned: Plan | undefined;
  let written: Renames = new Map();
  const edit = async (file: PagesFile): Promise<ManualOrder | Content> => {
    planned = await plan(disk, work, file, stored);
    if (!planned) {
      noteJobRenames(disk, work);
      return file.content;
    }
    const { before, slots, changes, isSeen, listsAllItems, hasOrder } = planned;
    if (reversed?.isComplete && before.renames.size === 0 && sameContent(file.content, reversed.change.after)) {
      written = renamesWritten(planned);
      result.arrivedEntries = new Set(changes.returned?.map(({ name }) => name));
      return reversed.change.before;
    }
    const { removed = [], renamed, returned = [], inserted = [] } = changes;
    const placesItems = Boolean(renamed?.size) || returned.length > 0 || inserted.length > 0;
    if (!hasOrder || (!placesItems && !removed.some(({ takesEntry }) => takesEntry))) return file.content;
    const rendered = render(slots, file.pages, isSeen, placesItems && listsAllItems ? 'whole' : 'leading');
    // Without pages.yaml, the unlisted items that remain would be sorted differently.
    if (!isArranged(rendered) && slots.some((slot) => isPresent(slot) && isSeen(slot.name)) && !placesItems)
      return file.content;
    written = renamesWritten(planned);
    result.arrivedEntries = rendered.arrivedEntries;
    return rendered;
  };
  try {
    await disk.writeOrder(folder, edit, {
      known,
      describe: (file) => ({
        renames: written,
        contentForUndo: planned ? contentForUndo(folder.path, file, planned.before) : file.content,
      }),
    });
  } catch (error) {
    // The renames then wait in the slots for a later write.
    written = new Map();
    throw error;
  } finally {
    if (planned)
      saveSlots(stores, folder.path, { ...planned.before.order, slots: withWrittenNames(planned.slots, written) });
  }
  return result;
}
