import { messageOf } from '../../engine/errors.ts';
import { Flag } from '../../engine/listing.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import { NO_WARNINGS, warningLines } from '../../engine/pages/warnings.ts';
import { shortCauseOf } from '../../engine/short-cause.ts';
import type { OrderSpec } from '../../engine/spec.ts';
import { conflictCopiesIn, type Folder, pagesFileErrorOf, readFolder, sortFolder, visibleIds } from './folder.ts';
import { loadSortValues, type MediaReader } from './load-values.ts';

export interface WalkOptions {
  specFor(folder: Folder): OrderSpec;
  warn(message: string): void;
  readMedia: MediaReader;
  hidden?: boolean;
  depth?: number;
  /** Return true to leave an item out. `path` is relative to the top folder, and always uses `/`. */
  exclude?(path: string): boolean;
  signal?: AbortSignal;
  /** Used instead of `readFolder`, for example to read from a cache. */
  read?(path: string): Promise<Folder>;
}

/** One folder that a walk through a tree has reached: its visible items in order, and a way into its subfolders. */
export interface WalkLevel {
  folder: Folder;
  ids: Uint32Array;
  relativePath(id: number): string;
  /** Reads a subfolder. Returns undefined for a file, a link, an unreadable folder, or at the depth limit. */
  enter(id: number): Promise<WalkLevel | undefined>;
}

export async function readLevel(
  path: string,
  options: WalkOptions,
  relativePrefix = '',
  depth = 1,
): Promise<WalkLevel> {
  // Reading a folder is synchronous. Yield to the event loop first, so that an abort signal can arrive.
  await new Promise(setImmediate);
  options.signal?.throwIfAborted();
  const folder = await (options.read ?? readFolder)(path);
  const { listing } = folder;
  const spec = options.specFor(folder);
  await loadSortValues(listing, spec, options.readMedia);
  const { ids, manual } = await sortFolder(folder, spec);
  // These warnings are the output of `orderdir check`. Scripts may compare them, so they are not translated.
  if (pagesFileErrorOf(folder, spec))
    options.warn(`${listing.prefix}${PAGES_FILE}: ${shortCauseOf(folder.file.problem)}`);
  for (const message of warningLines(manual?.warnings ?? NO_WARNINGS))
    options.warn(`${listing.prefix}${PAGES_FILE}: ${message}`);
  for (const name of conflictCopiesIn(folder))
    options.warn(`${listing.prefix}${name}: a sync tool's conflict copy of ${PAGES_FILE}; its order is not used`);

  const relativePath = (id: number): string => relativePrefix + listing.names[id];
  const visible = visibleIds(folder, ids, options.hidden ?? false);
  return {
    folder,
    ids: options.exclude ? visible.filter((id) => !options.exclude?.(relativePath(id))) : visible,
    relativePath,
    async enter(id) {
      if (!listing.has(id, Flag.folder) || listing.has(id, Flag.link) || depth >= (options.depth ?? Infinity))
        return undefined;
      try {
        return await readLevel(listing.pathOf(id), options, `${relativePath(id)}/`, depth + 1);
      } catch (error) {
        options.signal?.throwIfAborted();
        options.warn(messageOf(error));
        return undefined;
      }
    },
  };
}

/** Yields every item in the folder `level` and in its subfolders. Each folder is followed by its contents. */
export async function* descend(
  level: WalkLevel,
  childLimit = Infinity,
  depth = 1,
): AsyncGenerator<{ level: WalkLevel; id: number; depth: number }> {
  for (const id of level.ids.subarray(0, childLimit)) {
    yield { level, id, depth };
    const inner = await level.enter(id);
    if (inner) yield* descend(inner, childLimit, depth + 1);
  }
}
