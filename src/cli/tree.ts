import { resolve } from 'node:path';
import { entryOf } from '../disk/read/read-listing.ts';
import { type TreeStyle, treeLines } from '../disk/read/tree-lines.ts';
import { descend, readLevel, type WalkLevel } from '../disk/read/walk.ts';
import { Flag } from '../engine/listing.ts';
import { globsOf, type OrderFlags, walkOptionsOf } from './order-flags.ts';
import { printJson, printLines } from './output.ts';

interface TreeFlags extends OrderFlags, TreeStyle {
  depth?: number;
  exclude?: string[];
  flat?: boolean;
  files?: boolean;
  null?: boolean;
}

export async function tree(path: string, flags: TreeFlags): Promise<void> {
  const options = {
    ...(await walkOptionsOf(flags)),
    depth: flags.depth,
    exclude: flags.exclude && (await globsOf('--exclude', flags.exclude)),
  };
  const read = await readLevel(resolve(path), options);
  const top = flags.depth === 0 ? { ...read, ids: new Uint32Array() } : read;
  const isWanted = ({ folder }: WalkLevel, id: number): boolean =>
    !flags.files || !folder.listing.has(id, Flag.folder | Flag.brokenLink);
  if (flags.json) {
    const entries = [];
    for await (const { level, id, depth } of descend(top, flags.childLimit))
      if (isWanted(level, id)) entries.push({ ...entryOf(level.folder.listing, id), depth });
    return printJson(entries);
  }
  async function* lines(): AsyncGenerator<string> {
    if (flags.flat || flags.files || flags.null) {
      // These paths are meant as arguments for another program, which would read a leading `-` as an option.
      const escapeLeadingDash = (each: string): string =>
        (flags.files || flags.null) && each.startsWith('-') ? `./${each}` : each;
      for await (const { level, id } of descend(top, flags.childLimit))
        if (isWanted(level, id)) yield escapeLeadingDash(level.relativePath(id));
      return;
    }
    yield path;
    yield* treeLines(top, flags);
  }
  return printLines(lines(), flags.null ? '\0' : '\n');
}
