import { AS_BYTES, isInCloud, nameOfEntry, shouldEnter } from '../../disk/fs/entries.ts';
import { fs, pathIn, toBytes } from '../../disk/fs/fs.ts';
import { readProse } from '../../disk/read/read-prose.ts';
import { fallBackTo } from '../../engine/log.ts';
import { isProse, type Prose, TITLE_PAGES } from '../../engine/prose.ts';

const MAX_CACHED_FILES = 50_000;
/** A folder with more items than this, at any depth, gets no word count. */
const MAX_ITEMS_PER_FOLDER = 50_000;

/** Reads the titles and word counts of text files. The result for a file is cached until the file changes. */
export class ProseReader {
  private readonly cache = new Map<string, { stamp: string; prose: Prose }>();
  /** For each view, the controller that cancels its latest call of `read`. */
  private readonly controllers = new Map<number, AbortController>();

  private async readFile(path: string): Promise<Prose> {
    if (!isProse(path) || isInCloud(path)) return {};
    const { size, mtimeMs, ctimeMs } = await fs.promises.stat(toBytes(path));
    const stamp = `${size} ${mtimeMs} ${ctimeMs}`;
    const cached = this.cache.get(path);
    if (cached?.stamp === stamp) return cached.prose;
    const prose = await readProse(path);
    if (this.cache.size >= MAX_CACHED_FILES) this.cache.clear();
    // Cache a copy. The title is a substring, and V8 would keep the file's whole text in memory for it.
    this.cache.set(path, { stamp, prose: structuredClone(prose) });
    return prose;
  }

  private readFileOrSkip(path: string): Promise<Prose> {
    return this.readFile(path).catch(fallBackTo({}, 'Counting words'));
  }

  /**
   * Adds up the words of all text files in and below a folder, without hidden items and linked folders.
   * The folder's title is that of its title page, such as index.md or README.md. If it has several, the
   * order of `TITLE_PAGES` decides.
   */
  private async readFolder(root: string, signal: AbortSignal): Promise<Prose> {
    const folders = [root];
    const titlesByPriority: (string | undefined)[] = [];
    let words: number | undefined;
    let itemCount = 0;
    for (const folder of folders) {
      const entries = await fs.promises
        .readdir(toBytes(folder), { withFileTypes: true, encoding: AS_BYTES })
        .catch(fallBackTo([], 'Listing text files'));
      for (const entry of entries) {
        itemCount++;
        if (signal.aborted || itemCount > MAX_ITEMS_PER_FOLDER) return { title: titlesByPriority.find(Boolean) };
        const name = nameOfEntry(entry);
        if (name.startsWith('.')) continue;
        if (shouldEnter(entry, pathIn(folder, ''), name)) {
          folders.push(pathIn(folder, name));
        } else if (isProse(name)) {
          const prose = await this.readFileOrSkip(pathIn(folder, name));
          if (prose.words !== undefined) words = (words ?? 0) + prose.words;
          const priority = folder === root ? TITLE_PAGES.findIndex((pattern) => pattern.test(name)) : -1;
          if (priority >= 0) titlesByPriority[priority] ??= prose.title;
        }
      }
    }
    return { title: titlesByPriority.find(Boolean), words };
  }

  /**
   * Returns the title and word count of each item. The next call for the same view cancels this call, which then
   * returns the results that it has so far.
   */
  async read(view: number, items: { path: string; isFolder: boolean }[]): Promise<Prose[]> {
    this.stop(view);
    const controller = new AbortController();
    this.controllers.set(view, controller);
    const results: Prose[] = [];
    for (const { path, isFolder } of items) {
      const prose = isFolder ? await this.readFolder(path, controller.signal) : await this.readFileOrSkip(path);
      if (controller.signal.aborted) break;
      results.push(prose);
    }
    return results;
  }

  stop(view: number): void {
    this.controllers.get(view)?.abort();
    this.controllers.delete(view);
  }
}
