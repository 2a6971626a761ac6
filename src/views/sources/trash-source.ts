import { basename, dirname, join, sep } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { mountTops } from '../../disk/drives/drives.ts';
import { flagsOf, tryStat } from '../../disk/fs/entries.ts';
import { fs, readNames, toBytes } from '../../disk/fs/fs.ts';
import { isPartName } from '../../disk/fs/names.ts';
import { originOf, trashFoldersAt, trashPlace } from '../../disk/trash/trashed.ts';
import { matching } from '../../engine/filter.ts';
import { Listing, type Stats } from '../../engine/listing.ts';
import { fallBackTo, logUnlessOrdinary } from '../../engine/log.ts';
import { isManual, type JsonSpec } from '../../engine/spec.ts';
import { type FolderState, type Listener, type OpenFolder, unorderedState } from '../folders/open-folder.ts';
import { ValueLoader } from '../folders/value-loader.ts';
import type { Services } from '../services.ts';
import { type Level, levelOf, specInterner, whileLoading } from './level.ts';
import { mediaDeadline, type RowSource, type Rows, type ShowRequest } from './row-source.ts';

const LATEST_FIRST: JsonSpec = { keys: [{ key: 'mtime', direction: 'desc' }], folders: 'mixed' };
const PATIENCE_MS = 500;

/** Each item has the name and the folder that it had, and the time when it went in place of its own. */
class TrashListing extends Listing {
  private readonly places: { file: string; time: number }[] = [];
  private readonly byFile = new Map<string, number>();

  /** Items are known by their places in the trash, as many can have had one name. */
  update(files: string[]): void {
    const present = new Set(files);
    for (const [file, id] of this.byFile) if (!present.has(file) && this.byFile.delete(file)) this.remove(id);
    for (const file of files) {
      const stats = this.byFile.has(file) ? undefined : tryStat(file, false);
      if (!stats) continue;
      const { path, time = NaN } = originOf(file) ?? {};
      this.places.push({ file, time });
      this.subfolders.push(path ? join(dirname(path), sep) : '');
      this.byFile.set(file, this.add(basename(path ?? file), flagsOf(stats, join(dirname(file), sep), basename(file))));
    }
  }

  override idOf(): undefined {}

  override relativePath(id: number): string {
    return this.places[id].file.slice(this.prefix.length);
  }

  override setStats(id: number, stats: Stats | undefined): void {
    super.setStats(id, stats && { ...stats, mtime: this.places[id].time });
  }
}

/** Each call that hangs takes one of Node's few threads for good, so none is made twice. */
const unanswered = new Set<string>();

async function answers(top: string): Promise<boolean> {
  if (unanswered.has(top)) return false;
  unanswered.add(top);
  const asked = fs.promises
    .statfs(toBytes(top))
    .then(() => true, fallBackTo(false, 'Checking whether a drive answers'))
    .finally(() => unanswered.delete(top));
  return Promise.race([asked, delay(PATIENCE_MS, false)]);
}

function filesIn(folder: string): string[] {
  try {
    return readNames(folder).flatMap((name) => (isPartName(name) ? [] : join(folder, name)));
  } catch (error) {
    logUnlessOrdinary('Listing a trash', error);
    return [];
  }
}

/** What is in the trashes of all drives. */
export class TrashSource implements RowSource {
  private readonly top: OpenFolder;
  private readonly listing = new TrashListing(sep);
  private readonly values: ValueLoader;
  private readonly intern = specInterner();
  private state: FolderState | undefined;
  private level: Level | undefined;

  constructor(top: OpenFolder, services: Services, notify: Listener) {
    this.top = top;
    this.values = new ValueLoader(this.listing, services, () => notify('progress'));
  }

  async update({ filter, remembered }: ShowRequest): Promise<Rows> {
    const { listing, values } = this;
    fs.mkdirSync(trashPlace(), { recursive: true, mode: 0o700 });
    const top = await this.top.update('verify');
    const tops = await Promise.all(mountTops().map(async (each) => ((await answers(each)) ? each : [])));
    listing.update([...new Set([top.path, ...tops.flat().flatMap(trashFoldersAt)])].flatMap(filesIn));
    if (this.state?.id !== top.id) this.state = unorderedState(top, listing, values);
    const spec = remembered && !isManual(remembered) ? remembered : LATEST_FIRST;
    const progress = await values.load(spec, mediaDeadline());
    this.level = await levelOf(this.state, this.intern(progress ? whileLoading(spec) : spec), true, this.level);
    const { visible } = this.level;
    const search = { state: 'done', seen: visible.length, unreadable: 0 } as const;
    return {
      spec,
      progress,
      search,
      levels: [this.level],
      ids: matching(listing, visible, filter),
      unfilteredTotal: visible.length,
    };
  }

  close(): void {
    this.values.stop();
  }
}
