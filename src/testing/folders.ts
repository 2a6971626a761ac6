import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** Creates items in `folder`, from a list of names or from names with contents. A name that ends in `/` is a folder. */
export function fill(folder: string, items: string[] | Record<string, string | Uint8Array>): string {
  for (const [name, content] of Array.isArray(items) ? items.map((item) => [item, '']) : Object.entries(items)) {
    const path = join(folder, name);
    fs.mkdirSync(name.endsWith('/') ? path : dirname(path), { recursive: true });
    if (!name.endsWith('/')) fs.writeFileSync(path, content);
  }
  return folder;
}

export const newFolder = (parent = process.env.TEST_DRIVE ?? tmpdir()): string =>
  fs.realpathSync.native(fs.mkdtempSync(join(parent, 'orderdir-test-')));
export const removeFolder = (folder: string): void =>
  fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
export const pagesText = (folder: string): string => fs.readFileSync(join(folder, 'pages.yaml'), 'utf8');

/** Returns the contents of small sample pictures, audio files and videos with known tags, by file name. */
export const mediaSamples = (set = 'media'): Record<string, Buffer> =>
  Object.fromEntries(
    fs.readdirSync(join('fixtures', set)).map((name) => [name, fs.readFileSync(join('fixtures', set, name))]),
  );
