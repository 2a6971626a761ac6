// Makes thumbnails and previews of files in web workers, a few at a time.

import { logError, logFirst } from '../../../engine/log.ts';
import type { Row } from '../../../shared/contract.ts';
import { pictureSourceOf, previewUrl } from '../../../shared/previews.ts';
import { releaseFile } from './Player.tsx';
import type { PictureRequest } from './picture-worker.ts';

/** The limit is low because each task can hold a whole decoded picture in memory, at four bytes per pixel. */
const MAX_PARALLEL_TASKS = Math.min(4, Math.max(2, navigator.hardwareConcurrency));
/** If decoding takes longer than this, we assume that the file is damaged. */
const DECODE_TIMEOUT_MS = 30_000;
/** Idle workers are stopped after this time, because a worker keeps the memory that its largest picture needed. */
const WORKER_IDLE_MS = 20_000;

/** The URL from which the window can load a file. It changes when the file does, so no cache returns old content. */
export const fileUrlOf = ({ path, size, mtime }: Row): string => previewUrl(path, `${size}:${mtime}`);

/** The longer side of the screen in device pixels, up to 4096. A preview never needs to be larger. */
export const screenSide = (): number => Math.min(4096, Math.max(screen.width, screen.height) * devicePixelRatio);

const idleWorkers: Worker[] = [];
let idleTimer: number | undefined;

const newWorker = (): Worker => new Worker(new URL('./picture-worker.ts', import.meta.url), { type: 'module' });

function keepForReuse(worker: Worker): void {
  idleWorkers.push(worker);
  clearTimeout(idleTimer);
  idleTimer = window.setTimeout(() => {
    for (const idleWorker of idleWorkers.splice(0)) idleWorker.terminate();
  }, WORKER_IDLE_MS);
}

function runInWorker(request: PictureRequest): Promise<Blob | undefined> {
  const worker = idleWorkers.pop() ?? newWorker();
  return new Promise((resolve) => {
    const giveUp = (): void => {
      worker.terminate();
      resolve(undefined);
    };
    const timer = setTimeout(() => {
      logError('Decoding a picture', `${request.name} took more than ${DECODE_TIMEOUT_MS} ms.`);
      giveUp();
    }, DECODE_TIMEOUT_MS);
    worker.onerror = (event) => {
      // The browser passes an ErrorEvent on to the window, which logs it. Any other event means that loading failed.
      if (!(event instanceof ErrorEvent)) logError('Starting the picture worker', 'Its script did not load.');
      clearTimeout(timer);
      giveUp();
    };
    worker.onmessage = ({ data }) => {
      clearTimeout(timer);
      keepForReuse(worker);
      resolve(data);
    };
    worker.postMessage(request);
  });
}

/** Takes a frame at 10% of a video, or at 30 seconds if that is earlier. The first frames are often black. */
async function videoFrameOf(url: string): Promise<ImageBitmap> {
  const video = document.createElement('video');
  video.crossOrigin = 'anonymous';
  video.preload = 'metadata';
  video.src = url;
  try {
    await new Promise((resolve, reject) => {
      video.onloadedmetadata = () => {
        video.currentTime = Math.min(video.duration / 10, 30);
      };
      video.onseeked = resolve;
      video.onerror = () => reject(new Error(`The video cannot be played: ${video.error?.message}`));
      setTimeout(() => reject(new Error('The video took too long to load.')), DECODE_TIMEOUT_MS);
    });
    return await createImageBitmap(video);
  } finally {
    releaseFile(video);
  }
}

type Priority = 'urgent' | 'normal';

let runningTasks = 0;
/** For each priority, the functions that start the waiting tasks. */
const waitingTasks: Record<Priority, (() => void)[]> = { urgent: [], normal: [] };

/** Runs `task` as soon as fewer than `MAX_PARALLEL_TASKS` are running. Waiting tasks that are urgent start first. */
async function runLimited<T>(priority: Priority, signal: AbortSignal, task: () => Promise<T>): Promise<T> {
  if (runningTasks >= MAX_PARALLEL_TASKS) await new Promise<void>((start) => waitingTasks[priority].push(start));
  else runningTasks++;
  try {
    signal.throwIfAborted();
    return await task();
  } finally {
    // If a waiting task starts now, it replaces this task, so the count does not change.
    const startNext = waitingTasks.urgent.shift() ?? waitingTasks.normal.shift();
    if (startNext) startNext();
    else runningTasks--;
  }
}

interface PictureOptions {
  /** The maximum width and height in pixels. */
  maxSide: number;
  /** If the signal aborts before the work starts, as when the row scrolls away, the work is skipped and rejects. */
  signal: AbortSignal;
  isUrgent?: boolean;
  /** Reads only the small thumbnail that a camera stores inside a photo. */
  isEmbedded?: boolean;
}

/** Makes a picture of a photo, a video, a PDF or a song's cover. Undefined if the file has no picture or is damaged. */
export function pictureOf(row: Row, options: PictureOptions): Promise<Blob | undefined> {
  const { maxSide, signal, isUrgent, isEmbedded } = options;
  const url = fileUrlOf(row);
  const kind = isEmbedded ? 'embedded' : pictureSourceOf(row.name);
  // Videos and PDFs need the DOM, so they are rendered here, and the worker only scales and encodes the result.
  const findSource = async (): Promise<PictureRequest['source'] | undefined> => {
    if (kind === 'film') return videoFrameOf(url);
    if (kind !== 'pdf') return kind;
    const { firstPageOf } = await import('./pdf.ts');
    return firstPageOf(url, maxSide);
  };
  return runLimited(isUrgent ? 'urgent' : 'normal', signal, async () => {
    try {
      const source = await findSource();
      return source && (await runInWorker({ source, url, name: row.name, maxSide }));
    } catch (error) {
      logFirst(`Making a picture of a ${kind}`, error);
      return undefined;
    }
  });
}
