import type { Dirent, Stats } from 'node:fs';
import { sep } from 'node:path';
import { decodeName, fs, toBytes } from './fs.ts';

export interface Scanned {
  /** With its closing separator. */
  folder: string;
  name: string;
  entry: Dirent | Stats;
}

interface ScanOptions {
  signal: AbortSignal;
  skips?(name: string): boolean;
  onUnreadable?(): void;
}

/** Every item below a folder, in no order but nearest first. Links are not followed, as those could loop. */
export async function* scan(top: string, { signal, skips, onUnreadable }: ScanOptions): AsyncGenerator<Scanned> {
  const folders = [top.endsWith(sep) ? top : top + sep];
  for (const folder of folders) {
    try {
      for await (const entry of await fs.promises.opendir(toBytes(folder), { encoding: 'latin1', bufferSize: 512 })) {
        if (signal.aborted) return;
        const name = decodeName(entry.name);
        if (skips?.(name)) continue;
        if (entry.isDirectory()) folders.push(folder + name + sep);
        yield { folder, name, entry };
      }
    } catch {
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
    const stats = await fs.promises.lstat(toBytes(path)).catch(onUnreadable);
    if (!stats) return false;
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
