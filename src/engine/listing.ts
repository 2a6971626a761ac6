import { PAGES_FILE } from './pages/model.ts';
import { isHiddenName } from './platforms.ts';
import type { Entry, EntryType } from './spec.ts';

export const Flag = {
  folder: 1,
  link: 2,
  brokenLink: 4,
  /** The item's size and times have been read. */
  statted: 8,
  removed: 16,
  /** The item is hidden, or is pages.yaml, which is hidden only while it is valid. */
  mayBeHidden: 32,
  /** The item's size and times are being read. */
  statPending: 64,
} as const;

export interface Stats {
  size: number;
  mtime: number;
  created: number;
}

/** The metadata of a picture, an audio file or a video. */
export interface Media {
  /**
   * When the picture was taken, in milliseconds since 1970.
   * Without a time zone in the file, this computer's zone is used.
   */
  taken?: number;
  /** The camera's offset from UTC in milliseconds, if the file records it. */
  zone?: number;
  width?: number;
  height?: number;
  /** Seconds. */
  duration?: number;
  title?: string;
  artist?: string;
  album?: string;
  disc?: number;
  /** The side of a vinyl record or a tape, such as `B`. */
  side?: string;
  track?: number;
  /** Stars, up to 5. */
  rating?: number;
}

/**
 * Returns `taken`, shifted so that formatting it in this computer's time zone gives the time on the camera's clock.
 * Photos from one day in another time zone then stay in one day.
 */
export function cameraTime({ taken = NaN, zone }: Media = {}): number {
  return zone === undefined ? taken : taken + zone + new Date(taken + zone).getTimezoneOffset() * 60_000;
}

/** One file or folder of a `Listing`, as an object. A size or time that is unknown is NaN. */
export interface Item extends Stats {
  id: number;
  name: string;
  path: string;
  isFolder: boolean;
  isLink: boolean;
  media?: Media;
}

const STAT_COUNT = 3;
const MAX_LOOKUPS_WITHOUT_INDEX = 30;

/**
 * A folder's items, stored as one array for each field. An item's index in the arrays is its id. A removed item is only
 * flagged, so ids never change.
 */
export class Listing {
  readonly names: string[] = [];
  flags = new Uint8Array(256);
  /** The folder's path, with a separator at the end. */
  readonly prefix: string;
  /** The metadata that has been read so far, by id. */
  readonly media = new Map<number, Media>();
  /** Only for search results: the subfolder of each item, by id, with a separator at the end. */
  readonly subfolders: string[] = [];
  /** The names of the items that the system has marked as hidden. */
  readonly markedHidden = new Set<string>();
  /** Increases whenever an item is added or removed. */
  version = 0;
  /** The ids of the removed items, in the order of their removal. */
  readonly removed: number[] = [];
  /** The ids of items whose size, times or media tags have changed. Those items may have to be sorted again. */
  readonly changedIds: number[] = [];
  private stats = new Float64Array(0);
  private lookupCount = 0;
  private ids: Map<string, number> | undefined;

  constructor(prefix: string) {
    this.prefix = prefix;
  }

  add(name: string, flags: number): number {
    const id = this.names.push(name) - 1;
    if (id === this.flags.length) {
      const grown = new Uint8Array(id * 2);
      grown.set(this.flags);
      this.flags = grown;
    }
    this.flags[id] = flags | (isHiddenName(name) || name === PAGES_FILE ? Flag.mayBeHidden : 0);
    this.ids?.set(name, id);
    this.version++;
    return id;
  }

  remove(id: number): void {
    this.flags[id] |= Flag.removed;
    this.removed.push(id);
    this.version++;
  }

  /** The item's path relative to the folder. This is just its name, except in search results. */
  relativePath(id: number): string {
    return (this.subfolders[id] ?? '') + this.names[id];
  }

  pathOf(id: number): string {
    return this.prefix + this.relativePath(id);
  }

  /** Records whether the operating system marks the item as hidden. */
  setMarkedHidden(id: number, isHidden: boolean): void {
    const name = this.names[id];
    if (isHidden) this.markedHidden.add(name);
    else this.markedHidden.delete(name);
    if (isHidden || isHiddenName(name) || name === PAGES_FILE) this.flags[id] |= Flag.mayBeHidden;
    else this.flags[id] &= ~Flag.mayBeHidden;
  }

