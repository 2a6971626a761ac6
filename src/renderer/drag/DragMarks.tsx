import type { CSSProperties, ReactNode } from 'react';
import { printable } from '../../engine/names/letters.ts';
import { nameOf } from '../../shared/crumbs.ts';
import { countOf } from '../../shared/ranges.ts';
import { counted } from '../format.ts';
import { get } from '../state/store.ts';
import type { Drag } from './use-drop-targets.ts';

export function DropLine({ top, column }: { top: number; column?: number }): ReactNode {
  return <div className="drop-line" style={{ top: Math.max(2, top), '--column': column } as CSSProperties} />;
}

function labelOf({ into, gap, copy, isForeign }: Drag): string {
  const { selection, rows, cursor } = get();
  const verb = copy ? 'Copy' : 'Move';
  if (into) return `${verb} into “${nameOf(into.path)}”`;
  if (isForeign) return gap ? `${verb} to this place` : '';
  return countOf(selection) > 1 ? counted(countOf(selection), 'item') : (rows.get(cursor)?.name ?? '');
}

/** The frame around the folder that a drop would go into, and the label at the pointer. */
export function DragMarks({ drag }: { drag: Drag }): ReactNode {
  const { x: left, y: top, width, height } = drag.into?.box ?? {};
  const label = labelOf(drag);
  return (
    <div aria-hidden>
      {drag.into && <div className="drop-target" style={{ left, top, width, height }} />}
      {label && (
        <div className="ghost" style={{ left: drag.x + 14, top: drag.y + 10 }}>
          {printable(label)}
        </div>
      )}
    </div>
  );
}
