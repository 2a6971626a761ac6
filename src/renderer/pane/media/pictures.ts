// Pictures of files, made a few at a time.

import { logError, logFirst } from '../../../engine/log.ts';
import type { Row } from '../../../shared/contract.ts';
import { pictureSourceOf, previewAddress } from '../../../shared/previews.ts';
import { release } from './Player.tsx';
import type { PictureOrder } from './picture-worker.ts';

/** Each may hold a whole picture, at four bytes a pixel. */
const AT_ONCE = Math.min(4, Math.max(2, navigator.hardwareConcurrency));
/** A file that keeps its decoder busy for longer is damaged. */
const LIMIT_MS = 30_000;
/** A decoder keeps the memory of its largest picture. */
const IDLE_MS = 20_000;

export const addressOf = ({ path, size, mtime }: Row): string => previewAddress(path, `${size}:${mtime}`);

/** The most pixels that a picture can take on this screen. */
export const screenSide = (): number => Math.min(4096, Math.max(screen.width, screen.height) * devicePixelRatio);

const idle: Worker[] = [];
let idleTimer: number | undefined;

const newWorker = (): Worker => new Worker(new URL('./picture-worker.ts', import.meta.url), { type: 'module' });

function inWorker(order: PictureOrder): Promise<Blob | undefined> {
  const worker = idle.pop() ?? newWorker();
  return new Promise((resolve) => {
    const giveUp = (): void => {
      worker.terminate();
      resolve(undefined);
    };
    const timer = setTimeout(() => {
      logError('Decoding a picture', `${order.name} took more than ${LIMIT_MS} ms.`);
      giveUp();
    }, LIMIT_MS);
    worker.onerror = (event) => {
      // An ErrorEvent goes on to the window, where it is logged.
      if (!(event instanceof ErrorEvent)) logError('Starting the picture worker', 'Its script did not load.');
      clearTimeout(timer);
      giveUp();
    };
    worker.onmessage = ({ data }) => {
      clearTimeout(timer);
      clearTimeout(idleTimer);
      idle.push(worker);
      idleTimer = window.setTimeout(() => {
        for (const each of idle.splice(0)) each.terminate();
      }, IDLE_MS);
      resolve(data);
    };
    worker.postMessage(order);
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
      video.onerror = () => reject(new Error(`The film cannot be played: ${video.error?.message}`));
      setTimeout(() => reject(new Error('The film took too long to load.')), LIMIT_MS);
    });
    return await createImageBitmap(video);
  } finally {
    release(video);
  }
}

let running = 0;
const waiting: Record<'urgent' | 'usual', (() => void)[]> = { urgent: [], usual: [] };

async function inTurn<T>(priority: keyof typeof waiting, signal: AbortSignal, work: () => Promise<T>): Promise<T> {
  if (running >= AT_ONCE) await new Promise<void>((start) => waiting[priority].push(start));
  else running++;
  try {
    signal.throwIfAborted();
    return await work();
  } finally {
    const next = waiting.urgent.shift() ?? waiting.usual.shift();
    if (next) next();
    else running--;
  }
}

interface Wish {
  side: number;
  /** What is scrolled away before its turn costs nothing: the promise then rejects. */
  signal: AbortSignal;
  isUrgent?: boolean;
  /** Asks for no more than the small picture that a camera embeds. */
  isEmbedded?: boolean;
}

/** Undefined if the file has none, or none can be made. */
export function pictureOf(row: Row, { side, signal, isUrgent, isEmbedded }: Wish): Promise<Blob | undefined> {
  const address = addressOf(row);
  const kind = isEmbedded ? 'embedded' : pictureSourceOf(row.name);
  const make = async (): Promise<Blob | undefined> => {
    const source =
      kind === 'film'
        ? await frameOf(address)
        : kind === 'pdf'
          ? await (await import('./pdf.ts')).firstPageOf(address, side)
          : kind;
    return source && inWorker({ source, address, name: row.name, side });
  };
  return inTurn(isUrgent ? 'urgent' : 'usual', signal, () =>
    make().catch((error) => void logFirst(`Making a picture of a ${kind}`, error)),
  );
}
