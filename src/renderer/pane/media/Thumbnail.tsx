import { Play } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useReducer } from 'react';
import { fallBackTo } from '../../../engine/log.ts';
import type { Row } from '../../../shared/contract.ts';
import { isHeif, pictureSourceOf, previewMimeTypeOf } from '../../../shared/previews.ts';
import { useApp } from '../../app/store.ts';
import { KindIcon } from '../../ui/KindIcon.tsx';
import { tileWidth } from '../list/geometry.ts';
import { fileUrlOf, pictureOf } from './pictures.ts';
import { storedThumbnail, storeThumbnail } from './thumbnail-store.ts';

const MAX_THUMBNAILS_IN_MEMORY = 1500;
/** Thumbnails are made in only these sizes, in pixels, so that most changes of the tile size need no new thumbnails. */
const THUMBNAIL_SIDES = [256, 512, 1024];
/** A replaced thumbnail stays valid this long, because it can be on screen until the new thumbnail is decoded. */
const REVOKE_DELAY_MS = 5000;

interface CachedThumbnail {
  /** A blob URL, or null if no thumbnail can be made. */
  url: string | null;
  /** The size that the thumbnail was made for. It is 0 for a camera's embedded thumbnail, which is only a stand-in. */
  side: number;
}

/** The thumbnails in memory, by the URL of their file, oldest first. */
const cache = new Map<string, CachedThumbnail>();

function removeFromCache(fileUrl: string): void {
  const url = cache.get(fileUrl)?.url;
  if (url) setTimeout(() => URL.revokeObjectURL(url), REVOKE_DELAY_MS);
  cache.delete(fileUrl);
}

function addToCache(fileUrl: string, blob: Blob | undefined, side: number): void {
  removeFromCache(fileUrl);
  if (cache.size >= MAX_THUMBNAILS_IN_MEMORY) {
    const [oldest] = cache.keys();
    removeFromCache(oldest);
  }
  cache.set(fileUrl, { url: blob ? URL.createObjectURL(blob) : null, side });
}

/** Puts a file's thumbnail into `cache`, and calls `onChange` each time that there is a better picture to show. */
async function loadThumbnail(row: Row, side: number, signal: AbortSignal, onChange: () => void): Promise<void> {
  const fileUrl = fileUrlOf(row);
  const storeKey = `${side} ${fileUrl}`;
  let blob = await storedThumbnail(storeKey);
  if (!blob && !cache.has(fileUrl) && (previewMimeTypeOf(row.name) === 'image/jpeg' || isHeif(row.name))) {
    // Cameras store a small thumbnail inside each photo. It is quick to read, so show it until a sharp one is ready.
    const embedded = await pictureOf(row, { maxSide: side, signal, isUrgent: true, isEmbedded: true });
    if (embedded) {
      addToCache(fileUrl, embedded, 0);
      onChange();
    }
    // The thumbnail inside a HEIC file is already sharp enough for the smallest of `THUMBNAIL_SIDES`.
    if (isHeif(row.name) && side === THUMBNAIL_SIDES[0]) blob = embedded;
  }
  if (!blob) {
    blob = await pictureOf(row, { maxSide: side, signal });
    if (blob) storeThumbnail(storeKey, blob);
  }
  // Do not cache a failure if a smaller thumbnail exists, or after an abort. An abort can mean that the user has left
  // the folder. The window may read only files in open folders, so even a good file then fails.
  if (!blob && (signal.aborted || cache.get(fileUrl)?.url)) return;
  addToCache(fileUrl, blob, side);
  onChange();
}

/** The picture on a tile. It shows an icon while the thumbnail loads, and for items that have no thumbnail. */
export function Thumbnail({ row }: { row: Row }): ReactNode {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const neededSide = tileWidth(useApp((state) => state.preferences.tileSize)) * devicePixelRatio;
  const side = THUMBNAIL_SIDES.find((candidate) => candidate >= neededSide) ?? Math.max(...THUMBNAIL_SIDES);
  const fileUrl = fileUrlOf(row);
  const kind = row.isFolder || row.isBeingCopied || row.isInCloud ? undefined : pictureSourceOf(row.name);
  const isSvg = kind && previewMimeTypeOf(row.name) === 'image/svg+xml';
  const startLoading = useEffectEvent((signal: AbortSignal): void => {
    if (kind && !isSvg && (cache.get(fileUrl)?.side ?? 0) < side)
      loadThumbnail(row, side, signal, redraw).catch(fallBackTo(undefined, 'Loading a thumbnail'));
  });
  // biome-ignore lint/correctness/useExhaustiveDependencies: load again when the file or the needed size changes.
  useEffect(() => {
    const loading = new AbortController();
    startLoading(loading.signal);
    return () => loading.abort();
  }, [fileUrl, side, kind]);
  const cached = cache.get(fileUrl);
  // An SVG needs no thumbnail, so the file itself is shown. It is in the cache only if showing it has failed.
  const url = isSvg && !cached ? fileUrl : cached?.url;
  const giveUp = (): void => {
    // Cache the failure with the size `Infinity`, so that the thumbnail is not tried again at a larger size.
    addToCache(fileUrl, undefined, Infinity);
    redraw();
  };
  return (
    <span className="thumbnail">
      {url ? (
        <img src={url} alt="" draggable={false} data-rough={cached?.side === 0 || undefined} onError={giveUp} />
      ) : (
        <KindIcon row={row} size={64} />
      )}
      {url && kind === 'film' && <Play size={22} className="play" />}
    </span>
  );
}
