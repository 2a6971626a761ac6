import { type CSSProperties, type ReactNode, useRef } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { t } from '../../../messages/translate.ts';
import { useApp } from '../../app/store.ts';
import { usePane, useViewState } from '../context.ts';
import { DropLine } from '../drag/DragOverlay.tsx';
import { useDrag } from '../drag/drag-state.ts';
import { useDropZone } from '../drag/drop-zones.ts';
import { gridTemplate, isProseColumn, shownColumns } from './columns.ts';
import { FileRow, rowId } from './FileRow.tsx';
import { UNIT_HEIGHT } from './geometry.ts';
import { Header } from './Header.tsx';
import { onListKey } from './list-keys.ts';
import { onListDoubleClick, onListMouseDown } from './list-mouse.ts';
import { useGeometry } from './use-geometry.ts';
import { useItemCounts } from './use-item-counts.ts';
import { useProse } from './use-prose.ts';
import { useScroller } from './use-scroller.ts';
import { useRowsAround, useViewport } from './use-viewport.ts';

/** A pane's items as a list, as thumbnails or as an outline. Only the rows near the screen are rendered. */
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
  const minHeightInUnits = useViewState((state) => state.minHeightInUnits ?? 0);
  const scroller = useScroller(element, Math.max(geometry.totalUnits, minHeightInUnits));
  const updateViewport = useViewport(element, geometry, scroller);
  const isDragging = useDrag(({ drag }) => drag?.source?.view === pane.view);
  useDropZone(pane, element, geometry, scroller);

  const firstUnit = scroller.visibleUnits.at(0) ?? 0;
  const lastUnit = scroller.visibleUnits.at(-1) ?? 0;
  const { start } = geometry.lineAt(firstUnit);
  const { end } = geometry.lineAt(lastUnit);
  useRowsAround(start, end);
  useProse(layout !== 'thumbnails' && columns.some(isProseColumn), start, end);
  useItemCounts(layout !== 'thumbnails' && columns.includes('size'), start, end);

  const topOf = (unit: number): number => {
    const top = (unit - scroller.skippedUnits) * UNIT_HEIGHT;
    // In a very long list, the scrolled element holds only some of the rows. If the cursor's row is below them, it
    // would make the element taller. Hide that row above the top instead.
    return top > scroller.height ? -UNIT_HEIGHT * (geometry.unitsPerLine + 2) : top;
  };
  const rows = new Set(Array.from({ length: end - start }, (_, offset) => start + offset));
  // The cursor's row is always rendered, because `aria-activedescendant` refers to it.
  if (total > 0) rows.add(cursor);
  const rowNodes = [...rows].map((row) => {
    const { unit, column, ariaRowIndex } = geometry.locate(row);
    // The row that is being renamed has a fixed React key, so that its text field survives if the row number changes.
    const key = isRenaming && row === cursor ? 'renaming' : row;
    const node = (
      <FileRow key={key} row={row} ariaRowIndex={ariaRowIndex} top={topOf(unit)} column={column} columns={columns} />
    );
    return { ariaRowIndex, node };
  });
  const headingNodes = geometry.headingsIn(firstUnit, lastUnit).map(({ heading, unit, ariaRowIndex }) => {
    const node = (
      <div
        key={`heading ${ariaRowIndex}`}
        role="row"
        aria-rowindex={ariaRowIndex}
        className="heading"
        style={{ top: topOf(unit) }}
      >
        <span role="gridcell">{heading}</span>
      </div>
    );
    return { ariaRowIndex, node };
  });
  const nodes = [...rowNodes, ...headingNodes].sort((a, b) => a.ariaRowIndex - b.ariaRowIndex).map(({ node }) => node);
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions lint/a11y/useAriaPropsSupportedByRole: both roles are grids.
    <div
      ref={element}
      id={pane.listId}
      role={snapshot?.outline ? 'treegrid' : 'grid'}
      aria-label={t('list.label')}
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
          '--per-line': geometry.itemsPerLine,
          '--line-height': `${geometry.unitsPerLine * UNIT_HEIGHT}px`,
          '--digits': snapshot?.maxPositionLength,
        } as CSSProperties
      }
      onKeyDown={(event) => onListKey(pane, event)}
      onMouseDown={(event) => onListMouseDown(pane, event)}
      onDoubleClick={(event) => onListDoubleClick(pane, event)}
      onScroll={() => {
        scroller.onScroll();
        updateViewport();
      }}
    >
      <Header columns={columns} />
      <div className="rows" style={{ height: scroller.height }}>
        {nodes}
        <DropLine topOf={topOf} />
      </div>
    </div>
  );
}
