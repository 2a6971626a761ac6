import { PAGES_FILE } from './pages/model.ts';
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

/** One row of a listing as an object. A value that is unknown is NaN. */
export interface Item extends Stats {
  id: number;
  name: string;
  path: string;
  isFolder: boolean;
  isLink: boolean;
}

const STAT_COUNT = 3;
const LOOK_UPS_WITHOUT_INDEX = 30;

/** A folder's items as columns. An item's index is its id: items are added or flagged as removed, never shifted. */
export class Listing {
  readonly names: string[] = [];
  flags = new Uint8Array(256);
  /** The folder's path with its closing separator. */
  readonly prefix: string;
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
    this.flags[id] = flags | (name[0] === '.' || name === PAGES_FILE ? Flag.mayBeHidden : 0);
    this.ids?.set(name, id);
    return id;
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

  /** The ids of all items that exist. */
  present(): Uint32Array {
    return selectIds(allIds(this.names.length), this.flags, Flag.removed, 0);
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

  item(id: number): Item {
    const name = this.names[id];
    const isFolder = this.has(id, Flag.folder);
    const known = this.has(id, Flag.statted);
    return {
      id,
      name,
      path: this.prefix + name,
      isFolder,
      isLink: this.has(id, Flag.link),
      size: known && !isFolder ? this.stats[id * STAT_COUNT] : NaN,
      mtime: known ? this.stats[id * STAT_COUNT + 1] : NaN,
      created: known ? this.stats[id * STAT_COUNT + 2] : NaN,
    };
  }
}

export function allIds(count: number): Uint32Array {
  const ids = new Uint32Array(count);
  for (let id = 0; id < count; id++) ids[id] = id;
  return ids;
}

/** The ids whose byte in `column`, masked, is `wanted`. With no call for each id, a million take a few milliseconds. */
export function selectIds(ids: Uint32Array, column: Uint8Array, mask: number, wanted: number): Uint32Array {
  const kept = new Uint32Array(ids.length);
  let count = 0;
  for (let at = 0; at < ids.length; at++) if ((column[ids[at]] & mask) === wanted) kept[count++] = ids[at];
  return kept.subarray(0, count);
}

export const orNull = (value: number): number | null => (Number.isNaN(value) ? null : value);

export function toEntry({ name, path, isFolder, isLink, size, mtime }: Item): Entry {
  const type: EntryType = isFolder ? 'folder' : isLink ? 'symlink' : 'file';
  return { name, path, type, size: orNull(size), mtime: orNull(mtime) };
}
