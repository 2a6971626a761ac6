import { type CSSProperties, type ReactNode, useEffect, useRef } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { runCommand } from '../commands/run.ts';
import { DragMarks, DropLine } from '../drag/DragMarks.tsx';
import { useDropTargets } from '../drag/use-drop-targets.ts';
import { useFileDrop } from '../drag/use-file-drop.ts';
import { focusList, LIST_ID, useStore } from '../state/store.ts';
import { gridTemplate, shownColumns } from './columns.ts';
import { FileRow, rowId } from './FileRow.tsx';
import { SLOT_HEIGHT } from './geometry.ts';
import { Header } from './Header.tsx';
import { onListKey } from './list-keys.ts';
import { onListMouseDown } from './list-mouse.ts';
import { useGeometry } from './use-geometry.ts';
import { useScroller } from './use-scroller.ts';
import { useRowsAround, useViewport } from './use-viewport.ts';

export function FileList(): ReactNode {
  const { snapshot, cursor, isBusy, layout, hasCursorRow, template } = useStore(
    useShallow((state) => ({
      snapshot: state.snapshot,
      cursor: state.cursor,
      isBusy: state.isBusy,
      layout: state.layout,
      hasCursorRow: state.rows.has(state.cursor),
      template: gridTemplate(state),
    })),
  );
  const columns = useStore(useShallow(shownColumns));
  const { groups = [], total = 0 } = snapshot ?? {};
  const element = useRef<HTMLDivElement>(null);
  const geometry = useGeometry(element);
  const scroller = useScroller(element, geometry.slots);
  const noteViewport = useViewport(element, geometry, scroller);
  const targets = useDropTargets(element, geometry, scroller);
  const { drag } = targets;
  useFileDrop(targets);
  useEffect(focusList, []);

  const [firstSlot = 0, lastSlot = 0] = [scroller.slots[0], scroller.slots.at(-1)];
  const [first, end] = [geometry.lineAt(firstSlot).start, geometry.lineAt(lastSlot).end];
  useRowsAround(first, end);

  const topOf = (slot: number): number => {
    const top = (slot - scroller.skipped) * SLOT_HEIGHT;
    return top > scroller.height ? -SLOT_HEIGHT * (geometry.lineSlots + 2) : top;
  };
  const rows = total === 0 ? [] : [...new Set([...Array.from({ length: end - first }, (_, at) => first + at), cursor])];
  const items = [
    ...rows.map((row) => {
      const { slot, column, index } = geometry.placeOf(row);
      return {
        index,
        node: <FileRow key={row} row={row} index={index} top={topOf(slot)} column={column} columns={columns} />,
      };
    }),
    ...geometry.headingsIn(firstSlot, lastSlot).map(({ heading, slot, index }) => ({
      index,
      node: (
        <div key={`heading ${index}`} role="row" aria-rowindex={index} className="heading" style={{ top: topOf(slot) }}>
          <span role="gridcell">{heading}</span>
        </div>
      ),
    })),
  ];
  return (
    <div
      ref={element}
      id={LIST_ID}
      role="grid"
      aria-label="Files"
      aria-rowcount={total + groups.length + 1}
      aria-multiselectable
      aria-busy={isBusy || Boolean(snapshot?.progress) || snapshot?.search?.state === 'running'}
      aria-activedescendant={hasCursorRow ? rowId(cursor) : undefined}
      tabIndex={0}
      className="list"
      data-layout={layout}
      data-dragging={drag && true}
      style={{ '--columns': template, '--per-line': geometry.perLine } as CSSProperties}
      onKeyDown={onListKey}
      onMouseDown={(event) => onListMouseDown(event, targets)}
      onDoubleClick={(event) => (event.target as HTMLElement).closest('[data-row]') && runCommand('open')}
      onScroll={() => {
        scroller.onScroll();
        noteViewport();
      }}
    >
      <Header columns={columns} />
      <div className="slots" style={{ height: scroller.height }}>
        {items.sort((a, b) => a.index - b.index).map(({ node }) => node)}
        {drag?.gap && <DropLine top={topOf(drag.gap.slot)} column={drag.gap.column} />}
      </div>
      {drag && <DragMarks drag={drag} />}
    </div>
  );
}
