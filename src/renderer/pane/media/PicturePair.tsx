import type { ReactNode } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import type { Row } from '../../../shared/contract.ts';
import { Picture } from './Picture.tsx';
import { fileUrlOf } from './pictures.ts';

/** Two pictures side by side, so that the user can compare them. */
export function PicturePair({ rows }: { rows: Row[] }): ReactNode {
  return (
    <div className="pair">
      {rows.map((row) => (
        <figure key={fileUrlOf(row)}>
          <div className="stage">
            <Picture row={row} />
          </div>
          <figcaption className="one-line">
            {printable([row.position, row.name].filter(Boolean).join(' · '))}
          </figcaption>
        </figure>
      ))}
    </div>
  );
}
