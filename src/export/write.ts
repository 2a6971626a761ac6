// Runs a format's writer and reports its progress. The window, the command line and the library all use this.
import { once } from 'node:events';
import { basename, dirname } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { describeFailure, systemCode } from '../disk/fs/errors.ts';
import { fs, toBytes } from '../disk/fs/fs.ts';
import type { MediaReader } from '../disk/read/load-values.ts';
import { OrderDirError } from '../engine/errors.ts';
import { message, sentences } from '../messages/message.ts';
import { DestinationGone, type ExportDestination } from './destination.ts';
import { type ExportItem, type FileOutput, type FolderOutput, filesIn, UnusableSource } from './format.ts';
import { finishHash, startHash } from './hashes.ts';
import { type ExportPlan, nothingToExportError, pathFrom } from './plan.ts';
import type { RecordEntry } from './record.ts';
import { toRecordedFolder, toRecordedSource } from './recorded-sources.ts';

const YIELD_INTERVAL_MS = 30;

export interface ExportProgress {
  /** The name of the file that is being exported. */
  name: string;
  /** How many files are finished. */
  done: number;
  total: number;
  bytes: number;
  totalBytes: number;
}

export interface ExportHooks {
  /** May throw to stop the export. */
  onProgress(progress: ExportProgress): void;
  readMedia: MediaReader;
}

export interface WriteExportOptions {
  /** The file or folder to create. If `addInPlace` is given, this is an existing folder to fill. */
  path: string;
  destination: ExportDestination;
  addInPlace?: FolderOutput['addInPlace'];
  beforeCopy?: FolderOutput['beforeCopy'];
}

export interface WrittenExport {
  /** How many files were exported. */
  count: number;
  /**
   * The files and folders that were written. The caller saves them with `addToRecord`, for later exports to recognise.
   */
  entries: RecordEntry[];
}

/**
 * Exports use synchronous file calls, which keep Node from handling signals such as Ctrl+C. The returned function lets
 * the event loop run. It does so at most once in `YIELD_INTERVAL_MS`, unless `isForced` is true.
 */
export function createSignalYielder(): (isForced?: boolean) => Promise<void> {
  let yieldedAt = performance.now();
  return async (isForced = false) => {
    if (!isForced && performance.now() - yieldedAt < YIELD_INTERVAL_MS) return;
    // Node reads signals between two turns of the event loop, so one `setImmediate` may not be enough.
    await setImmediate();
    await setImmediate();
    yieldedAt = performance.now();
  };
}

/**
 * Gives `write` the functions that track progress. Returns the files that were exported, and throws if there are none.
 */
async function trackProgress(
  plan: ExportPlan,
  { onProgress, readMedia }: ExportHooks,
  write: (output: Pick<FileOutput, 'processFile' | 'onBytes' | 'readMedia'>) => Promise<void>,
): Promise<ExportItem[]> {
  const files = filesIn(plan.items);
  const totalBytes = plan.format.hasOnlyLinks ? 0 : files.reduce((sum, { stats }) => sum + Number(stats?.size), 0);
  const progress = { name: '', done: 0, total: files.length, bytes: 0, totalBytes };
  const yieldToSignals = createSignalYielder();
  const exportedFiles: ExportItem[] = [];

  async function onBytes(count: number, isLast = false): Promise<void> {
    progress.bytes = Math.min(totalBytes, progress.bytes + count);
    await yieldToSignals(isLast);
    onProgress({ ...progress });
  }

  async function processFile(item: ExportItem, work: () => unknown): Promise<void> {
    const bytesWhenDone = progress.bytes + Number(item.stats?.size);
    progress.name = basename(item.path);
    await onBytes(0);
    try {
      await work();
      exportedFiles.push(item);
    } catch (error) {
      if (!(error instanceof UnusableSource)) throw error;
      plan.leftOut.push({ path: pathFrom(plan.folder, item.path), reason: error.userMessage });
    }
    progress.done++;
    await onBytes(bytesWhenDone - progress.bytes, progress.done === progress.total);
  }

  await write({ processFile, onBytes, readMedia });
  if (exportedFiles.length === 0) throw nothingToExportError(plan);
  return exportedFiles;
}

