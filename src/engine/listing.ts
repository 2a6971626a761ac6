import { PAGES_FILE } from './pages/model.ts';
import { isHiddenName } from './platforms.ts';
import type { Entry, EntryType } from './spec.ts';

export const Flag = {
  folder: 1,
  link: 2,
  brokenLink: 4,
  statted: 8,
  removed: 16,
  mayBeHidden: 32,
  statPending: 64,
} as const;

export interface Stats {
  size: number;
  mtime: number;
  created: number;
}

/** What a picture, a track or a film says of itself. */
export interface Media {
  /** Milliseconds since 1970. A camera that notes no time zone is taken to be in this computer's. */
  taken?: number;
  /** How far the camera's clock was ahead of UTC, in milliseconds, if it says. */
  zone?: number;
  width?: number;
  height?: number;
  /** Seconds. */
  duration?: number;
  title?: string;
  artist?: string;
  album?: string;
  disc?: number;
  /** Of a record or a tape, such as `B`. */
  side?: string;
  track?: number;
  /** Stars, up to 5. */
  rating?: number;
}

/** The time that shows here as the camera's clock did, so that a day of a holiday stays one day. */
export function onItsClock({ taken = NaN, zone }: Media = {}): number {
  return zone === undefined ? taken : taken + zone + new Date(taken + zone).getTimezoneOffset() * 60_000;
}

/** One row of a listing as an object. A value that is unknown is NaN. */
export interface Item extends Stats {
  id: number;
  name: string;
  path: string;
  isFolder: boolean;
  isLink: boolean;
  media?: Media;
}

const STAT_COUNT = 3;
const LOOK_UPS_WITHOUT_INDEX = 30;

/** A folder's items as columns. An item's index is its id: items are added or flagged as removed, never shifted. */
export class Listing {
  readonly names: string[] = [];
  flags = new Uint8Array(256);
  /** The folder's path with its closing separator. */
  readonly prefix: string;
  /** By id, for the items whose media have been read. */
  readonly media = new Map<number, Media>();
  /** By id, in search results only: the subfolder that holds the item, with its closing separator. */
  readonly subfolders: string[] = [];
  /** The names of the items that the system has marked as hidden. */
  readonly marked = new Set<string>();
  /** Rises whenever an item is added or removed. */
  version = 0;
  /** In the order in which they went. */
  readonly removed: number[] = [];
  /** The items whose stats or media were forgotten or read after the rest, in turn. */
  readonly revalued: number[] = [];
  private stats = new Float64Array(0);
  private lookUps = 0;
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

  /** The item's path from the folder: its name, except in search results. */
  relativePath(id: number): string {
    return (this.subfolders[id] ?? '') + this.names[id];
  }

  pathOf(id: number): string {
    return this.prefix + this.relativePath(id);
  }

  mark(id: number, isHidden: boolean): void {
    const name = this.names[id];
    if (isHidden) this.marked.add(name);
    else this.marked.delete(name);
    if (isHidden || isHiddenName(name) || name === PAGES_FILE) this.flags[id] |= Flag.mayBeHidden;
    else this.flags[id] &= ~Flag.mayBeHidden;
  }

  has(id: number, flag: number): boolean {
    return (this.flags[id] & flag) !== 0;
  }

  idOf(name: string): number | undefined {
    // A few look-ups in a huge folder are quicker than building the index.
    if (++this.lookUps > LOOK_UPS_WITHOUT_INDEX) this.ids ??= new Map(this.names.map((each, id) => [each, id]));
    const id = this.ids ? (this.ids.get(name) ?? -1) : this.names.lastIndexOf(name);
    return id < 0 || this.has(id, Flag.removed) ? undefined : id;
  }

  /** Keeps look-ups that come one at a time, all day long, from adding up to an index. */
  endLookUps(): void {
    this.lookUps = 0;
  }

  /** Those of `ids` that still exist. */
  present(ids = allIds(this.names.length)): Uint32Array {
    return this.removed.length === 0 ? ids : selectIds(ids, this.flags, Flag.removed, 0);
  }

  presentNames(): string[] {
    return this.names.filter((_, id) => !this.has(id, Flag.removed));
  }

  /** The existing items whose flags, masked, are `wanted`. */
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
    this.revalued.push(id);
  }

  /** For an item that has changed. */
  forgetValues(id: number): void {
    this.flags[id] &= ~(Flag.statted | Flag.statPending);
    this.media.delete(id);
    this.revalued.push(id);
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

/** The ids whose byte in `column`, masked, is `wanted`: `ids` itself if that is all of them. */
export function selectIds(ids: Uint32Array, column: Uint8Array, mask: number, wanted: number): Uint32Array {
  let count = 0;
  while (count < ids.length && (column[ids[count]] & mask) === wanted) count++;
  if (count === ids.length) return ids;
  const kept = new Uint32Array(ids.length);
  kept.set(ids.subarray(0, count));
  for (let at = count; at < ids.length; at++) if ((column[ids[at]] & mask) === wanted) kept[count++] = ids[at];
  return kept.subarray(0, count);
}

const orNull = (value: number): number | null => (Number.isNaN(value) ? null : value);

export function toEntry({ name, path, isFolder, isLink, size, mtime }: Item): Entry {
  const type: EntryType = isFolder ? 'folder' : isLink ? 'symlink' : 'file';
  return { name, path, type, size: orNull(size), mtime: orNull(mtime) };
}
