import { sep } from 'node:path';
import { fallBackTo, logUnlessOrdinary } from '../../engine/log.ts';
import { type DirentType, entriesIn, shouldEnter } from '../fs/entries.ts';
import { fs, toBytes } from '../fs/fs.ts';
import { hiddenAttributeCalls } from '../fs/system-calls.ts';

export interface ScannedItem {
  /** The path of the item's folder, ending with a path separator. */
  folder: string;
  name: string;
  entry: DirentType;
}

interface ScanOptions {
  signal: AbortSignal;
  skips?(name: string): boolean;
  /** Whether to skip items that have the "hidden" attribute of Windows or macOS. */
  skipsMarked?: boolean;
  onUnreadable?(): void;
}

/**
 * Yields every item below `root`, breadth first and unsorted. Links are not followed, because they could form a loop.
 */
export async function* scan(
  root: string,
  { signal, skips, skipsMarked, onUnreadable }: ScanOptions,
): AsyncGenerator<ScannedItem> {
  const folders = [root.endsWith(sep) ? root : root + sep];
  for (const folder of folders) {
    try {
      const marked = new Set(skipsMarked ? hiddenAttributeCalls().hiddenIn?.(folder) : []);
      for await (const { name, entry } of entriesIn(folder)) {
        if (signal.aborted) return;
        if (skips?.(name) || marked.has(name)) continue;
        // A search passes `skips`, and stays out of macOS packages. A size count does not pass it, and goes into them.
        const isCountedFolder = !skips && entry.isDirectory();
        if (isCountedFolder || shouldEnter(entry, folder, name)) folders.push(folder + name + sep);
        yield { folder, name, entry };
      }
    } catch (error) {
      logUnlessOrdinary('Scanning a folder', error);
      onUnreadable?.();
    }
  }
}

interface Totals {
  files: number;
  folders: number;
  bytes: number;
  unreadable: number;
}

/** Counts the files, folders and bytes of the items at `paths`, including everything inside them. */
export async function totalsOf(paths: string[], signal: AbortSignal): Promise<Totals> {
  const totals = { files: 0, folders: 0, bytes: 0, unreadable: 0 };
  const onUnreadable = (): void => {
    totals.unreadable++;
  };
  /** Adds one item to the totals, and returns whether it is a folder. */
  const count = async (path: string): Promise<boolean> => {
    const stats = await fs.promises.lstat(toBytes(path)).catch(fallBackTo(undefined, 'Measuring an item'));
    if (!stats) {
      onUnreadable();
      return false;
    }
    totals[stats.isDirectory() ? 'folders' : 'files']++;
    if (stats.isFile()) totals.bytes += stats.size;
    return stats.isDirectory();
  };
  for (const path of paths) {
    if (signal.aborted || !(await count(path))) continue;
    for await (const { folder, name } of scan(path, { signal, onUnreadable })) await count(folder + name);
  }
  return totals;
}
