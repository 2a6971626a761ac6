import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { logUnlessOrdinary } from '../../../engine/log.ts';
import { printable } from '../../../engine/names/letters.ts';
import type { Row } from '../../../shared/contract.ts';
import { pictureSourceOf, previewTypeOf } from '../../../shared/previews.ts';
import { KindIcon } from '../../ui/KindIcon.tsx';
import { addressOf, pictureOf, screenSide } from './pictures.ts';

export function Unshown({ row, why }: { row: Row; why?: string }): ReactNode {
  return (
    <>
      <KindIcon row={row} size={88} />
      <p>{why ?? 'This file is damaged, too large or in a format that cannot be shown.'}</p>
    </>
  );
}

/** A picture or a track's cover, large. Its parent keeps one for each file. */
export function Picture({ row }: { row: Row }): ReactNode {
  const isNative = previewTypeOf(row.name)?.startsWith('image/');
  const [source, setSource] = useState<string | null | undefined>(isNative ? addressOf(row) : undefined);
  const load = useEffectEvent((signal: AbortSignal) => pictureOf(row, { side: screenSide(), signal, isUrgent: true }));
  useEffect(() => {
    if (isNative) return;
    const showing = new AbortController();
    load(showing.signal).then(
      (blob) => {
        if (showing.signal.aborted) return;
        const address = blob ? URL.createObjectURL(blob) : null;
        showing.signal.onabort = () => address && URL.revokeObjectURL(address);
        setSource(address);
      },
      (error) => logUnlessOrdinary('Loading a picture', error),
    );
    return () => showing.abort();
  }, [isNative]);
  if (source) return <img src={source} alt={printable(row.name)} draggable={false} onError={() => setSource(null)} />;
  return source === null && pictureSourceOf(row.name) !== 'cover' ? (
    <Unshown row={row} />
  ) : (
    <KindIcon row={row} size={88} />
  );
}
