// The disks of a story, and what other programs and accidents do to them.
import fs from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { baseName } from '../../engine/names/split.ts';
import { tellsCase } from '../abilities.ts';
import type { SmallDrive } from '../drives.ts';
import { fill } from '../folders.ts';
import { contentsOf, trashedFrom } from '../jobs.ts';
import type { Random } from './random.ts';

/** Companions, unrelated names with one base name, and a name that differs only in case. */
export const NAMES = [
  'a',
  tellsCase ? 'A' : 'f',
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
export const isUnder = (path: string, top: string) => path === top || path.startsWith(top + sep);

export interface Places {
  /** A folder on the home disk, and one on another drive. */
  tops: string[];
  /** The app's data on two computers. The first also holds the home trash. */
  data: string[];
  /** For each top, where deleted files go, so that no inode is used twice within one tick of the clock. */
  graves: string[];
  /** The real drives under the tops, where they could be mounted. */
  drives?: SmallDrive[];
}

export class World {
  readonly places: Places;
  /** The contents that must exist somewhere, in the trash at least. Every file starts with a content of its own. */
  readonly contents = new Set<string>();
  private readonly random: Random;
  private count = 0;

  constructor(places: Places, random: Random) {
    this.places = places;
    this.random = random;
  }

  /** By absolute path; a folder's has a closing slash. */
  snapshot(): Record<string, string> {
    return Object.fromEntries(
      this.places.tops.flatMap((top) =>
        Object.entries(contentsOf(top, { folders: true }))
          .map(([path, text]) => [join(top, path), text])
          .sort(),
      ),
    );
  }

  get folders(): string[] {
    const below = (folder: string) => [
      folder,
      ...fs
        .readdirSync(folder, { withFileTypes: true })
        .filter((entry) => entry.isDirectory())
        .map(({ name }) => name)
        .sort()
        .flatMap((name) => below(join(folder, name))),
    ];
    return this.places.tops.flatMap(below);
  }

  namesIn(folder: string): string[] {
    return fs
      .readdirSync(folder)
      .filter((name) => !isOrderPath(name))
      .sort();
  }

  get trashed(): string[] {
    const home = join(this.places.data[0], 'Trash/files');
    const atHome = fs.existsSync(home) ? fs.readdirSync(home).map((name) => join(home, name)) : [];
    return [...atHome, ...trashedFrom(this.places.tops[1]).map(({ file }) => file)].filter(fs.existsSync).sort();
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

  /** In one of the styles that people and other tools write. */
  writeOrder(folder: string, style = this.random.pick(['exact', 'exact', 'base', 'marker', 'leading'])): void {
    const names = this.random.shuffled(this.namesIn(folder));
    const entries = style === 'exact' ? names.map((name) => `./${name}`) : [...new Set(names.map(baseName))];
    if (style === 'marker') entries.splice(this.random.below(entries.length + 1), 0, '...');
    if (style === 'leading') entries.length >>= 1;
    const lines = entries.map((entry) => `  - "${entry}"${this.random.oneIn(3) ? ` # note ${this.count++}` : ''}\n`);
    const rest = style === 'leading' ? 'defaultOrder: NATURAL_REVERSED\n' : '';
    fill(folder, { 'pages.yaml': `order:${lines.length > 0 ? '' : ' []'}\n${lines.join('')}${rest}` });
  }

  grow(folder: string, depth = 0): void {
    fs.mkdirSync(folder, { recursive: true });
    for (const name of NAMES.filter(() => this.random.oneIn(depth === 0 ? 2 : 3))) {
      if (depth < 2 && this.random.oneIn(4)) this.grow(join(folder, name), depth + 1);
      else this.writeNewFile(join(folder, name));
    }
    if (!this.random.oneIn(4)) this.writeOrder(folder);
  }

  freeName(): string {
    return `new ${this.count++}`;
  }

  /** Another program deletes an item, as when a card is wiped. */
  wipe(path: string): void {
    const grave = this.places.graves[this.places.tops.findIndex((top) => isUnder(path, top))];
    fs.renameSync(path, join(grave, this.freeName()));
    this.forgetMissingContents();
  }

  forgetMissingContents(): void {
    const existing = new Set([...Object.values(this.snapshot()), ...this.trashedContents]);
    for (const text of this.contents) if (!existing.has(text)) this.contents.delete(text);
  }
}
