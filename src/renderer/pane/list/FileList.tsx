import { type CSSProperties, type ReactNode, useRef } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { useApp } from '../../app/store.ts';
import { usePane, useViewState } from '../context.ts';
import { DropLine } from '../drag/DragMarks.tsx';
import { useDrag } from '../drag/drag-state.ts';
import { useDropZone } from '../drag/drop-targets.ts';
import { gridTemplate, isProseColumn, shownColumns } from './columns.ts';
import { FileRow, rowId } from './FileRow.tsx';
import { SLOT_HEIGHT } from './geometry.ts';
import { Header } from './Header.tsx';
import { onListKey } from './list-keys.ts';
import { onListMouseDown } from './list-mouse.ts';
import { useCounts } from './use-counts.ts';
import { useGeometry } from './use-geometry.ts';
import { useProse } from './use-prose.ts';
import { useScroller } from './use-scroller.ts';
import { useRowsAround, useViewport } from './use-viewport.ts';

export function FileList(): ReactNode {
  const pane = usePane();
  const preferences = useApp((state) => state.preferences);
  const { snapshot, cursor, isBusy, layout, hasCursorRow, isRenaming, hasPositions, template } = useViewState(
    useShallow((state) => ({
      snapshot: state.snapshot,
      cursor: state.cursor,
      isBusy: state.isBusy,
      layout: state.layout,
      hasCursorRow: state.rows.has(state.cursor),
      isRenaming: state.renaming !== undefined,
      hasPositions: state.rows.get(state.cursor)?.position !== undefined,
      template: gridTemplate(state, preferences),
    })),
  );
  const columns = useViewState(useShallow((state) => shownColumns(state, preferences)));
  const { groups = [], total = 0 } = snapshot ?? {};
  const element = useRef<HTMLDivElement>(null);
  const geometry = useGeometry(element);
  const leastSlots = useViewState((state) => state.leastSlots ?? 0);
  const scroller = useScroller(element, Math.max(geometry.slots, leastSlots));
  const noteViewport = useViewport(element, geometry, scroller);
  const isDragging = useDrag(({ drag }) => drag?.source?.view === pane.view);
  useDropZone(pane, element, geometry, scroller);

  const [firstSlot = 0, lastSlot = 0] = [scroller.slots[0], scroller.slots.at(-1)];
  const [first, end] = [geometry.lineAt(firstSlot).start, geometry.lineAt(lastSlot).end];
  useRowsAround(first, end);
  useProse(layout !== 'thumbnails' && columns.some(isProseColumn), first, end);

  useCounts(layout !== 'thumbnails' && columns.includes('size'), first, end);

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
        // The row that is being renamed keeps its field, whatever arrives above it.
        node: (
          <FileRow
            key={isRenaming && row === cursor ? 'renaming' : row}
            row={row}
            index={index}
            top={topOf(slot)}
            column={column}
            columns={columns}
          />
        ),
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
    // biome-ignore lint/a11y/noStaticElementInteractions lint/a11y/useAriaPropsSupportedByRole: either role is a grid.
    <div
      ref={element}
      id={pane.listId}
      role={snapshot?.outline ? 'treegrid' : 'grid'}
      aria-label="Files"
      aria-rowcount={total + groups.length + 1}
      aria-multiselectable
      aria-busy={isBusy || Boolean(snapshot?.progress) || snapshot?.search?.state === 'running'}
      aria-activedescendant={hasCursorRow ? rowId(pane, cursor) : undefined}
      tabIndex={0}
      className="list"
      data-layout={layout}
      data-dragging={isDragging || undefined}
      data-positions={hasPositions || undefined}
      style={
        {
          '--columns': template,
          '--per-line': geometry.perLine,
          '--line-height': `${geometry.lineSlots * SLOT_HEIGHT}px`,
          '--digits': snapshot?.positionLength,
        } as CSSProperties
      }
      onKeyDown={(event) => onListKey(pane, event)}
      onMouseDown={(event) => onListMouseDown(pane, event)}
      onDoubleClick={(event) =>
        (event.target as HTMLElement).closest('.twisty, [data-row]')?.matches('[data-row]') && pane.command('open')
      }
      onScroll={() => {
        scroller.onScroll();
        noteViewport();
      }}
    >
      <Header columns={columns} />
      <div className="slots" style={{ height: scroller.height }}>
        {items.sort((a, b) => a.index - b.index).map(({ node }) => node)}
        <DropLine topOf={topOf} />
      </div>
    </div>
  );
}
