// The one way in which a job's steps reach a folder's pages.yaml.

import { pathIn } from '../../disk/fs/fs.ts';
import { exists } from '../../disk/fs/identity.ts';
import { fileVersionOf, hasOrderFile } from '../../disk/order/folder-order.ts';
import { hashOf, noteRenames } from '../../disk/order/order-versions.ts';
import {
  type Content,
  type PagesChange,
  type PagesFile,
  readPagesFile,
  sameContent,
} from '../../disk/order/pages-file.ts';
import { loadSlots, saveSlots } from '../../disk/order/slot-store.ts';
import { readListing } from '../../disk/read/read-listing.ts';
import { isArranged, type ManualOrder } from '../../engine/pages/model.ts';
import { usualExtent } from '../../engine/pages/plan.ts';
import type { IsSeen } from '../../engine/pages/sequence.ts';
import { apply, markRemoved, type OrderChanges } from '../../engine/slots/apply.ts';
import type { Reconciled } from '../../engine/slots/reconcile.ts';
import { type Renames, render } from '../../engine/slots/render.ts';
import { type FolderOrder, isPresent, listedName, type Slot } from '../../engine/slots/slot.ts';
import type { ItemRef, JobRequest } from '../../shared/jobs.ts';
import type { DiskWork } from '../run/disk-work.ts';
import { listedItemsOf, reconcileBefore, stillTrue, vanishedAnchors } from './before-job.ts';
import type { Arrived, FolderSteps } from './folder-steps.ts';
import { insertionsOf } from './insertions.ts';
import { readSources } from './sources.ts';
import { contentForUndo, namesInEarlierOrder, renamesSinceWrite, withWrittenNames } from './write.ts';

/** How the job that is being undone had changed a pages.yaml. */
export interface ReversedWrite {
  change: PagesChange;
  /** Whether all that it did in the folder has been taken back. */
  isComplete: boolean;
}

export interface FolderWork {
  folder: ItemRef;
  steps: FolderSteps;
  /** The job's request, if this folder is its target. */
  request?: JobRequest;
  /** The folder is inside one that was merged. */
  isMerged: boolean;
  startedAt: number;
  /** When an earlier try of the job ended. A pages.yaml that was written since keeps the positions that it gives. */
  earlierTryEndedAt: number;
  /** The paths of the items whose entries have arrived in their new folders. */
  arrivedEntries: ReadonlySet<string>;
  reversed?: ReversedWrite;
}

/** Whether the folder needs a look even though it has no pages.yaml. */
export const mayStartOrder = ({ steps, reversed }: FolderWork): boolean =>
  reversed !== undefined || steps.arrived.some((item) => item.formerName === undefined);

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
  { stores }: DiskWork,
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

  const inserted = insertionsOf(brought, sources.comments, request, work.startedAt);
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
  if (reversed && returned.length > 0) {
    const renames = renamesSinceWrite(stores, path, reversed.change.after, names, before.renames);
    for (const { name } of returned) renames.delete(name);
    changes.earlierNames = (await namesInEarlierOrder(reversed.change.before, names, renames)).order;
  }
  const listsAllItems = usualExtent(names.filter(isSeen).length, file.pages) === 'whole';
  const slots = apply(before.order.slots, changes, { now: Date.now(), isSeen, listsAllItems });
  return { before, slots, changes, isSeen, listsAllItems };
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
  if (markIfOnlyRemoved(disk, work, known, stored)) return result;

  let planned: Plan | undefined;
  let written: Renames = new Map();
  const edit = async (file: PagesFile): Promise<ManualOrder | Content> => {
    planned = await plan(disk, work, file, stored);
    if (!planned) {
      noteJobRenames(disk, work);
      return file.content;
    }
    const { before, slots, changes, isSeen, listsAllItems } = planned;
    if (reversed?.isComplete && before.renames.size === 0 && sameContent(file.content, reversed.change.after)) {
      written = renamesWritten(planned);
      result.arrivedEntries = new Set(changes.returned?.map(({ name }) => name));
      return reversed.change.before;
    }
    const { removed = [], renamed, returned = [], inserted = [] } = changes;
    const placesItems = Boolean(renamed?.size) || returned.length > 0 || inserted.length > 0;
    const hasNoOrder = !isArranged(file.pages) && inserted.length === 0;
    if (hasNoOrder || (!placesItems && !removed.some(({ takesEntry }) => takesEntry))) return file.content;
    const rendered = render(slots, file.pages, isSeen, placesItems && listsAllItems ? 'whole' : 'leading');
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
