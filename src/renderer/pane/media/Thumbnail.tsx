import { Play } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useReducer } from 'react';
import { fallBackTo } from '../../../engine/log.ts';
import type { Row } from '../../../shared/contract.ts';
import { isHeif, pictureSourceOf, previewTypeOf } from '../../../shared/previews.ts';
import { useApp } from '../../app/store.ts';
import { KindIcon } from '../../ui/KindIcon.tsx';
import { tileOf } from '../list/geometry.ts';
import { addressOf, pictureOf } from './pictures.ts';
import { storedThumbnail, storeThumbnail } from './thumbnail-store.ts';

const KEPT_IN_MEMORY = 1500;
/** Thumbnails come in few sizes, so that most changes of the tiles' size make none anew. */
const SIDES = [256, 512, 1024];

/** By a file's address: that of its thumbnail, or null if none can be made, and the size that it was made for. */
const known = new Map<string, { source: string | null; side: number }>();

function remember(address: string, blob: Blob | undefined, side: number): void {
  const [oldest] = known.size >= KEPT_IN_MEMORY && !known.has(address) ? known.keys() : [address];
  const { source } = known.get(oldest) ?? {};
  // It may still be on screen until its successor is decoded.
  if (source) setTimeout(() => URL.revokeObjectURL(source), 5000);
  known.delete(oldest);
  known.set(address, { source: blob ? URL.createObjectURL(blob) : null, side });
}

/** The small picture that a camera embeds stands in until the sharp one is made. A HEIC's is sharp at the least size. */
async function load(row: Row, side: number, signal: AbortSignal, onNews: () => void): Promise<void> {
  const address = addressOf(row);
  const key = `${side} ${address}`;
  let blob = await storedThumbnail(key);
  if (!blob && !known.has(address) && (previewTypeOf(row.name) === 'image/jpeg' || isHeif(row.name))) {
    const small = await pictureOf(row, { side, signal, isUrgent: true, isEmbedded: true });
    if (small) remember(address, small, 0);
    if (small) onNews();
    if (isHeif(row.name) && side === SIDES[0]) blob = small;
  }
  if (!blob) {
    blob = await pictureOf(row, { side, signal });
    if (blob) storeThumbnail(key, blob);
  }
  // Leaving the folder makes its files out of bounds, which says nothing about them.
  if (!blob && (signal.aborted || known.get(address)?.source)) return;
  remember(address, blob, side);
  onNews();
}

export function Thumbnail({ row }: { row: Row }): ReactNode {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const { width } = tileOf(useApp((state) => state.preferences.tileSize));
  const side = SIDES.find((each) => each >= width * devicePixelRatio) ?? SIDES[2];
  const address = addressOf(row);
  const kind = row.isFolder || row.isArriving || row.isInCloud ? undefined : pictureSourceOf(row.name);
  const isDrawing = kind && previewTypeOf(row.name) === 'image/svg+xml';
  const start = useEffectEvent((signal: AbortSignal): void => {
    if (kind && !isDrawing && (known.get(address)?.side ?? 0) < side)
      load(row, side, signal, redraw).catch(fallBackTo(undefined, 'Loading a thumbnail'));
  });
  // biome-ignore lint/correctness/useExhaustiveDependencies: these say which picture is wanted.
  useEffect(() => {
    const showing = new AbortController();
    start(showing.signal);
    return () => showing.abort();
  }, [address, side, kind]);
  const source = isDrawing && !known.has(address) ? address : known.get(address)?.source;
  const giveUp = (): void => {
    remember(address, undefined, Infinity);
    redraw();
  };
  return (
    <span className="thumbnail">
      {source ? (
        <img
          src={source}
          alt=""
          draggable={false}
          data-rough={known.get(address)?.side === 0 || undefined}
          onError={giveUp}
        />
      ) : (
        <KindIcon row={row} size={64} />
      )}
      {source && kind === 'film' && <Play size={22} className="play" />}
    </span>
  );
}
