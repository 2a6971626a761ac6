import { AS_BYTES, isEntered, isInCloud, nameOfEntry } from '../../disk/fs/entries.ts';
import { fs, pathIn, toBytes } from '../../disk/fs/fs.ts';
import { readProse } from '../../disk/read/read-prose.ts';
import { fallBackTo } from '../../engine/log.ts';
import { isProse, type Prose, TITLE_PAGES } from '../../engine/prose.ts';

const MAX_KEPT = 50_000;
/** A folder with more below it is no book, and gets no sum. */
const MAX_SUMMED = 50_000;
/** Reads titles and counts words. A file is read once for as long as it does not change. */
export class ProseReader {
  private readonly known = new Map<string, { stamp: string; prose: Prose }>();
  /** By view. Each of its calls ends the one before. */
  private readonly reading = new Map<number, AbortController>();

  private async ofFile(path: string): Promise<Prose> {
    if (!isProse(path) || isInCloud(path)) return {};
    const { size, mtimeMs, ctimeMs } = await fs.promises.stat(toBytes(path));
    const stamp = `${size} ${mtimeMs} ${ctimeMs}`;
    const known = this.known.get(path);
    if (known?.stamp === stamp) return known.prose;
    const prose = await readProse(path);
    if (this.known.size >= MAX_KEPT) this.known.clear();
    // A part of a string would keep the whole text in memory.
    this.known.set(path, { stamp, prose: structuredClone(prose) });
    return prose;
  }

  /** Hidden items do not count, nor does what is behind a link to a folder. */
  private async ofFolder(top: string, signal: AbortSignal): Promise<Prose> {
    const folders = [top];
    const titles: (string | undefined)[] = [];
    let [words, seen]: [number | undefined, number] = [undefined, 0];
    for (const folder of folders) {
      const options = { withFileTypes: true, encoding: AS_BYTES } as const;
      for (const entry of await fs.promises.readdir(toBytes(folder), options).catch(fallBackTo([], 'Listing texts'))) {
        if (signal.aborted || ++seen > MAX_SUMMED) return { title: titles.find(Boolean) };
        const name = nameOfEntry(entry);
        if (name.startsWith('.')) continue;
        if (isEntered(entry, pathIn(folder, ''), name)) folders.push(pathIn(folder, name));
        else if (isProse(name)) {
          const prose: Prose = await this.ofFile(pathIn(folder, name)).catch(fallBackTo({}, 'Counting words'));
          if (prose.words !== undefined) words = (words ?? 0) + prose.words;
          const rank = folder === top ? TITLE_PAGES.findIndex((pattern) => pattern.test(name)) : -1;
          if (rank >= 0) titles[rank] ??= prose.title;
        }
      }
    }
    return { title: titles.find(Boolean), words };
  }

  /** Gives fewer answers than there are items if it is stopped. */
  async read(view: number, items: { path: string; isFolder: boolean }[]): Promise<Prose[]> {
    this.stop(view);
    const reading = new AbortController();
    this.reading.set(view, reading);
    const found: Prose[] = [];
    for (const { path, isFolder } of items) {
      const prose = await (isFolder
        ? this.ofFolder(path, reading.signal)
        : this.ofFile(path).catch(fallBackTo({}, 'Counting words')));
      if (reading.signal.aborted) break;
      found.push(prose);
    }
    return found;
  }

  stop(view: number): void {
    this.reading.get(view)?.abort();
    this.reading.delete(view);
  }
}
