import { basename, dirname, join, sep } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { mountPoints } from '../../disk/drives/drives.ts';
import { flagsOf, tryStat } from '../../disk/fs/entries.ts';
import { fs, readNames, toBytes } from '../../disk/fs/fs.ts';
import { isPartialCopyName } from '../../disk/fs/names.ts';
import { originOf, trashFoldersAt, trashLocation } from '../../disk/trash/trashed.ts';
import { filterIds } from '../../engine/filter.ts';
import { Listing, type Stats } from '../../engine/listing.ts';
import { fallBackTo, logUnlessOrdinary } from '../../engine/log.ts';
import { isManual, type JsonSpec } from '../../engine/spec.ts';
import {
  type CachedFolder,
  type FolderListener,
  type FolderState,
  stateWithoutOrder,
} from '../folders/cached-folder.ts';
import { mediaDeadline, SortValueLoader } from '../folders/sort-value-loader.ts';
import type { ViewServices } from '../services.ts';
import { buildLevel, createSpecInterner, type Level, specWhileLoading } from './level.ts';
import type { RowSource, Rows, ShowRequest } from './row-source.ts';

const NEWEST_FIRST: JsonSpec = { keys: [{ key: 'mtime', direction: 'desc' }], folders: 'mixed' };
/** If a drive does not respond within this time, its trash is not shown. */
const DRIVE_TIMEOUT_MS = 500;

/** Lists trashed items under their original names and folders. An item's `mtime` is the time when it was trashed. */
class TrashListing extends Listing {
  /** For each item id, the item's real path in the trash, and when it was trashed. */
  private readonly trashedItems: { pathInTrash: string; trashedAt: number }[] = [];
  private readonly idsByPathInTrash = new Map<string, number>();

  /** Adds and removes items, so that the listing holds exactly the items at these paths. */
  update(pathsInTrash: string[]): void {
    const currentPaths = new Set(pathsInTrash);
    for (const [pathInTrash, id] of this.idsByPathInTrash) {
      if (currentPaths.has(pathInTrash)) continue;
      this.idsByPathInTrash.delete(pathInTrash);
      this.remove(id);
    }
    for (const pathInTrash of pathsInTrash) {
      if (!this.idsByPathInTrash.has(pathInTrash)) this.addTrashedItem(pathInTrash);
    }
  }

  private addTrashedItem(pathInTrash: string): void {
    const stats = tryStat(pathInTrash, false);
    if (!stats) return;
    const { path: originalPath, time: trashedAt = NaN } = originOf(pathInTrash) ?? {};
    this.trashedItems.push({ pathInTrash, trashedAt });
    this.subfolders.push(originalPath ? join(dirname(originalPath), sep) : '');
    const flags = flagsOf(stats, join(dirname(pathInTrash), sep), basename(pathInTrash));
    this.idsByPathInTrash.set(pathInTrash, this.add(basename(originalPath ?? pathInTrash), flags));
  }

  /** A name does not identify an item here, because many trashed items can have the same original name. */
  override idOf(): undefined {}

  override relativePath(id: number): string {
    return this.trashedItems[id].pathInTrash.slice(this.prefix.length);
  }

  override setStats(id: number, stats: Stats | undefined): void {
    super.setStats(id, stats && { ...stats, mtime: this.trashedItems[id].trashedAt });
  }
}

/**
 * The drives whose last check has not returned. They are not checked again: each hung
 * call blocks one of Node's threads.
 */
const drivesBeingChecked = new Set<string>();

async function isDriveResponding(mountPoint: string): Promise<boolean> {
  if (drivesBeingChecked.has(mountPoint)) return false;
  drivesBeingChecked.add(mountPoint);
  const check = fs.promises
    .statfs(toBytes(mountPoint))
    .then(() => true, fallBackTo(false, 'Checking whether a drive responds'))
    .finally(() => drivesBeingChecked.delete(mountPoint));
  return Promise.race([check, delay(DRIVE_TIMEOUT_MS, false)]);
}

async function trashFoldersOnDrives(): Promise<string[]> {
  const paths = mountPoints();
  const isResponding = await Promise.all(paths.map(isDriveResponding));
  return paths.filter((_, index) => isResponding[index]).flatMap(trashFoldersAt);
}

function pathsIn(trashFolder: string): string[] {
  try {
    return readNames(trashFolder)
      .filter((name) => !isPartialCopyName(name))
      .map((name) => join(trashFolder, name));
  } catch (error) {
    logUnlessOrdinary('Listing a trash folder', error);
    return [];
  }
}

/** The rows of the trash: the items in the user's home trash and in the trash folders of all other drives. */
export class TrashSource implements RowSource {
  private readonly homeTrash: CachedFolder;
  private readonly listing = new TrashListing(sep);
  private readonly sortValues: SortValueLoader;
  private readonly internSpec = createSpecInterner();
  private state: FolderState | undefined;
  private level: Level | undefined;

  constructor(homeTrash: CachedFolder, services: ViewServices, notify: FolderListener) {
    this.homeTrash = homeTrash;
    this.sortValues = new SortValueLoader(this.listing, services, () => notify('progress'));
  }

  async update({ filter, savedSpec }: ShowRequest): Promise<Rows> {
    const { listing, sortValues } = this;
    fs.mkdirSync(trashLocation(), { recursive: true, mode: 0o700 });
    const homeTrash = await this.homeTrash.update('checkIdentity');
    const trashFolders = new Set([homeTrash.path, ...(await trashFoldersOnDrives())]);
    listing.update([...trashFolders].flatMap(pathsIn));
    if (this.state?.id !== homeTrash.id) this.state = stateWithoutOrder(homeTrash, listing, sortValues);
    const spec = savedSpec && !isManual(savedSpec) ? savedSpec : NEWEST_FIRST;
    const progress = await sortValues.load(spec, mediaDeadline());
    const currentSpec = this.internSpec(progress ? specWhileLoading(spec) : spec);
    this.level = await buildLevel(this.state, currentSpec, true, this.level);
    const { visibleIds } = this.level;
    return {
      spec,
      progress,
      // The trash is reported as a finished search, because its rows also come from many folders.
      search: { state: 'done', searchedCount: visibleIds.length, unreadableCount: 0 },
      levels: [this.level],
      ids: filterIds(listing, visibleIds, filter),
      unfilteredTotal: visibleIds.length,
    };
  }

  close(): void {
    this.sortValues.stop();
  }
}
