import { clear, keys, get as load, set as store } from 'idb-keyval';
import type { Row } from '../../../shared/contract.ts';
import { previewAddress } from '../../../shared/previews.ts';
import { release } from '../media/Player.tsx';

/** Each picture is decoded whole, at four bytes a pixel. */
const AT_ONCE = 2;
const KEPT_IN_MEMORY = 1500;
const KEPT_ON_DISK = 10_000;
const FRAME_TIMEOUT_MS = 10_000;

export const addressOf = ({ path, size, mtime }: Row): string => previewAddress(path, `${size}:${mtime}`);

/** By a file's address: that of its thumbnail, or null if none can be made. */
export const thumbnails = new Map<string, string | null>();

let worker: Worker | undefined;

function shrink(source: string | ImageBitmap): Promise<Blob | undefined> {
  if (!worker) {
    worker = new Worker(new URL('./shrink-worker.ts', import.meta.url));
    void keys().then((stored) => (stored.length > KEPT_ON_DISK ? clear() : undefined));
  }
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(source, [port2]);
  return new Promise((resolve) => {
    port1.onmessage = ({ data }) => {
      port1.close();
      resolve(data);
    };
  });
}

/** A little way in, since films tend to begin in black. */
async function frameOf(address: string): Promise<ImageBitmap> {
  const video = Object.assign(document.createElement('video'), {
    crossOrigin: 'anonymous',
    preload: 'metadata',
    src: address,
  });
  try {
    await new Promise((resolve, reject) => {
      video.onloadedmetadata = () => {
        video.currentTime = Math.min(video.duration / 10, 30);
      };
      video.onseeked = resolve;
      video.onerror = reject;
      setTimeout(reject, FRAME_TIMEOUT_MS);
    });
    return await createImageBitmap(video);
  } finally {
    release(video);
  }
}

let running = 0;
const waiting: (() => void)[] = [];

/** Tiles that are scrolled away before their turn cost nothing. */
async function inTurn<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
  if (running >= AT_ONCE) await new Promise<void>((start) => waiting.push(start));
  else running++;
  try {
    signal.throwIfAborted();
    return await work();
  } finally {
    const next = waiting.shift();
    if (next) next();
    else running--;
  }
}

async function make(address: string, isVideo: boolean): Promise<Blob | undefined> {
  const blob = await (isVideo ? frameOf(address).then(shrink, () => undefined) : shrink(address));
  // A full disk costs only the cache.
  if (blob) store(address, blob).catch(() => undefined);
  return blob;
}

/** Puts the thumbnail of a picture or a film in `thumbnails`. Rejects if `signal` aborts before its turn. */
export async function loadThumbnail(address: string, isVideo: boolean, signal: AbortSignal): Promise<void> {
  const blob =
    (await load<Blob>(address).catch(() => undefined)) ?? (await inTurn(signal, () => make(address, isVideo)));
  // Leaving the folder makes its files out of bounds, which says nothing about them.
  if (thumbnails.has(address) || (!blob && signal.aborted)) return;
  thumbnails.set(address, blob ? URL.createObjectURL(blob) : null);
  if (thumbnails.size <= KEPT_IN_MEMORY) return;
  const [[oldest, url]] = thumbnails;
  thumbnails.delete(oldest);
  if (url) URL.revokeObjectURL(url);
}
