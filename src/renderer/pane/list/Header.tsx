import { ArrowDown, ArrowUp } from 'lucide-react';
import { memo, type PointerEvent, type ReactNode } from 'react';
import { getApp, setApp, setPreferences } from '../../app/store.ts';
import { usePane, useView, useViewState } from '../context.ts';
import { keysOf, sortByColumn } from '../view/sorting.ts';
import { COLUMNS, type ColumnId, columnHeaderOf } from './columns.ts';

const MIN_COLUMN_WIDTH = 60;
const MAX_COLUMN_WIDTH = 2000;

const widthOf = (cell: Element | null | undefined): number => cell?.getBoundingClientRect().width ?? MIN_COLUMN_WIDTH;

/** Resizes a column while the user drags its edge. The widths are saved when the drag ends. */
function startResize(event: PointerEvent<HTMLElement>, id: string): void {
  const handle = event.currentTarget;
  const startWidth = widthOf(handle.parentElement);
  const startX = event.clientX;
  // Give the Name column a fixed width too. If it kept stretching, the dragged edge would not follow the pointer.
  const nameWidth = widthOf(handle.closest('[role=row]')?.firstElementChild);
  handle.setPointerCapture(event.pointerId);
  handle.onpointermove = ({ clientX }) => {
    const { preferences } = getApp();
    const width = Math.round(Math.max(MIN_COLUMN_WIDTH, Math.min(startWidth + clientX - startX, MAX_COLUMN_WIDTH)));
    const columnWidths = { ...preferences.columnWidths, name: nameWidth, [id]: width };
    setApp({ preferences: { ...preferences, columnWidths } });
  };
  handle.onlostpointercapture = () => {
    handle.onpointermove = null;
    setPreferences({ columnWidths: getApp().preferences.columnWidths });
  };
}

/** The row of column headers. A click on a header sorts by its column. */
export const Header = memo(function Header({ columns }: { columns: ColumnId[] }): ReactNode {
  const pane = usePane();
  const view = useView();
  const hasFolderColumn = useViewState((state) => Boolean(state.snapshot?.search) && state.layout !== 'thumbnails');
  const keys = keysOf(useViewState((state) => state.spec));
  const fixedColumns = hasFolderColumn ? (['name', 'folder'] as const) : (['name'] as const);
  return (
    <div role="row" aria-rowindex={1} className="row header">
      {[...fixedColumns, ...columns].map((id) => {
        const keyIndex = keys.findIndex(({ key }) => key === id);
        const isSortKey = keyIndex >= 0;
        const direction = keys[keyIndex]?.direction === 'desc' ? 'descending' : 'ascending';
        const align = id === 'name' || id === 'folder' ? undefined : COLUMNS[id].align;
        const Arrow = direction === 'descending' ? ArrowDown : ArrowUp;
        return (
          <div
            key={id}
            role="columnheader"
            className={`cell ${id}`}
            data-align={align}
            aria-sort={keyIndex === 0 ? direction : undefined}
          >
            {id === 'words' ? (
              <span className="plain">{columnHeaderOf(id, view)}</span>
            ) : (
              <button
                type="button"
                tabIndex={-1}
                data-sorted={isSortKey || undefined}
                onClick={(event) => {
                  sortByColumn(pane.view, id, event.shiftKey);
                  pane.focusList();
                }}
              >
                {columnHeaderOf(id, view)}
                {isSortKey && <Arrow size={13} />}
                {isSortKey && keys.length > 1 && <sup aria-hidden>{keyIndex + 1}</sup>}
              </button>
            )}
            <span
              aria-hidden
              className="resizer"
              onPointerDown={(event) => startResize(event, id)}
              onDoubleClick={() => setPreferences({ columnWidths: {} })}
            />
          </div>
        );
      })}
    </div>
  );
});
