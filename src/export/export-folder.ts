// Exporting a folder, for the command line and the library.
import { resolve } from 'node:path';
import { type Level, readLevel, type WalkOptions } from '../disk/read/walk.ts';
import { OrderDirError } from '../engine/errors.ts';
import { deliver } from './deliver.ts';
import { Destination } from './destination.ts';
import { filesIn } from './format.ts';
import { FORMAT_NAMES, type FormatName } from './format-names.ts';
import { formatFor } from './formats/index.ts';
import { checkPattern } from './numbers.ts';
import { type LeftOut, nothingToExport, PRINTED, planExport } from './plan.ts';
import { type Source, sourceOf } from './sources.ts';
import { type ExportProgress, printExport, type Watcher } from './write.ts';

export interface ExportOptions {
  as: FormatName;
  /** A path, or `-` to print a text format. */
  to: string;
  recursive?: boolean;
  flat?: boolean;
  /** Only the files whose name or path matches one of these globs. */
  only?: string | string[];
  pattern?: string;
  force?: boolean;
  signal?: AbortSignal;
  onProgress?(progress: ExportProgress): void;
}

export interface ExportResult {
  path: string;
  /** How many files it holds. */
  count: number;
  leftOut: LeftOut[];
}

export function checkOptions({ as, to, pattern }: ExportOptions): void {
  if (!FORMAT_NAMES.includes(as)) throw new OrderDirError('invalid', `as: expected one of ${FORMAT_NAMES.join(', ')}`);
  if (typeof to !== 'string' || to === '') throw new OrderDirError('invalid', 'to: expected a path');
  if (to === PRINTED && formatFor({ as, to }).makes !== 'text')
    throw new OrderDirError('invalid', `to: only text can be printed, and ${as} needs a path`);
  if (/[\\/]$/.test(to) && formatFor({ as, to }).makes !== 'folder')
    throw new OrderDirError('invalid', `to: ${as} makes a file, and needs its name`);
  if (pattern !== undefined) checkPattern(pattern);
}

async function sourcesIn(
  { folder, ids, relativePath }: Level,
  options: WalkOptions,
  isDeep: boolean,
): Promise<Source[]> {
  const sources: Source[] = [];
  for (const id of ids) {
    const enter = async (): Promise<Source[]> =>
      sourcesIn(await readLevel(folder.listing.pathOf(id), options, `${relativePath(id)}/`), options, true);
    sources.push(await sourceOf(folder.listing, id, isDeep ? enter : undefined));
  }
  return sources;
}

export async function exportFolder(path: string, walk: WalkOptions, options: ExportOptions): Promise<ExportResult> {
  checkOptions(options);
  const { signal, onProgress, recursive = false } = options;
  const folder = resolve(path);
  const to = options.to === PRINTED ? PRINTED : resolve(options.to);
  // The drive may go away while the sources are read.
  const destination = to === PRINTED ? undefined : new Destination(to, formatFor(options));
  const globs = [options.only ?? []].flat();
  const only = globs.length > 0 ? (await import('../engine/rules/patterns.ts')).compilePathGlobs(globs) : undefined;
  const reading = { ...walk, signal, hidden: false };
  const sources = await sourcesIn(await readLevel(folder, reading), reading, recursive);
  const plan = planExport(folder, sources, { ...options, to }, { only, checksFiles: true });
  if (filesIn(plan.items).length === 0) throw nothingToExport(plan);
  const watcher: Watcher = {
    readMedia: walk.readMedia,
    onProgress(progress) {
      onProgress?.(progress);
      signal?.throwIfAborted();
    },
  };
  const count = destination
    ? await deliver(plan, { destination, force: options.force, signal, watcher, warn: walk.warn })
    : await printExport(plan, watcher);
  return { path: to, count, leftOut: plan.leftOut };
}
