import type { CSSProperties, ReactNode } from 'react';
import { printable } from '../../../engine/names/letters.ts';
import { t } from '../../../messages/translate.ts';
import { nameOf } from '../../../shared/breadcrumbs.ts';
import { isTrash } from '../../app/store.ts';
import { usePane } from '../context.ts';
import { type Drag, useDrag } from './drag-state.ts';

/** The line between two rows that shows where the dragged items would be inserted. */
export function DropLine({ topOf }: { topOf(unit: number): number }): ReactNode {
  const pane = usePane();
  const gap = useDrag(({ drag }) => (drag?.pane === pane ? drag.gap : undefined));
  if (!gap) return null;
  const style = { top: Math.max(2, topOf(gap.unit)), '--column': gap.column, '--depth': gap.depth } as CSSProperties;
  return <div className="drop-line" style={style} />;
}

/** The text beside the pointer. It says what a drop would do, or names the dragged items. */
function labelOf({ into, gap, isCopy, source, pane }: Drag): string | undefined {
  if (into && isTrash(into.path)) return isCopy ? undefined : t('drag.moveToTrash');
  if (into) return t(isCopy ? 'drag.copyInto' : 'drag.moveInto', { folder: nameOf(into.path) });
  if (!gap) return source?.label;
  const isInOutline = gap.depth !== undefined;
  if (isInOutline && source && !isCopy)
    return t('drag.itemsToFolder', { items: source.label, folder: nameOf(gap.position.folder) });
  if (isInOutline || source?.view !== pane?.view) return t(isCopy ? 'drag.copyHere' : 'drag.moveHere');
  return source?.label;
}

/** Draws the label beside the pointer, and a frame around the folder that would receive the drop. */
export function DragOverlay(): ReactNode {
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
