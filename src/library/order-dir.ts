import { resolve } from 'node:path';
import { readMediaOnThisThread } from '../disk/media/read-on-this-thread.ts';
import { withDefaultKeys } from '../disk/read/folder.ts';
import { entryOf } from '../disk/read/read-listing.ts';
import { descend, readLevel, type WalkLevel } from '../disk/read/walk.ts';
import { OrderDirError } from '../engine/errors.ts';
import type { Entry, OrderSpec } from '../engine/spec.ts';
import { validateSpec } from '../engine/spec-schema.ts';
import type { MetadataCache } from './metadata-cache.ts';

export interface ListOptions {
  offset?: number;
  limit?: number;
  hidden?: boolean;
  signal?: AbortSignal;
  cache?: MetadataCache;
  onWarning?(message: string): void;
}

export interface ListResult {
  entries: Entry[];
  total: number;
  warnings: string[];
}

export interface TreeOptions extends ListOptions {
  depth?: number;
}

export interface TreeEntry extends Entry {
  /** 1 for the items directly in the folder, 2 for the items in its subfolders, and so on. */
  depth: number;
}

function readTopLevel(path: string, spec: OrderSpec | undefined, options: TreeOptions): Promise<WalkLevel> {
  for (const field of ['offset', 'limit', 'depth'] as const) {
    const value = options[field] ?? Infinity;
    if (value !== Infinity && !(Number.isInteger(value) && value >= 0))
      throw new OrderDirError('invalid', `${field}: expected a whole number, 0 or more`);
  }
  const valid = spec === undefined ? undefined : validateSpec(spec);
  const { hidden, signal, depth, cache, onWarning = () => undefined } = options;
  return readLevel(resolve(path), {
    hidden,
    signal,
    depth,
    warn: onWarning,
    readMedia: readMediaOnThisThread,
    read: cache?.read.bind(cache),
    specFor: (folder) => withDefaultKeys(folder, valid ?? {}),
  });
}

const pageOf = ({ ids }: WalkLevel, { offset = 0, limit = Infinity }: ListOptions): Uint32Array =>
  ids.subarray(offset, offset + limit);

/**
 * Returns a folder's entries in order.
 * If `spec` has no `keys`, they are in the manual order if the folder has one, and otherwise sorted by name.
 */
export async function orderDir(path: string, spec?: OrderSpec, options: ListOptions = {}): Promise<ListResult> {
  const warnings: string[] = [];
  const onWarning = (message: string): void => {
    warnings.push(message);
    options.onWarning?.(message);
  };
  const level = await readTopLevel(path, spec, { ...options, onWarning });
  options.signal?.throwIfAborted();
  return {
    entries: Array.from(pageOf(level, options), (id) => entryOf(level.folder.listing, id)),
    total: level.ids.length,
    warnings,
  };
}

/** Yields the same entries as `orderDir`, but reads each entry's size and time only when that entry is reached. */
export async function* iterateDir(path: string, spec?: OrderSpec, options: ListOptions = {}): AsyncGenerator<Entry> {
  const level = await readTopLevel(path, spec, options);
  for (const id of pageOf(level, options)) {
    options.signal?.throwIfAborted();
    yield entryOf(level.folder.listing, id);
  }
}

/**
 * Yields all entries of a tree. Each folder is followed by its contents. Links to folders are listed but not entered.
 */
export async function* walkDir(path: string, spec?: OrderSpec, options: TreeOptions = {}): AsyncGenerator<TreeEntry> {
  const { offset = 0, limit = Infinity } = options;
  let position = 0;
  for await (const { level, id, depth } of descend(await readTopLevel(path, spec, options))) {
    options.signal?.throwIfAborted();
    if (position >= offset + limit || options.depth === 0) return;
    if (position++ >= offset) yield { ...entryOf(level.folder.listing, id), depth };
  }
}