async function print(content: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(content)) await once(process.stdout, 'drain');
}

/** Writes a text format to the standard output, and returns how many files were exported. */
export async function printExport(plan: ExportPlan, hooks: ExportHooks): Promise<number> {
  const { format, items, folder } = plan;
  if (format.makes !== 'text') throw new OrderDirError('invalid', 'Only text can be printed');
  const files = await trackProgress(plan, hooks, (output) => format.write(items, { ...output, folder, append: print }));
  return files.length;
}

async function writeFolder(
  plan: ExportPlan,
  { path, destination, addInPlace, beforeCopy }: WriteExportOptions,
  hooks: ExportHooks,
  write: (output: FolderOutput) => Promise<void>,
): Promise<WrittenExport> {
  const folder = toRecordedFolder(plan.folder);
  const entries: RecordEntry[] = [];
  if (!addInPlace) await destination.create(path, (safePath) => fs.mkdirSync(toBytes(safePath)));
  const files = await trackProgress(plan, hooks, (output) =>
    write({
      ...output,
      folder: path,
      destination,
      beforeCopy,
      // After a failure, the caller removes a new folder as a whole, so its items need no tracking.
      addInPlace: addInPlace ?? ((_folder, _names, create) => create()),
      recordFolder(subfolder) {
        entries.push({ path: pathFrom(path, subfolder), folder, sources: [] });
      },
      recordCopy(copy, source, content) {
        entries.push({ path: pathFrom(path, copy), content, folder, sources: [toRecordedSource(plan.folder, source)] });
      },
    }),
  );
  return { count: files.length, entries };
}

async function writeFile(
  plan: ExportPlan,
  { path, destination }: WriteExportOptions,
  hooks: ExportHooks,
  write: (output: FileOutput) => Promise<void>,
): Promise<WrittenExport> {
  const folder = toRecordedFolder(plan.folder);
  const file = await destination.create(path, (safePath) => fs.openSync(toBytes(safePath), 'wx'));
  try {
    const hash = startHash();
    let size = 0;
    const append: FileOutput['append'] = async (content) => {
      fs.writeFileSync(file, content);
      hash.update(content);
      size += Buffer.byteLength(content);
    };
    const files = await trackProgress(plan, hooks, (output) => write({ ...output, folder: dirname(plan.to), append }));
    // A playlist or a table of contents only links to the files. It can never be their last
    // copy, so it need not list them.
    const sources = plan.format.hasOnlyLinks ? [] : files.map((item) => toRecordedSource(plan.folder, item));
    return { count: files.length, entries: [{ path: '', content: { size, hash: finishHash(hash) }, folder, sources }] };
  } finally {
    fs.closeSync(file);
  }
}

/** Writes the result to the disk. Stops with an error as soon as the destination's drive is gone. */
export function writeExport(plan: ExportPlan, options: WriteExportOptions, hooks: ExportHooks): Promise<WrittenExport> {
  const { format, items } = plan;
  const checkingHooks: ExportHooks = {
    ...hooks,
    onProgress(progress) {
      hooks.onProgress(progress);
      options.destination.check();
    },
  };
  if (format.makes === 'folder')
    return writeFolder(plan, options, checkingHooks, (output) => format.write(items, output));
  return writeFile(plan, options, checkingHooks, (output) => format.write(items, output));
}

/**
 * Starts an error's message with "Cannot export to …". A cancel, a programming error and an error with the code
 * `invalid`, such as "There is nothing to export", are returned unchanged.
 */
export function describeExportFailure(
  error: unknown,
  to: string,
  destination: ExportDestination,
  { hasTrashedCopies = false } = {},
): unknown {
  const isWriteFailure = error instanceof OrderDirError ? error.code !== 'invalid' : Boolean(systemCode(error));
  if (!isWriteFailure || (error as Error).name === 'AbortError') return error;
  // When the drive is gone, file calls fail with many different codes. Report the real cause instead.
  const cause = destination.isPresent() ? error : new DestinationGone();
  const failure = describeFailure(cause, message('export.failed', { path: to }));
  if (!hasTrashedCopies || failure.code !== 'disk-full') return failure;
  return new OrderDirError(failure.code, sentences(failure.userMessage, message('export.trashFreesNoSpace')));
}
