import { once } from 'node:events';
import { basename, dirname } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { describeFailure, systemCode } from '../disk/fs/errors.ts';
import { fs, toBytes } from '../disk/fs/fs.ts';
import type { MediaReader } from '../disk/read/load-values.ts';
import { OrderDirError } from '../engine/errors.ts';
import { type Destination, DestinationGone } from './destination.ts';
import { type FolderOutput, filesIn, type Item, type Output, Unusable } from './format.ts';
import { finishHash, startHash } from './hashes.ts';
import { nothingToExport, type Plan, pathFrom } from './plan.ts';
import type { RecordEntry } from './record.ts';
import { toRecordedFolder, toRecordedSource } from './recorded-sources.ts';

/** The calls are synchronous, so now and then a signal must be let in. */
const YIELD_EVERY_MS = 30;

export interface ExportProgress {
  /** The file at hand, and how many are done. */
  name: string;
  done: number;
  total: number;
  bytes: number;
  totalBytes: number;
}

export interface Watcher {
  /** May throw to stop the export. */
  onProgress(progress: ExportProgress): void;
  readMedia: MediaReader;
}

/** Where a result is written. */
export interface Placement {
  /** A new file or folder, or with `addInPlace` a folder that exists. */
  path: string;
  destination: Destination;
  addInPlace?: FolderOutput['addInPlace'];
  beforeCopy?: FolderOutput['beforeCopy'];
}

export interface Written {
  /** How many files the result holds. Those that proved unusable have joined the plan's `leftOut`. */
  count: number;
  entries: RecordEntry[];
}

/** Returns a function that lets the event loop read signals, at most every `YIELD_EVERY_MS` unless it is forced. */
export function signalYielder(): (isForced?: boolean) => Promise<void> {
  let yieldedAt = performance.now();
  return async (isForced = false) => {
    if (!isForced && performance.now() - yieldedAt < YIELD_EVERY_MS) return;
    // Signals are read between two turns of the event loop.
    await setImmediate().then(() => setImmediate());
    yieldedAt = performance.now();
  };
}

/** Runs `write` with the part of an `Output` that tracks progress, and returns the files that were used. */
async function trackProgress(
  plan: Plan,
  { onProgress, readMedia }: Watcher,
  write: (output: Pick<Output, 'use' | 'onBytes' | 'readMedia'>) => Promise<void>,
): Promise<Item[]> {
  const files = filesIn(plan.items);
  const totalBytes = plan.format.links ? 0 : files.reduce((sum, { stats }) => sum + Number(stats?.size), 0);
  const progress = { name: '', done: 0, total: files.length, bytes: 0, totalBytes };
  const yieldToSignals = signalYielder();
  const usedFiles: Item[] = [];
  const onBytes = async (more: number, isLast = false): Promise<void> => {
    progress.bytes = Math.min(totalBytes, progress.bytes + more);
    await yieldToSignals(isLast);
    onProgress({ ...progress });
  };
  const use: Output['use'] = async (item, work) => {
    const { path, stats } = item;
    const end = progress.bytes + Number(stats?.size);
    progress.name = basename(path);
    await onBytes(0);
    try {
      await work();
      usedFiles.push(item);
    } catch (error) {
      if (!(error instanceof Unusable)) throw error;
      plan.leftOut.push({ path: pathFrom(plan.folder, path), reason: error.message });
    }
    progress.done++;
    await onBytes(end - progress.bytes, progress.done === progress.total);
  };
  await write({ use, onBytes, readMedia });
  if (usedFiles.length === 0) throw nothingToExport(plan);
  return usedFiles;
}

async function print(content: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(content)) await once(process.stdout, 'drain');
}

/** Writes a text format to the standard output, and returns how many files it holds. */
export async function printExport(plan: Plan, watcher: Watcher): Promise<number> {
  const { format, items, folder } = plan;
  if (format.makes !== 'text') throw new OrderDirError('invalid', 'Only text can be printed');
  const usedFiles = await trackProgress(plan, watcher, (output) =>
    format.write(items, { ...output, folder, put: print }),
  );
  return usedFiles.length;
}

async function writeResult(plan: Plan, placement: Placement, watcher: Watcher): Promise<Written> {
  const { format, items } = plan;
  const { path, destination, beforeCopy, addInPlace = (_folder, _names, create) => create() } = placement;
  const exportedFolder = toRecordedFolder(plan.folder);
  if (format.makes === 'folder') {
    if (!placement.addInPlace) await destination.create(path, (safePath) => fs.mkdirSync(toBytes(safePath)));
    const entries: RecordEntry[] = [];
    const recordFolder: FolderOutput['recordFolder'] = (subfolder) =>
      entries.push({ path: pathFrom(path, subfolder), folder: exportedFolder, sources: [] });
    const recordCopy: FolderOutput['recordCopy'] = (copy, source, content) => {
      const sources = [toRecordedSource(plan.folder, source)];
      entries.push({ path: pathFrom(path, copy), content, folder: exportedFolder, sources });
    };
    const usedFiles = await trackProgress(plan, watcher, (output) =>
      format.write(items, { ...output, folder: path, destination, addInPlace, beforeCopy, recordFolder, recordCopy }),
    );
    return { count: usedFiles.length, entries };
  }
  const file = await destination.create(path, (safePath) => fs.openSync(toBytes(safePath), 'wx'));
  try {
    const hash = startHash();
    let size = 0;
    const put: Output['put'] = async (content) => {
      fs.writeFileSync(file, content);
      hash.update(content);
      size += Buffer.byteLength(content);
    };
    const folder = dirname(plan.to);
    const usedFiles = await trackProgress(plan, watcher, (output) => format.write(items, { ...output, folder, put }));
    // A list of links holds nothing of its sources, so it cannot be their last copy.
    const sources = format.links ? [] : usedFiles.map((item) => toRecordedSource(plan.folder, item));
    const content = { size, hash: finishHash(hash) };
    return { count: usedFiles.length, entries: [{ path: '', content, folder: exportedFolder, sources }] };
  } finally {
    fs.closeSync(file);
  }
}

/** Writes the result to the disk. It stops as soon as the destination's drive is gone. */
export function writeExport(plan: Plan, placement: Placement, watcher: Watcher): Promise<Written> {
  const onProgress = (progress: ExportProgress): void => {
    watcher.onProgress(progress);
    placement.destination.check();
  };
  return writeResult(plan, placement, { ...watcher, onProgress });
}

/** Names the target in what stopped an export, unless that is a cancel or a lack of sources. */
export function failureOf(error: unknown, to: string, destination: Destination, hasTrashed = false): unknown {
  const isOurs = error instanceof OrderDirError;
  if ((error as Error)?.name === 'AbortError' || (isOurs ? error.code === 'invalid' : !systemCode(error))) return error;
  // Without its drive any call fails, each with another code.
  const failure = describeFailure(destination.isThere() ? error : new DestinationGone(), `Cannot export to ${to}`);
  const hint = '. The earlier copies would stay in its trash, so delete them first';
  return hasTrashed && failure.code === 'disk-full' ? new OrderDirError(failure.code, failure.message + hint) : failure;
}
