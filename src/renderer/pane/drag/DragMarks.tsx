import type { CSSProperties, ReactNode } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { nameOf } from '../../../shared/crumbs.ts';
import { isTrash } from '../../app/store.ts';
import { usePane } from '../context.ts';
import { type Drag, useDrag } from './drag-state.ts';

export function DropLine({ topOf }: { topOf(slot: number): number }): ReactNode {
  const pane = usePane();
  const gap = useDrag(({ drag }) => (drag?.pane === pane ? drag.gap : undefined));
  return (
    gap && (
      <div
        className="drop-line"
        style={{ top: Math.max(2, topOf(gap.slot)), '--column': gap.column, '--depth': gap.depth } as CSSProperties}
      />
    )
  );
}

function labelOf({ into, gap, isCopy, source, pane }: Drag): string {
  const verb = isCopy ? 'Copy' : 'Move';
  if (into && isTrash(into.path)) return isCopy ? '' : 'Move to the trash';
  if (into) return `${verb} into “${nameOf(into.path)}”`;
  if (gap?.depth !== undefined && source && !isCopy) return `${source.label} → ${nameOf(gap.spot.folder)}`;
  return gap && (source?.view !== pane?.view || gap.depth !== undefined)
    ? `${verb} to this place`
    : (source?.label ?? '');
}

/** The frame around the folder that a drop would go into, and the label at the pointer. */
export function DragMarks(): ReactNode {
  const drag = useDrag((state) => state.drag);
  if (!drag) return null;
  const { x: left, y: top, width, height } = drag.into?.element.getBoundingClientRect() ?? {};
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
