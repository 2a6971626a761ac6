import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { lacksMedia } from '../../disk/load-values.ts';
import type { Listing, Media } from '../../engine/listing.ts';
import type { Progress } from '../../shared/contract.ts';
import { notifyChanged, notifySoon, stores } from './port.ts';

/** A file that keeps its parser busy for longer, or exhausts its memory, is damaged. */
const LIMIT_MS = 10_000;
const LIMIT_MB = 512;

/** So few are waited for, which keeps an album, or a folder with one new photo, from showing by name first. */
const AWAITED_UP_TO = 200;
const PATIENCE_MS = 1000;

let thread: Worker | undefined;
let turn: Promise<unknown> = Promise.resolve();

async function ask(path: string): Promise<Media> {
  thread ??= new Worker(join(__dirname, 'media-thread.cjs'), {
    workerData: stores.mediaStore,
    resourceLimits: { maxOldGenerationSizeMb: LIMIT_MB },
  }).on('error', () => undefined);
  thread.postMessage(path);
  try {
    return (await once(thread, 'message', { signal: AbortSignal.timeout(LIMIT_MS) }))[0];
  } catch {
    void thread.terminate();
    thread = undefined;
    return {};
  }
}

/** Reads on a thread of its own, which a file that hangs or crashes its parser takes down alone. */
export function mediaOf(path: string): Promise<Media> {
  const media = turn.then(() => ask(path));
  turn = media;
  return media;
}

interface Job {
  listing: Listing;
  /** Both are read from their ends: first the rows that were last on screen, then all that a sort needs. */
  visible: number[];
  rest: number[];
  total: number;
  running?: Promise<void>;
}

let job: Job | undefined;

async function run(mine: Job): Promise<void> {
  const { listing } = mine;
  while (job === mine && mine.visible.length + mine.rest.length > 0) {
    const id = (mine.visible.pop() ?? mine.rest.pop()) as number;
    if (listing.media.has(id)) continue;
    listing.media.set(id, await mediaOf(listing.pathOf(id)));
    notifySoon();
  }
  if (job === mine) notifyChanged();
}

function start(mine: Job): void {
  mine.running ??= run(mine).then(() => {
    mine.running = undefined;
  });
}

function jobFor(listing: Listing): Job {
  if (job?.listing !== listing) job = { listing, visible: [], rest: [], total: 0 };
  return job;
}

export function cancelMedia(): void {
  job = undefined;
}

export function readVisibleMedia(listing: Listing, ids: Uint32Array): void {
  const mine = jobFor(listing);
  const lacking = Array.from(ids).filter((id) => lacksMedia(listing, id));
  if (lacking.length === 0) return;
  mine.visible = [...new Set([...lacking, ...mine.visible.reverse()])].slice(0, 500).reverse();
  start(mine);
}

/** Reads all of a listing's media if `isNeeded`. Gives the progress, or undefined once nothing is left. */
export async function readAllMedia(listing: Listing, isNeeded: boolean): Promise<Progress | undefined> {
  const mine = jobFor(listing);
  if (!isNeeded) mine.rest = [];
  else if (mine.rest.length === 0) {
    const lacking = Array.from(listing.present().filter((id) => lacksMedia(listing, id)));
    if (lacking.length === 0) return undefined;
    [mine.rest, mine.total] = [[...lacking], lacking.length];
    start(mine);
    if (lacking.length <= AWAITED_UP_TO) await Promise.race([mine.running, delay(PATIENCE_MS)]);
    if (lacking.every((id) => listing.media.has(id))) return undefined;
  }
  if (!isNeeded) return undefined;
  // The run may have been ending just as it was given more to do.
  start(mine);
  return { done: mine.total - mine.rest.length, total: mine.total };
}
