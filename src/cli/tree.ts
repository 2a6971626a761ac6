import { posix, resolve } from 'node:path';
import { entryOf } from '../disk/read-listing.ts';
import { type TreeStyle, treeLines } from '../disk/tree-lines.ts';
import { descend, readLevel } from '../disk/walk.ts';
import { messageOf } from '../engine/errors.ts';
import { type OrderFlags, UsageError, walkOptionsOf } from './order-flags.ts';
import { printJson, printLines } from './output.ts';

interface Flags extends OrderFlags, TreeStyle {
  depth?: number;
  exclude?: string[];
  flat?: boolean;
}

/** A glob leaves out what it matches by name or by path from the top folder. */
async function excluder(globs: string[]): Promise<(path: string) => boolean> {
  const { compileGlob } = await import('../engine/rules/patterns.ts');
  try {
    const tests = globs.map((glob) => compileGlob(glob.replace(/\/$/, '')));
    return (path) => tests.some((test) => test(path) || test(posix.basename(path)));
  } catch (error) {
    throw new UsageError(`--exclude: ${messageOf(error)}`);
  }
}

export async function tree(path: string, flags: Flags): Promise<void> {
  const options = {
    ...(await walkOptionsOf(flags)),
    depth: flags.depth,
    exclude: flags.exclude && (await excluder(flags.exclude)),
  };
  const read = await readLevel(resolve(path), options);
  const top = flags.depth === 0 ? { ...read, ids: new Uint32Array() } : read;
  if (flags.json) {
    const entries = [];
    for await (const { level, id, depth } of descend(top, flags.childLimit))
      entries.push({ ...entryOf(level.folder.listing, id), depth });
    return printJson(entries);
  }
  async function* lines(): AsyncGenerator<string> {
    if (flags.flat) {
      for await (const { level, id } of descend(top, flags.childLimit)) yield level.relativePath(id);
      return;
    }
    yield path;
    yield* treeLines(top, flags);
  }
  return printLines(lines());
}
