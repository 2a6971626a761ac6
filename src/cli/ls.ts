import { resolve } from 'node:path';
import { entryOf } from '../disk/read/read-listing.ts';
import { readLevel } from '../disk/read/walk.ts';
import type { Entry } from '../engine/spec.ts';
import { type OrderFlags, walkOptionsOf } from './order-flags.ts';
import { printJson, printLines } from './output.ts';

interface LsFlags extends OrderFlags {
  long?: boolean;
  offset?: number;
  limit?: number;
  null?: boolean;
}

function longLine({ type, size, mtime, name }: Entry): string {
  const time = mtime === null ? '-' : new Date(mtime).toISOString().replace(/\.\d+/, '');
  return `${type.padEnd(7)} ${String(size ?? '-').padStart(12)} ${time.padEnd(20)} ${name}`;
}

export async function ls(path: string, flags: LsFlags): Promise<void> {
  const { offset = 0, limit = Infinity } = flags;
  const { folder, ids } = await readLevel(resolve(path), await walkOptionsOf(flags));
  const page = Array.from(ids.subarray(offset, offset + limit));
  if (flags.json) return printJson(page.map((id) => entryOf(folder.listing, id)));
  return printLines(
    page.map((id) => (flags.long ? longLine(entryOf(folder.listing, id)) : folder.listing.names[id])),
    flags.null ? '\0' : '\n',
  );
}
