import type { ReactNode } from 'react';
import { useRubberBand } from './track-rubber-band.ts';

export function RubberBand(): ReactNode {
  const box = useRubberBand((state) => state.box);
  return box && <div aria-hidden className="rubber-band" style={box} />;
}
