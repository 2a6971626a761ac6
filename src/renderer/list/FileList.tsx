import { type CSSProperties, type ReactNode, useEffect, useEffectEvent, useLayoutEffect, useRef } from 'react';
import { printable } from '../../engine/names/letters.ts';
import type { Snapshot } from '../../shared/contract.ts';
import { countOf } from '../../shared/ranges.ts';
import { runCommand } from '../commands/run.ts';
import { loadRows } from '../state/refresh.ts';
import { focusList, get, LIST_ID, type ScrollRequest, useStore, viewport } from '../state/store.ts';
import { gridTemplate } from './columns.ts';
import { FileRow, rowId } from './FileRow.tsx';
import { Header } from './Header.tsx';
import { onListKey } from './list-keys.ts';
import { contentOfSlot, ROW_HEIGHT, slotOfRow } from './slots.ts';
import { type Drag, useRowDrag } from './use-row-drag.ts';
import { useScroller } from './use-scroller.ts';

const NO_GROUPS: Snapshot['groups'] = [];
const PAGE = 50;

function DragGhost({ drag }: { drag: Drag }): ReactNode {
  const { selection, rows, cursor } = get();
  const count = countOf(selection);
  return (
    <div aria-hidden className="ghost" style={{ left: drag.x + 14, top: drag.y + 10 }}>
      {drag.into && 'Into this folder: '}
      {count > 1 ? `${count.toLocaleString()} items` : printable(rows.get(cursor)?.name ?? '')}
    </div>
  );
}

export function FileList(): ReactNode {
  const { snapshot, cursor, isBusy, scroll, preferences, rows } = useStore();
  const { groups = NO_GROUPS, total = 0, revision } = snapshot ?? {};
  const element = useRef<HTMLDivElement>(null);
  const scroller = useScroller(element, total + groups.length);
  const { drag, onMouseDown } = useRowDrag(element, scroller);
  const visibleHeight = (): number => (element.current?.clientHeight ?? 0) - ROW_HEIGHT;

  const noteViewport = (): void => {
    viewport.top = contentOfSlot(groups, Math.floor(scroller.offset() / ROW_HEIGHT)).row;
    viewport.rowsPerPage = Math.max(1, Math.floor(visibleHeight() / ROW_HEIGHT) - 1);
  };
  const obey = useEffectEvent(({ top, keepOffset, reveal }: ScrollRequest) => {
    let offset = scroller.offset();
    const offsetOf = (row: number): number => slotOfRow(groups, row) * ROW_HEIGHT;
    if (top !== undefined) offset = top === 0 ? 0 : offsetOf(top) + (keepOffset ? offset % ROW_HEIGHT : 0);
    if (reveal !== undefined)
      offset = Math.max(
        Math.min(offset, reveal === 0 ? 0 : offsetOf(reveal)),
        offsetOf(reveal) + ROW_HEIGHT - visibleHeight(),
      );
    if (offset !== scroller.offset()) scroller.scrollTo(offset);
    noteViewport();
  });
  useLayoutEffect(() => obey(scroll), [scroll]);
  useEffect(focusList, []);

  // A page on either side is loaded ahead, so that holding an arrow key never meets a blank row.
  const [firstPage, lastPage] = [scroller.slots[0], scroller.slots.at(-1)].map((slot) =>
    Math.floor(contentOfSlot(groups, slot ?? 0).row / PAGE),
  );
  useEffect(() => {
    const start = Math.max(0, firstPage - 1) * PAGE;
    const wanted = Array.from(
      { length: Math.max(0, Math.min(total, (lastPage + 2) * PAGE) - start) },
      (_, at) => start + at,
    );
    const missing = wanted.filter((row) => !get().rows.has(row));
    if (revision !== undefined && missing.length > 0)
      void loadRows(missing[0], missing[missing.length - 1] - missing[0] + 1);
  }, [firstPage, lastPage, revision, total]);

  const slots = total === 0 ? [] : [...new Set([...scroller.slots, slotOfRow(groups, cursor)])].sort((a, b) => a - b);
  const topOf = (slot: number): number => {
    const top = (slot - scroller.skipped) * ROW_HEIGHT;
    return top > scroller.height ? -ROW_HEIGHT * 3 : top;
  };
  return (
    <div
      ref={element}
      id={LIST_ID}
      role="grid"
      aria-label="Files"
      aria-rowcount={total + groups.length + 1}
      aria-multiselectable
      aria-busy={isBusy || Boolean(snapshot?.progress)}
      aria-activedescendant={rows.has(cursor) ? rowId(cursor) : undefined}
      tabIndex={0}
      className="list"
      data-dragging={drag && true}
      style={{ '--columns': gridTemplate(preferences) } as CSSProperties}
      onKeyDown={onListKey}
      onMouseDown={onMouseDown}
      onDoubleClick={(event) => (event.target as HTMLElement).closest('[data-row]') && runCommand('open')}
      onScroll={() => {
        scroller.onScroll();
        noteViewport();
      }}
    >
      <Header />
      <div className="slots" style={{ height: scroller.height }}>
        {slots.map((slot) => {
          const { row, heading } = contentOfSlot(groups, slot);
          if (heading === undefined) return <FileRow key={slot} index={row} slot={slot} top={topOf(slot)} />;
          return (
            <div key={slot} role="row" aria-rowindex={slot + 2} className="heading" style={{ top: topOf(slot) }}>
              <span role="gridcell">{heading}</span>
            </div>
          );
        })}
        {drag?.slot !== undefined && <div className="drop-line" style={{ top: Math.max(2, topOf(drag.slot)) }} />}
      </div>
      {drag?.into && (
        <div
          className="drop-target"
          style={{
            left: drag.into.box.x,
            top: drag.into.box.y,
            width: drag.into.box.width,
            height: drag.into.box.height,
          }}
        />
      )}
      {drag && <DragGhost drag={drag} />}
    </div>
  );
}
