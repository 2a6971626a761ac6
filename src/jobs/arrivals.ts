import { basename, dirname } from 'node:path';
import { followingRenames, readFolder, seenIn } from '../disk/folder.ts';
import { pathIn, readNames } from '../disk/fs.ts';
import { folderIdAt } from '../disk/identity.ts';
import { findRenames } from '../disk/outside-renames.ts';
import { type Content, NO_FILE, readContent, readPagesFile, sameContent } from '../disk/pages-file.ts';
import { isTrashed } from '../disk/trashed.ts';
import { type Arranging, type Arrival, commentsFor, placeArrivals, withoutEntriesOf } from '../engine/pages/edits.ts';
import { isArranged, type ManualOrder, PAGES_FILE, type Pages } from '../engine/pages/model.ts';
import { NO_PAGES, parsePages } from '../engine/pages/parse.ts';
import { matchEntries } from '../engine/pages/resolve.ts';
import type { Destination } from '../engine/pages/sequence.ts';
import type { ItemRef, Resumption, Target } from '../shared/jobs.ts';
import type { JobContext } from './context.ts';
import { destinationIn, editOrder } from './order.ts';

/** Where items come from: a view in manual order, one in another sort, or a folder that is merged. */
type Origin = 'arranged' | 'sorted' | 'merge';

/** A folder with a manual order that items come from, as it was before they left. */
interface Source {
  folder: ItemRef;
  names: string[];
  pages: Pages;
  /** From the names that the items had there to their arrivals. */
  taken: Map<string, Arrival>;
  moved: string[];
}

interface Brought extends Arrival {
  /** Where it came from. */
  path: string;
  replaces: boolean;
}

function contentOrNull(path: string): Content {
  try {
    return readContent(path);
  } catch {
    return null;
  }
}

/** Collects the items that come into a folder, and gives them their place in its manual order. */
export class Arrivals {
  readonly target: Target;
  private readonly context: JobContext;
  private readonly origin: Origin;
  private readonly wasEmpty: boolean;
  /** The target's pages.yaml at the start. */
  private readonly start: Content;
  private readonly places: Resumption['places'];
  private readonly arrivals: Brought[] = [];
  private readonly sources = new Map<string, Source | undefined>();

  constructor(context: JobContext, target: Target, origin: Origin, places: Resumption['places'] = {}) {
    this.context = context;
    this.target = target;
    this.origin = origin;
    this.places = places;
    this.start = contentOrNull(pathIn(target.folder.path, PAGES_FILE));
    this.wasEmpty = origin === 'arranged' && !readNames(target.folder.path).some(seenIn(target.folder.path, NO_FILE));
  }

  /** Called before an item leaves its folder. */
  async expect({ path }: ItemRef): Promise<void> {
    const folder = dirname(path);
    if (this.sources.has(folder)) return;
    this.sources.set(folder, undefined);
    // A pages.yaml in the trash is some other folder's.
    if (isTrashed(path) || !isArranged((await readPagesFile(folder)).pages)) return;
    const found = await readFolder(folder);
    const { pages } = followingRenames(found, findRenames(found, this.context.disk.stores.identities)).file;
    const ref = { path: folder, id: folderIdAt(folder) ?? '' };
    this.sources.set(folder, { folder: ref, names: found.listing.names, pages, taken: new Map(), moved: [] });
  }

  add({ path }: Pick<ItemRef, 'path'>, name: string, { hasLeft = false, replaces = false } = {}): string {
    const arrival = { name, path, replaces };
    const source = this.sources.get(dirname(path));
    this.arrivals.push(arrival);
    source?.taken.set(basename(path), arrival);
    if (hasLeft) source?.moved.push(basename(path));
    return name;
  }

  private get orderedSources(): Source[] {
    return [...this.sources.values()].filter((source) => source !== undefined);
  }

  /** A folder without a manual order gets one only where the items would lose theirs. */
  private startsOrder(): boolean {
    if (this.origin === 'merge') return this.orderedSources.length > 0;
    return this.wasEmpty && (this.arrivals.length > 1 || this.arrivals[0].comments !== undefined);
  }

  /**
   * An item that replaces another keeps that one's place. So does one that the user has placed while the rest were on
   * their way, which shows if the order was another one `earlier`.
   */
  private withoutPlace({ names, pages: { entries } }: Arranging, earlier: ManualOrder | undefined): Brought[] {
    const { arrivals, target } = this;
    const staysHere = ({ name, path }: Brought): boolean => path === pathIn(target.folder.path, name);
    if (!earlier && !arrivals.some((arrival) => arrival.replaces || staysHere(arrival))) return arrivals;
    const { placedBy } = matchEntries(names, entries);
    const placed = new Map(names.map((name, at) => [name, entries[placedBy[at]]?.text]));
    const old = new Set(earlier?.entries.map(({ text }) => text));
    return arrivals.filter((arrival) => {
      const entry = placed.get(arrival.name);
      if (entry === undefined) return true;
      if (staysHere(arrival)) return target.at !== undefined;
      return !(arrival.replaces && !target.isAimed) && !(earlier && !old.has(entry));
    });
  }

