import { basename, dirname } from 'node:path';
import { followingRenames, isHidden, readFolder } from '../disk/folder.ts';
import { readNames } from '../disk/fs.ts';
import { folderIdAt } from '../disk/identity.ts';
import { findRenames } from '../disk/outside-renames.ts';
import { NO_FILE, readPagesFile } from '../disk/pages-file.ts';
import { type Arrival, commentsFor, placeArrivals, withoutEntriesOf } from '../engine/pages/edits.ts';
import { isArranged, type Pages } from '../engine/pages/model.ts';
import { matchEntries } from '../engine/pages/resolve.ts';
import type { ItemRef, Target } from '../shared/jobs.ts';
import type { JobContext } from './context.ts';
import { editOrder } from './order.ts';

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

/** Collects the items that come into a folder, and gives them their place in its manual order. */
export class Arrivals {
  readonly target: Target;
  private readonly context: JobContext;
  private readonly origin: Origin;
  private readonly wasEmpty: boolean;
  private readonly arrivals: Arrival[] = [];
  private readonly sources = new Map<string, Source | undefined>();

  constructor(context: JobContext, target: Target, origin: Origin) {
    this.context = context;
    this.target = target;
    this.origin = origin;
    this.wasEmpty =
      origin === 'arranged' && readNames(target.folder.path).every((name) => isHidden({ file: NO_FILE }, name));
  }

  /** Called before an item leaves its folder. */
  async expect({ path }: ItemRef): Promise<void> {
    const folder = dirname(path);
    if (this.sources.has(folder)) return;
    this.sources.set(folder, undefined);
    if (!isArranged((await readPagesFile(folder)).pages)) return;
    const found = await readFolder(folder);
    const { pages } = followingRenames(found, findRenames(found, this.context.disk.stores.identities)).file;
    const ref = { path: folder, id: folderIdAt(folder) ?? '' };
    this.sources.set(folder, { folder: ref, names: found.listing.names, pages, taken: new Map(), moved: [] });
  }

  add({ path }: Pick<ItemRef, 'path'>, name: string, hasLeft: boolean): string {
    const arrival = { name };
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

  private async list(): Promise<Set<string>> {
    const { target, arrivals, context } = this;
    for (const { names, pages, taken } of this.orderedSources)
      for (const [name, comments] of commentsFor(names, pages, [...taken.keys()]))
        Object.assign(taken.get(name) ?? {}, { comments });
    const file = await readPagesFile(target.folder.path);
    // A file that cannot be used has its own notice, and the items are there all the same.
    if (file.problem && !target.shown) return new Set();
    if (!isArranged(file.pages) && !target.at && !this.startsOrder()) return new Set();

    let listed = new Set<string>();
    await editOrder(
      context,
      target,
      (folder) => {
        const to = target.at ?? (isArranged(folder.pages) ? undefined : { last: true as const });
        const order = placeArrivals(folder, arrivals, to);
        const { placedBy } = matchEntries(folder.names, order.entries);
        listed = new Set(
          folder.names.filter((_, at) => placedBy[at] >= 0 && order.entries[placedBy[at]].line === undefined),
        );
        return order;
      },
      true,
    );
    return listed;
  }

  /** An entry that went along with its item leaves the old folder's file. Any other stays, for the item's return. */
  private async unlist({ folder, taken, moved }: Source, listed: Set<string>): Promise<void> {
    const gone = moved.filter((name) => listed.has(taken.get(name)?.name ?? ''));
    if (gone.length === 0 || this.origin === 'merge') return;
    await editOrder(this.context, { folder }, ({ names, pages: { entries, defaultOrder } }) => {
      const present = new Set(names);
      const absent = gone.filter((name) => !present.has(name));
      return { defaultOrder, entries: withoutEntriesOf(entries, names.concat(absent), new Set(absent)) };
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
