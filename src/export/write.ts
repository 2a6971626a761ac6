import { once } from 'node:events';
import { basename, dirname } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { describeFailure, systemCode } from '../disk/errors.ts';
import { fs, toBytes } from '../disk/fs.ts';
import type { MediaReader } from '../disk/load-values.ts';
import { OrderDirError } from '../engine/errors.ts';
import { filesIn, type Output, Unusable } from './format.ts';
import { nothingToExport, type Plan, PRINTED, pathFrom } from './plan.ts';

/** The calls are synchronous, so now and then a signal must be let in. */
const BREATH_MS = 30;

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

async function writeWith(
  plan: Plan,
  folder: string,
  put: Output['put'],
  { onProgress, readMedia }: Watcher,
): Promise<number> {
  const files = filesIn(plan.items);
  const totalBytes = plan.format.links ? 0 : files.reduce((sum, { stats }) => sum + Number(stats?.size), 0);
  const progress = { name: '', done: 0, total: files.length, bytes: 0, totalBytes };
  let [count, breathedAt] = [0, performance.now()];
  const onBytes = async (more: number, mustBreathe = false): Promise<void> => {
    progress.bytes = Math.min(totalBytes, progress.bytes + more);
    if (mustBreathe || performance.now() - breathedAt > BREATH_MS) {
      // Signals are read between two turns of the event loop.
      await setImmediate().then(() => setImmediate());
      breathedAt = performance.now();
    }
    onProgress({ ...progress });
  };
  const use: Output['use'] = async ({ path, stats }, work) => {
    const end = progress.bytes + Number(stats?.size);
    progress.name = basename(path);
    await onBytes(0);
    try {
      await work();
      count++;
    } catch (error) {
      if (!(error instanceof Unusable)) throw error;
      plan.leftOut.push({ path: pathFrom(plan.folder, path), reason: error.message });
    }
    progress.done++;
    await onBytes(end - progress.bytes, progress.done === progress.total);
  };
  await plan.format.write(plan.items, { folder, put, use, onBytes, readMedia });
  if (count === 0) throw nothingToExport(plan);
  return count;
}

async function print(content: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(content)) await once(process.stdout, 'drain');
}

/**
 * Writes the result at `path`: a new file, or into a folder, which is made if it is not there. Gives how many files it
 * holds; those that prove unusable join the plan's `leftOut`.
 */
export async function writeExport(plan: Plan, path: string, watcher: Watcher): Promise<number> {
  if (path === PRINTED) return writeWith(plan, plan.folder, print, watcher);
  if (plan.format.makes === 'folder') {
    fs.mkdirSync(toBytes(path), { recursive: true });
    return writeWith(plan, path, print, watcher);
  }
  const file = fs.openSync(toBytes(path), 'wx');
  try {
    return await writeWith(plan, dirname(plan.to), async (content) => fs.writeFileSync(file, content), watcher);
  } finally {
    fs.closeSync(file);
  }
}

/** Names the target in what stopped an export, unless that is a cancel or a lack of sources. */
export function failureOf(error: unknown, to: string, hasTrashed: boolean): unknown {
  const isOurs = error instanceof OrderDirError;
  if ((error as Error)?.name === 'AbortError' || (isOurs ? error.code === 'invalid' : !systemCode(error))) return error;
  const failure = describeFailure(error, `Cannot export to ${to}`);
  const hint = '. The earlier copies would stay in its trash, so delete them first';
  return hasTrashed && failure.code === 'disk-full' ? new OrderDirError(failure.code, failure.message + hint) : failure;
}
