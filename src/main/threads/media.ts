// The entry point of the thread that reads media tags. It receives a path, and replies with that file's tags.
import { basename, dirname } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { loadRecords, saveRecords } from '../../disk/app-data/folder-records.ts';
import { READER_VERSION, readMedia } from '../../disk/media/read.ts';
import { statsOfPath } from '../../disk/read/read-listing.ts';
import type { Media } from '../../engine/listing.ts';
import { sendLogEntries } from '../../shared/log-channel.ts';

sendLogEntries();

const SAVE_DELAY_MS = 1000;
const MAX_RECORDS_PER_FOLDER = 200_000;

type Records = Map<string, [version: string, media: Media]>;

/**
 * The media tags of the current folder's files, by file name. This cache is also saved in the app's data folder. A
 * file's cached tags are valid while its size, its mtime and `READER_VERSION` stay the same.
 */
let cache: { folder: string; records: Records; saveTimer?: NodeJS.Timeout } | undefined;

function save(): void {
  if (!cache?.saveTimer) return;
  clearTimeout(cache.saveTimer);
  cache.saveTimer = undefined;
  saveRecords(workerData, cache.folder, [...cache.records].slice(-MAX_RECORDS_PER_FOLDER));
}

async function cachedMedia(path: string): Promise<Media> {
  const folder = dirname(path);
  if (cache?.folder !== folder) {
    save();
    cache = { folder, records: new Map(loadRecords(workerData, folder) as never) };
  }
  const stats = statsOfPath(path);
  const version = `${READER_VERSION}:${stats?.size}:${stats?.mtime}`;
  const [cachedVersion, cached] = cache.records.get(basename(path)) ?? [];
  if (cached && cachedVersion === version) return cached;
  const media = await readMedia(path);
  // Do not cache an empty result. It may come from a missing permission, which can be fixed without changing the file.
  if (Object.keys(media).length > 0) {
    cache.records.set(basename(path), [version, media]);
    // A large cache takes longer to write, so it is saved less often.
    cache.saveTimer ??= setTimeout(save, SAVE_DELAY_MS + cache.records.size / 10);
  }
  return media;
}

parentPort?.on('message', async (path: string) => parentPort?.postMessage(await cachedMedia(path)));
