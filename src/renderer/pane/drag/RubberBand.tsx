import type { ReactNode } from 'react';
import { useBand } from './track-band.ts';

export function RubberBand(): ReactNode {
  const box = useBand((state) => state.box);
  return box && <div aria-hidden className="rubber-band" style={box} />;
}
