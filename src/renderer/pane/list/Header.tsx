import { ArrowDown, ArrowUp } from 'lucide-react';
import { memo, type PointerEvent, type ReactNode } from 'react';
import { getApp, setApp, setPreferences } from '../../app/store.ts';
import { usePane, useView, useViewState } from '../context.ts';
import { keysOf, sortByColumn } from '../view/sorting.ts';
import { type ColumnId, labelOf } from './columns.ts';

const MIN_WIDTH = 60;
const MAX_WIDTH = 2000;

function startResize(event: PointerEvent<HTMLElement>, id: string): void {
  const handle = event.currentTarget;
  const widthOf = (cell: Element | null | undefined): number => cell?.getBoundingClientRect().width ?? MIN_WIDTH;
  const start = widthOf(handle.parentElement) - event.clientX;
  // The name column stops stretching, or the edge would run away from the pointer.
  const name = widthOf(handle.closest('[role=row]')?.firstElementChild);
  handle.setPointerCapture(event.pointerId);
  handle.onpointermove = ({ clientX }) => {
    const { preferences } = getApp();
    const width = Math.round(Math.max(MIN_WIDTH, Math.min(start + clientX, MAX_WIDTH)));
    setApp({ preferences: { ...preferences, columnWidths: { ...preferences.columnWidths, name, [id]: width } } });
  };
  handle.onlostpointercapture = () => {
    handle.onpointermove = null;
    setPreferences({ columnWidths: getApp().preferences.columnWidths });
  };
}

export const Header = memo(function Header({ columns }: { columns: ColumnId[] }): ReactNode {
  const [pane, view] = [usePane(), useView()];
  const showsFolders = useViewState((state) => Boolean(state.snapshot?.search) && state.layout !== 'thumbnails');
  const keys = keysOf(useViewState((state) => state.spec));
  return (
    <div role="row" aria-rowindex={1} className="row header">
      {(['name', ...(showsFolders ? ['folder' as const] : []), ...columns] as const).map((id) => {
        const rank = keys.findIndex(({ key }) => key === id);
        const isDescending = keys[rank]?.direction === 'desc';
        return (
          <div
            key={id}
            role="columnheader"
            className={`cell ${id}`}
            aria-sort={rank === 0 ? (isDescending ? 'descending' : 'ascending') : undefined}
          >
            {id === 'words' ? (
              <span className="plain">{labelOf(id, view)}</span>
            ) : (
              <button
                type="button"
                tabIndex={-1}
                data-sorted={rank >= 0 || undefined}
                onClick={(event) => {
                  sortByColumn(pane.view, id, event.shiftKey);
                  pane.focusList();
                }}
              >
                {labelOf(id, view)}
                {rank >= 0 && (isDescending ? <ArrowDown size={13} /> : <ArrowUp size={13} />)}
                {rank >= 0 && keys.length > 1 && <sup aria-hidden>{rank + 1}</sup>}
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
