import { type ReactNode, useState } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import type { Row } from '../../../shared/contract.ts';
import { KindIcon } from '../../ui/KindIcon.tsx';
import { addressOf } from '../list/thumbnails.ts';

export function Unshown({ row }: { row: Row }): ReactNode {
  return (
    <>
      <KindIcon row={row} size={88} />
      <p>This file is damaged, too large or in a format that cannot be shown.</p>
    </>
  );
}

export function Picture({ row }: { row: Row }): ReactNode {
  const [failed, setFailed] = useState<string>();
  const address = addressOf(row);
  if (failed === address) return <Unshown row={row} />;
  return <img src={address} alt={printable(row.name)} draggable={false} onError={() => setFailed(address)} />;
}
