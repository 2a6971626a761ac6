// Exports a folder, for the command line and the library.
import { resolve } from 'node:path';
import { readLevel, type WalkLevel, type WalkOptions } from '../disk/read/walk.ts';
import { OrderDirError } from '../engine/errors.ts';
import { deliverExport, toEnglishClause } from './deliver.ts';
import { ExportDestination } from './destination.ts';
import { filesIn } from './format.ts';
import { FORMAT_NAMES, type FormatName } from './format-names.ts';
import { formatFor } from './formats/index.ts';
import { checkPattern } from './numbers.ts';
import { nothingToExportError, planExport, STDOUT_TARGET } from './plan.ts';
import { type ExportSource, sourceOf } from './sources.ts';
import { type ExportHooks, type ExportProgress, printExport } from './write.ts';

export interface ExportOptions {
  as: FormatName;
  /** A path, or `-` to print a text format to the standard output. */
  to: string;
  recursive?: boolean;
  flat?: boolean;
  /** Exports only the files whose name or path matches one of these globs. */
  only?: string | string[];
  pattern?: string;
  force?: boolean;
  signal?: AbortSignal;
  onProgress?(progress: ExportProgress): void;
}

export interface LeftOut {
  /** Relative to the exported folder, with `/` as the separator. */
  path: string;
  /** In English, such as `it is not text`. */
  reason: string;
}

export interface ExportResult {
  path: string;
  /** How many files were exported. */
  count: number;
  leftOut: LeftOut[];
}

export function checkExportOptions({ as, to, pattern }: ExportOptions): void {
  if (!FORMAT_NAMES.includes(as)) throw new OrderDirError('invalid', `as: expected one of ${FORMAT_NAMES.join(', ')}`);
  if (typeof to !== 'string' || to === '') throw new OrderDirError('invalid', 'to: expected a path');
  const { makes } = formatFor({ as, to });
  if (to === STDOUT_TARGET && makes !== 'text')
    throw new OrderDirError('invalid', `to: only text can be printed, and ${as} needs a path`);
  if (/[\\/]$/.test(to) && makes !== 'folder')
    throw new OrderDirError('invalid', `to: ${as} makes a file, so the path must end with a file name`);
  if (pattern !== undefined) checkPattern(pattern);
}

async function sourcesIn(
  { folder, ids, relativePath }: WalkLevel,
  options: WalkOptions,
  isRecursive: boolean,
): Promise<ExportSource[]> {
  const sources: ExportSource[] = [];
  for (const id of ids) {
    const readChildren = async (): Promise<ExportSource[]> =>
      sourcesIn(await readLevel(folder.listing.pathOf(id), options, `${relativePath(id)}/`), options, true);
    sources.push(await sourceOf(folder.listing, id, isRecursive ? readChildren : undefined));
  }
  return sources;
}

export async function exportFolder(path: string, walk: WalkOptions, options: ExportOptions): Promise<ExportResult> {
  checkExportOptions(options);
  const { signal, onProgress, force, recursive = false } = options;
  const folder = resolve(path);
  const to = options.to === STDOUT_TARGET ? STDOUT_TARGET : resolve(options.to);
  // Note which drive the export goes to before reading the files, because that drive may be unmounted meanwhile.
  const destination = to === STDOUT_TARGET ? undefined : new ExportDestination(to, formatFor(options));
  const globs = [options.only ?? []].flat();
  const only = globs.length > 0 ? (await import('../engine/rules/patterns.ts')).compilePathGlobs(globs) : undefined;
  const readOptions = { ...walk, signal, hidden: false };
  const sources = await sourcesIn(await readLevel(folder, readOptions), readOptions, recursive);
  const plan = planExport(folder, sources, { ...options, to }, { only, checksFiles: true });
  if (filesIn(plan.items).length === 0) throw nothingToExportError(plan);
  const hooks: ExportHooks = {
    readMedia: walk.readMedia,
    onProgress(progress) {
      onProgress?.(progress);
      signal?.throwIfAborted();
    },
  };
  const count = destination
    ? await deliverExport(plan, { destination, force, signal, hooks, warn: walk.warn })
    : await printExport(plan, hooks);
  const leftOut = plan.leftOut.map((omission) => ({ path: omission.path, reason: toEnglishClause(omission.reason) }));
  return { path: to, count, leftOut };
}
