// The files and folders of one run of the randomised test, and the changes that other programs make to them.
import fs from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { baseName } from '../../engine/names/split.ts';
import { isDriveCaseSensitive } from '../abilities.ts';
import type { SmallDrive } from '../drives.ts';
import { fill } from '../folders.ts';
import { contentsOf, trashedFrom } from '../jobs.ts';
import type { Random } from './random.ts';

/**
 * Names that are hard to keep in order: files that belong together (c.txt and c.md), unrelated names that are equal up
 * to the first dot (Mr. X.md and Mr. Y.md), and two names that differ only in letter case.
 */
export const NAMES = [
  'a',
  isDriveCaseSensitive ? 'A' : 'f',
  'b',
  'c.txt',
  'c.md',
  'Mr. X.md',
  'Mr. Y.md',
  '1.1 p.md',
  '2.1 p.md',
  'index.md',
];

export const isOrderPath = (path: string) => basename(path) === 'pages.yaml';
export const isUnder = (path: string, root: string) => path === root || path.startsWith(root + sep);

export interface StoryPaths {
  /** The two folders that the test works in. The first is on the home disk, and the second on another drive. */
  roots: string[];
  /** The app's data folders of the two computers. The first also holds the trash of the home disk. */
  data: string[];
  /**
   * For each root, a folder to which `deleteFromOutside` moves items. If they were really deleted, a new item could get
   * the same inode and birth time.
   */
  deletedItemFolders: string[];
  /** The drives that hold the roots. Undefined if the test is not allowed to mount drives. */
  drives?: SmallDrive[];
}

export class World {
  readonly paths: StoryPaths;
  /** The contents that must still exist, in a folder or in the trash. Each new file gets a unique content. */
  readonly contents = new Set<string>();
  private readonly random: Random;
  private count = 0;

  constructor(paths: StoryPaths, random: Random) {
    this.paths = paths;
    this.random = random;
  }

  /** Returns the text of every file by its absolute path. Folders are included, with a slash at the end. */
  snapshot(): Record<string, string> {
    return Object.fromEntries(
      this.paths.roots.flatMap((root) =>
        Object.entries(contentsOf(root, { folders: true }))
          .map(([path, text]) => [join(root, path), text])
          .sort(),
      ),
    );
  }

  get folders(): string[] {
    const withSubfolders = (folder: string) => [
      folder,
      ...fs
        .readdirSync(folder, { withFileTypes: true })
        .filter((entry) => entry.isDirectory())
        .map(({ name }) => name)
        .sort()
        .flatMap((name) => withSubfolders(join(folder, name))),
    ];
    return this.paths.roots.flatMap(withSubfolders);
  }

  namesIn(folder: string): string[] {
    return fs
      .readdirSync(folder)
      .filter((name) => !isOrderPath(name))
      .sort();
  }

  get trashed(): string[] {
    const home = join(this.paths.data[0], 'Trash/files');
    const atHome = fs.existsSync(home) ? fs.readdirSync(home).map((name) => join(home, name)) : [];
    const elsewhere = trashedFrom(this.paths.roots[1]).map(({ file }) => file);
    // Sort each trash by itself. The drives have random paths, which must not change what a seed picks.
    return [...atHome.sort(), ...elsewhere.sort()].filter(fs.existsSync);
  }

  get trashedContents(): string[] {
    return this.trashed.flatMap((path) =>
      fs.statSync(path).isFile() ? fs.readFileSync(path, 'utf8') : Object.values(contentsOf(path)),
    );
  }

  writeNewFile(path: string): string {
    const text = `content ${this.count++}`;
    this.contents.add(text);
    fill(dirname(path), { [basename(path)]: text });
    return text;
  }

  /** Writes a pages.yaml with a random order, in one of the styles that people and other tools use. */
  writeOrder(folder: string, style = this.random.pick(['exact', 'exact', 'base', 'marker', 'leading'])): void {
    const names = this.random.shuffled(this.namesIn(folder));
    const entries = style === 'exact' ? names.map((name) => `./${name}`) : [...new Set(names.map(baseName))];
    if (style === 'marker') entries.splice(this.random.below(entries.length + 1), 0, '...');
    if (style === 'leading') entries.length = Math.floor(entries.length / 2);
    const lines = entries.map((entry) => `  - "${entry}"${this.random.oneIn(3) ? ` # note ${this.count++}` : ''}\n`);
    const rest = style === 'leading' ? 'defaultOrder: NATURAL_REVERSED\n' : '';
    fill(folder, { 'pages.yaml': `order:${lines.length > 0 ? '' : ' []'}\n${lines.join('')}${rest}` });
  }

  createRandomItems(folder: string, depth = 0): void {
    fs.mkdirSync(folder, { recursive: true });
    for (const name of NAMES.filter(() => this.random.oneIn(depth === 0 ? 2 : 3))) {
      if (depth < 2 && this.random.oneIn(4)) this.createRandomItems(join(folder, name), depth + 1);
      else this.writeNewFile(join(folder, name));
    }
    if (!this.random.oneIn(4)) this.writeOrder(folder);
  }

  freeName(): string {
    return `new ${this.count++}`;
  }

  /** Another program deletes an item, for example when a memory card is erased. */
  deleteFromOutside(path: string): void {
    const hiddenFolder = this.paths.deletedItemFolders[this.paths.roots.findIndex((root) => isUnder(path, root))];
    fs.renameSync(path, join(hiddenFolder, this.freeName()));
    this.forgetMissingContents();
  }

  forgetMissingContents(): void {
    const existing = new Set([...Object.values(this.snapshot()), ...this.trashedContents]);
    for (const text of this.contents) if (!existing.has(text)) this.contents.delete(text);
  }
}
