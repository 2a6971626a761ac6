import { createHash } from 'node:crypto';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { OrderDirError } from '../engine/errors.ts';
import { type ManualOrder, PAGES_FILE, type Pages } from '../engine/pages/model.ts';
import { MAX_PAGES_BYTES, MAX_PAGES_ENTRIES, parsePages } from '../engine/pages/parse.ts';
import { temporariesOf, writeAtomically } from './atomic-write.ts';
import { describeFailure } from './errors.ts';
import { fs, realPath, toBytes } from './fs.ts';

/** The file's bytes, or null where there is no file. */
type Content = Uint8Array | null;

/** An absent file reads as an empty order; so does one that cannot be used, with its `problem`. */
export interface PagesFile {
  content: Content;
  pages: Pages;
  problem?: OrderDirError;
}

export interface PagesChange {
  before: Content;
  after: Content;
}

function readContent(folder: string): Content {
  const path = toBytes(join(folder, PAGES_FILE));
  if (!fs.lstatSync(path, { throwIfNoEntry: false })) return null;
  const stats = fs.statSync(path);
  if (!stats.isFile()) throw new OrderDirError('foreign-file', 'it is not a regular file');
  if (stats.size > MAX_PAGES_BYTES) throw new OrderDirError('too-large', 'it is larger than 32 MB');
  return fs.readFileSync(path);
}

/** The file last read or written. A save reads it up to three times, and a large one is slow to parse. */
let latest: PagesFile | undefined;

async function parsed(content: Content): Promise<PagesFile> {
  if (latest && same(content, latest.content)) return latest;
  const file = { content, pages: await parsePages(content ?? new Uint8Array()) };
  latest = file;
  return file;
}

/** Gives `known` back if the file still has its content. */
export async function readPagesFile(folder: string, known?: PagesFile): Promise<PagesFile> {
  try {
    const content = readContent(folder);
    return known && !known.problem && same(content, known.content) ? known : await parsed(content);
  } catch (error) {
    return { content: null, pages: await parsePages(new Uint8Array()), problem: describeFailure(error, PAGES_FILE) };
  }
}

const same = (a: Content, b: Content): boolean => (a && b ? Buffer.compare(a, b) === 0 : a === b);

function replaceContent(folder: string, { before, after }: PagesChange): void {
  if (!same(readContent(folder), before))
    throw new OrderDirError('conflict', `${PAGES_FILE} was changed by another program, and is left as it is`);
  if (same(before, after)) return;
  if (!before && /[\\/]\.github[\\/]workflows$/i.test(realPath(folder)))
    throw new OrderDirError('foreign-file', `GitHub would run a ${PAGES_FILE} here as a workflow`);
  const path = join(folder, PAGES_FILE);
  if (after) writeAtomically(path, after);
  else fs.unlinkSync(toBytes(path));
}

/** One writer per folder, across processes. The lock lives outside the folder, where sync tools do not see it. */
async function asOnlyWriter<T>(folder: string, attempt: string, write: () => T | Promise<T>): Promise<T> {
  try {
    const { lock } = (await import('proper-lockfile')).default;
    const id = createHash('sha256')
      .update(`${process.getuid?.()}${realPath(folder)}`)
      .digest('hex');
    // Should the lock lapse, `replaceContent` still refuses to overwrite what it has not read.
    const release = await lock(join(tmpdir(), `orderdir-${id.slice(0, 32)}`), {
      realpath: false,
      retries: { retries: 300, minTimeout: 10, maxTimeout: 50 },
      onCompromised: () => undefined,
    });
    try {
      return await write();
    } finally {
      await release().catch(() => undefined);
    }
  } catch (error) {
    throw describeFailure(error, attempt);
  }
}

async function contentFor(folder: string, { content, pages }: PagesFile, next: ManualOrder): Promise<Content> {
  const unchanged =
    next.defaultOrder === pages.defaultOrder &&
    next.entries.length === pages.entries.length &&
    next.entries.every((entry, at) => entry === pages.entries[at]);
  if (unchanged && (next.entries.length > 0 || next.defaultOrder)) return content;
  const bytes = Buffer.from(pages.render(next));
  if (next.entries.length === 0 && !next.defaultOrder && !bytes.includes('#')) {
    return content && fs.lstatSync(toBytes(join(folder, PAGES_FILE))).isSymbolicLink() ? bytes : null;
  }
  if (bytes.length > MAX_PAGES_BYTES || next.entries.length > MAX_PAGES_ENTRIES)
    throw new OrderDirError('too-large', `${PAGES_FILE} would pass its limit of 32 MB or 1,000,000 entries`);
  const { entries } = (await parsed(bytes)).pages;
  if (entries.length !== next.entries.length || entries.some((entry, at) => entry.text !== next.entries[at].text)) {
    throw new OrderDirError(
      'failed',
      `the layout of ${PAGES_FILE} cannot be kept; write it with one entry on each line`,
    );
  }
  return bytes;
}

/** Applies `change` to the order that is on disk now. A foreign or broken file is never touched. */
export function changePagesFile(
  folder: string,
  change: (file: PagesFile) => ManualOrder | Promise<ManualOrder>,
): Promise<PagesChange> {
  return asOnlyWriter(folder, 'The order was not saved', async () => {
    const file = await readPagesFile(folder);
    if (file.problem) throw file.problem;
    const made = { before: file.content, after: await contentFor(folder, file, await change(file)) };
    replaceContent(folder, made);
    return made;
  });
}

/** Takes a change back, unless the file has been edited since. Resolves to the change that redoes it. */
export function revertPagesChange(folder: string, { before, after }: PagesChange): Promise<PagesChange> {
  return asOnlyWriter(folder, 'The order was not changed', () => {
    const reverse = { before: after, after: before };
    replaceContent(folder, reverse);
    return reverse;
  });
}

/** Removes what a killed writer left among the folder's `names`, and tells whether there was any. */
export async function clearInterruptedWrites(folder: string, names: string[]): Promise<boolean> {
  const temporaries = temporariesOf(PAGES_FILE, names).map((name) => toBytes(join(folder, name)));
  if (temporaries.length === 0) return false;
  const remove = (): boolean => {
    for (const path of temporaries) fs.unlinkSync(path);
    return true;
  };
  // A writer that was merely busy has renamed its file by the time the lock is ours.
  return asOnlyWriter(folder, 'A temporary file was not removed', remove).catch(() => false);
}