  /** For a second try: the place of each item that has not come, beside the nearest one that has. */
  placesOfRest(items: ItemRef[]): Resumption['places'] {
    const names = new Map(this.arrivals.flatMap(({ path, name, replaces }) => (replaces ? [] : [[path, name]])));
    const places = { ...this.places };
    for (const [side, row] of [
      ['before', items.toReversed()],
      ['after', items],
    ] as const) {
      let neighbour: string | undefined;
      for (const { path } of row) {
        if (names.has(path)) neighbour = path;
        // Those that an earlier try has parted stay so.
        else if (neighbour && JSON.stringify(this.places[path]) === JSON.stringify(this.places[neighbour]))
          places[path] = { [side]: names.get(neighbour) } as Destination;
      }
    }
    return places;
  }

  private async list(): Promise<Set<string>> {
    const { target, context } = this;
    for (const { names, pages, taken } of this.orderedSources)
      for (const [name, comments] of commentsFor(names, pages, [...taken.keys()]))
        Object.assign(taken.get(name) ?? {}, { comments });
    const file = await readPagesFile(target.folder.path);
    // A file that cannot be used has its own notice, and the items are there all the same.
    if (file.problem && !target.shown) return new Set();
    if (!isArranged(file.pages) && !target.at && !this.startsOrder()) return new Set();

    const isAsAtStart = sameContent(file.content, this.start);
    const earlier = isAsAtStart ? undefined : await parsePages(this.start ?? new Uint8Array()).catch(() => NO_PAGES);
    const listed = new Set<string>();
    await editOrder(context, { ...target, known: undefined }, (folder) => {
      const usual = target.at ?? (isArranged(folder.pages) ? undefined : { last: true as const });
      const groups = new Map<string, Brought[]>();
      for (const arrival of this.withoutPlace(folder, earlier)) {
        const key = JSON.stringify(this.places[arrival.path] ?? null);
        if (!groups.get(key)?.push(arrival)) groups.set(key, [arrival]);
      }
      let order: ManualOrder = folder.pages;
      for (const group of groups.values()) {
        const isAsShown = folder.isAsShown && order === folder.pages;
        const to = destinationIn(folder, [this.places[group[0].path], usual, ...(target.nearby ?? [])]);
        order = placeArrivals({ ...folder, pages: order, isAsShown }, group, to, this.origin === 'arranged');
      }
      const { placedBy } = matchEntries(folder.names, order.entries);
      const entries = [...order.entries];
      const replacing = new Map(
        this.arrivals.flatMap((arrival) => (arrival.replaces ? [[arrival.name, arrival]] : [])),
      );
      for (const [at, name] of folder.names.entries()) {
        const [entry, arrival] = [order.entries[placedBy[at]], replacing.get(name)];
        if (!entry) continue;
        // An item that replaces another takes over its entry. Where both have comments, each file keeps its own.
        const hasComments = (): unknown => entries[placedBy[at]].comments ?? folder.pages.commentsOf(entry);
        const takesOver = arrival && entry.line !== undefined && !(arrival.comments && hasComments());
        if (takesOver && arrival.comments) entries[placedBy[at]] = { text: entry.text, comments: arrival.comments };
        if (takesOver || entry.line === undefined) listed.add(name);
      }
      return { entries, defaultOrder: order.defaultOrder };
    });
    return listed;
  }

  /** An entry that went along with its item leaves the old folder's file. Any other stays, for the item's return. */
  private async unlist({ folder, taken, moved }: Source, listed: Set<string>): Promise<void> {
    const gone = moved.filter((name) => listed.has(taken.get(name)?.name ?? ''));
    if (gone.length === 0 || this.origin === 'merge') return;
    await editOrder(this.context, { folder }, ({ names, pages: { entries, defaultOrder } }) => {
      const present = new Set(names);
      const absent = (all: string[]): string[] => all.filter((name) => !present.has(name));
      return { defaultOrder, entries: withoutEntriesOf(entries, names.concat(absent(moved)), new Set(absent(gone))) };
    });
  }

  async place(): Promise<void> {
    if (this.arrivals.length === 0) return;
    try {
      const listed = await this.list();
      for (const source of this.orderedSources) await this.unlist(source, listed);
    } catch (error) {
      this.context.fail(error, undefined);
    }
  }
}
