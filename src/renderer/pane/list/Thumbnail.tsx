import { Play } from 'lucide-react';
import { type ReactNode, useEffect, useReducer } from 'react';
import type { Row } from '../../../shared/contract.ts';
import { previewTypeOf } from '../../../shared/previews.ts';
import { KindIcon } from '../../ui/KindIcon.tsx';
import { addressOf, loadThumbnail, thumbnails } from './thumbnails.ts';

export function Thumbnail({ row }: { row: Row }): ReactNode {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const type = (!row.isFolder && previewTypeOf(row.name)) || '';
  const address = addressOf(row);
  const [isVideo, isDrawing] = [type.startsWith('video/'), type === 'image/svg+xml'];
  const isWanted = (isVideo || type.startsWith('image/')) && !isDrawing && !thumbnails.has(address);
  useEffect(() => {
    const showing = new AbortController();
    if (isWanted) loadThumbnail(address, isVideo, showing.signal).then(redraw, () => undefined);
    return () => showing.abort();
  }, [address, isVideo, isWanted]);
  const source = isDrawing && !thumbnails.has(address) ? address : thumbnails.get(address);
  const giveUp = (): void => {
    thumbnails.set(address, null);
    redraw();
  };
  return (
    <span className="thumbnail">
      {source ? <img src={source} alt="" draggable={false} onError={giveUp} /> : <KindIcon row={row} size={64} />}
      {source && isVideo && <Play size={22} className="play" />}
    </span>
  );
}