  has(id: number, flag: number): boolean {
    return (this.flags[id] & flag) !== 0;
  }

  idOf(name: string): number | undefined {
    // For a few lookups in a huge folder, searching the array is faster than building a Map.
    if (++this.lookupCount > MAX_LOOKUPS_WITHOUT_INDEX) this.ids ??= new Map(this.names.map((each, id) => [each, id]));
    const id = this.ids ? (this.ids.get(name) ?? -1) : this.names.lastIndexOf(name);
    return id < 0 || this.has(id, Flag.removed) ? undefined : id;
  }

  /** `idOf` builds a Map of all names after many lookups. This resets its count, so that rare lookups never do. */
  resetLookupCount(): void {
    this.lookupCount = 0;
  }

  /** Returns the `ids` that have not been removed. */
  existingIds(ids = allIds(this.names.length)): Uint32Array {
    return this.removed.length === 0 ? ids : selectIds(ids, this.flags, Flag.removed, 0);
  }

  existingNames(): string[] {
    return this.names.filter((_, id) => !this.has(id, Flag.removed));
  }

  /** Returns the ids of the items that are not removed and for which `flags & mask` equals `wanted`. */
  idsWhere(mask: number, wanted: number): number[] {
    const { flags, names } = this;
    const ids = [];
    for (let id = 0; id < names.length; id++) if ((flags[id] & (mask | Flag.removed)) === wanted) ids.push(id);
    return ids;
  }

  setStats(id: number, stats: Stats | undefined): void {
    if (this.stats.length < this.names.length * STAT_COUNT) {
      const grown = new Float64Array(this.flags.length * STAT_COUNT);
      grown.set(this.stats);
      this.stats = grown;
    }
    this.stats[id * STAT_COUNT] = stats?.size ?? NaN;
    this.stats[id * STAT_COUNT + 1] = stats?.mtime ?? NaN;
    this.stats[id * STAT_COUNT + 2] = stats?.created ?? NaN;
    this.flags[id] |= Flag.statted;
  }

  setMedia(id: number, media: Media): void {
    this.media.set(id, media);
    this.changedIds.push(id);
  }

  /** Discards the stats and metadata of an item that has changed, so that they are read again. */
  forgetValues(id: number): void {
    this.flags[id] &= ~(Flag.statted | Flag.statPending);
    this.media.delete(id);
    this.changedIds.push(id);
  }

  item(id: number): Item {
    const name = this.names[id];
    const isFolder = this.has(id, Flag.folder);
    const known = this.has(id, Flag.statted);
    return {
      id,
      name,
      path: this.pathOf(id),
      isFolder,
      isLink: this.has(id, Flag.link),
      size: known && !isFolder ? this.stats[id * STAT_COUNT] : NaN,
      mtime: known ? this.stats[id * STAT_COUNT + 1] : NaN,
      created: known ? this.stats[id * STAT_COUNT + 2] : NaN,
      media: this.media.get(id),
    };
  }
}

export function allIds(count: number): Uint32Array {
  const ids = new Uint32Array(count);
  for (let id = 0; id < count; id++) ids[id] = id;
  return ids;
}

/**
 * Returns the ids for which `column[id] & mask` equals `wanted`.
 * If all ids pass, returns the same array without copying.
 */
export function selectIds(ids: Uint32Array, column: Uint8Array, mask: number, wanted: number): Uint32Array {
  let count = 0;
  while (count < ids.length && (column[ids[count]] & mask) === wanted) count++;
  if (count === ids.length) return ids;
  const kept = new Uint32Array(ids.length);
  kept.set(ids.subarray(0, count));
  for (let index = count; index < ids.length; index++)
    if ((column[ids[index]] & mask) === wanted) kept[count++] = ids[index];
  return kept.subarray(0, count);
}

const orNull = (value: number): number | null => (Number.isNaN(value) ? null : value);

function entryTypeOf({ isFolder, isLink }: Item): EntryType {
  if (isFolder) return 'folder';
  return isLink ? 'symlink' : 'file';
}

/** Converts an item to the form that the library and the command line return. */
export function toEntry(item: Item): Entry {
  const { name, path, size, mtime } = item;
  return { name, path, type: entryTypeOf(item), size: orNull(size), mtime: orNull(mtime) };
}
