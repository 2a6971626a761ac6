import { sep } from 'node:path';
import { fallBackTo, logUnlessOrdinary } from '../../engine/log.ts';
import { entriesIn, isEntered, type Typed } from '../fs/entries.ts';
import { fs, toBytes } from '../fs/fs.ts';
import { hiddenMarks } from '../fs/system-calls.ts';

export interface Scanned {
  /** With its closing separator. */
  folder: string;
  name: string;
  entry: Typed;
}

interface ScanOptions {
  signal: AbortSignal;
  skips?(name: string): boolean;
  /** Whether what the system has marked as hidden is skipped too. */
  skipsMarked?: boolean;
  onUnreadable?(): void;
}

/** Every item below a folder, in no order but nearest first. Links are not followed, as those could loop. */
export async function* scan(
  top: string,
  { signal, skips, skipsMarked, onUnreadable }: ScanOptions,
): AsyncGenerator<Scanned> {
  const folders = [top.endsWith(sep) ? top : top + sep];
  for (const folder of folders) {
    try {
      const marked = new Set(skipsMarked ? hiddenMarks().hiddenIn?.(folder) : []);
      for await (const { name, entry } of entriesIn(folder)) {
        if (signal.aborted) return;
        if (skips?.(name) || marked.has(name)) continue;
        // A package counts towards a size, though no search looks into it.
        if (skips ? isEntered(entry, folder, name) : entry.isDirectory() || isEntered(entry, folder, name))
          folders.push(folder + name + sep);
        yield { folder, name, entry };
      }
    } catch (error) {
      logUnlessOrdinary('Scanning a folder', error);
      onUnreadable?.();
    }
  }
}

interface Extent {
  files: number;
  folders: number;
  bytes: number;
  unreadable: number;
}

/** Counts the items at `paths`, and all that is in them. */
export async function extentOf(paths: string[], signal: AbortSignal): Promise<Extent> {
  const extent = { files: 0, folders: 0, bytes: 0, unreadable: 0 };
  const onUnreadable = (): void => void extent.unreadable++;
  const count = async (path: string): Promise<boolean> => {
    const stats = await fs.promises.lstat(toBytes(path)).catch(fallBackTo(undefined, 'Measuring an item'));
    if (!stats) {
      onUnreadable();
      return false;
    }
    extent[stats.isDirectory() ? 'folders' : 'files']++;
    if (stats.isFile()) extent.bytes += stats.size;
    return stats.isDirectory();
  };
  for (const path of paths) {
    if (signal.aborted || !(await count(path))) continue;
    for await (const { folder, name } of scan(path, { signal, onUnreadable })) await count(folder + name);
  }
  return extent;
}
