import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { logUnlessOrdinary } from '../../../engine/log.ts';
import { printable } from '../../../engine/names/letters.ts';
import { t } from '../../../messages/translate.ts';
import type { Row } from '../../../shared/contract.ts';
import { pictureSourceOf, previewMimeTypeOf } from '../../../shared/previews.ts';
import { KindIcon } from '../../ui/KindIcon.tsx';
import { fileUrlOf, pictureOf, screenSide } from './pictures.ts';

/** Shown instead of a preview that has failed: the file's icon, and the reason. */
export function PreviewUnavailable({ row, reason }: { row: Row; reason?: string }): ReactNode {
  return (
    <>
      <KindIcon row={row} size={88} />
      <p>{reason ?? t('viewer.cannotShow')}</p>
    </>
  );
}

/** A large preview of a picture or of a song's cover. It loads only once, so give it a new `key` for each file. */
export function Picture({ row }: { row: Row }): ReactNode {
  const canBrowserDecode = previewMimeTypeOf(row.name)?.startsWith('image/');
  // The URL is undefined while the picture loads, and null if loading has failed.
  const [url, setUrl] = useState<string | null | undefined>(canBrowserDecode ? fileUrlOf(row) : undefined);
  const load = useEffectEvent((signal: AbortSignal) =>
    pictureOf(row, { maxSide: screenSide(), signal, isUrgent: true }),
  );
  useEffect(() => {
    if (canBrowserDecode) return;
    const unmounted = new AbortController();
    load(unmounted.signal).then(
      (blob) => {
        if (unmounted.signal.aborted) return;
        const blobUrl = blob ? URL.createObjectURL(blob) : null;
        if (blobUrl) unmounted.signal.onabort = () => URL.revokeObjectURL(blobUrl);
        setUrl(blobUrl);
      },
      (error) => logUnlessOrdinary('Loading a picture', error),
    );
    return () => unmounted.abort();
  }, [canBrowserDecode]);
  if (url) return <img src={url} alt={printable(row.name)} draggable={false} onError={() => setUrl(null)} />;
  // It is no error if an audio file has no cover.
  const hasFailed = url === null && pictureSourceOf(row.name) !== 'cover';
  return hasFailed ? <PreviewUnavailable row={row} /> : <KindIcon row={row} size={88} />;
}
