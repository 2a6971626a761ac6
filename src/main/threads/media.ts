import { basename, dirname } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { loadRecords, saveRecords } from '../../disk/app-data/folder-records.ts';
import { READER_VERSION, readMedia } from '../../disk/media/read.ts';
import { statsOfPath } from '../../disk/read/read-listing.ts';
import type { Media } from '../../engine/listing.ts';
import { sendLogEntries } from '../../shared/log-channel.ts';

sendLogEntries();

const SAVE_AFTER_MS = 1000;
const RECORDS_KEPT = 200_000;

type Records = Map<string, [stamp: string, media: Media]>;

/** What was read in one folder, by name. It outlasts the app, and holds for as long as a file's size and time do. */
let cache: { folder: string; records: Records; timer?: NodeJS.Timeout } | undefined;

function save(): void {
  if (!cache?.timer) return;
  clearTimeout(cache.timer);
  cache.timer = undefined;
  saveRecords(workerData, cache.folder, [...cache.records].slice(-RECORDS_KEPT));
}

async function cachedMedia(path: string): Promise<Media> {
  const folder = dirname(path);
  if (cache?.folder !== folder) {
    save();
    cache = { folder, records: new Map(loadRecords(workerData, folder) as never) };
  }
  const stats = statsOfPath(path);
  const stamp = `${READER_VERSION}:${stats?.size}:${stats?.mtime}`;
  const known = cache.records.get(basename(path));
  if (known?.[0] === stamp) return known[1];
  const media = await readMedia(path);
  // No values may also mean no permission, which can change while the file does not.
  if (Object.keys(media).length > 0) {
    cache.records.set(basename(path), [stamp, media]);
    cache.timer ??= setTimeout(save, SAVE_AFTER_MS + cache.records.size / 10);
  }
  return media;
}

parentPort?.on('message', async (path: string) => parentPort?.postMessage(await cachedMedia(path)));
