import { GripVertical, Pin } from 'lucide-react';
import { type CSSProperties, memo, type ReactNode } from 'react';
import { printable } from '../../engine/names/letters.ts';
import { suffixOf } from '../../engine/names/split.ts';
import { isManual } from '../../engine/spec.ts';
import { includes } from '../../shared/ranges.ts';
import { RenameField } from '../files/RenameField.tsx';
import { KindIcon } from '../KindIcon.tsx';
import { Thumbnail } from '../preview/Thumbnail.tsx';
import { useStore } from '../state/store.ts';
import { COLUMNS, type ColumnId, sortedColumns } from './columns.ts';

export const rowId = (row: number): string => `row-${row}`;

interface Props {
  row: number;
  /** Among all of the grid's rows, from 1. */
  index: number;
  top: number;
  column: number;
  columns: ColumnId[];
}

/** A line of the list, or a tile among the thumbnails. */
export const FileRow = memo(function FileRow({ row, index, top, column, columns }: Props): ReactNode {
  const item = useStore((state) => state.rows.get(row));
  const isSelected = useStore((state) => includes(state.selection, row));
  const isCursor = useStore((state) => state.cursor === row);
  const inManualOrder = useStore((state) => isManual(state.snapshot?.spec ?? {}));
  const suffixLabels = useStore((state) => state.preferences.suffixLabels);
  const isRenaming = useStore((state) => item && state.renaming?.path === item.path);
  const isTile = useStore((state) => state.layout === 'thumbnails');
  const captionColumn = useStore((state) => (isTile ? sortedColumns(state).at(0) : undefined));
  if (!item) return null;

  const Mark = item.isPlaced && !inManualOrder ? Pin : GripVertical;
  const name = printable(item.name);
  return (
    <div
      role="row"
      id={rowId(row)}
      aria-rowindex={index}
      aria-selected={isSelected}
      className={isTile ? 'tile item' : 'row item'}
      data-row={row}
      data-drop={item.isFolder ? item.path : undefined}
      data-cursor={isCursor || undefined}
      data-placed={item.isPlaced || undefined}
      style={{ top, '--column': isTile ? column : undefined } as CSSProperties}
    >
      <div role="rowheader" className="cell name">
        <Mark size={14} className="mark" visibility={item.subfolder === undefined ? undefined : 'hidden'} />
        {isTile ? <Thumbnail row={item} /> : <KindIcon row={item} size={16} />}
        {isRenaming ? (
          <RenameField row={item} />
        ) : (
          <bdi title={printable((item.subfolder ?? '') + item.name)}>{name}</bdi>
        )}
        {suffixLabels && !isTile && (
          <span aria-hidden className="label" data-text={suffixOf(item.name, item.isFolder)} />
        )}
      </div>
      {captionColumn && (
        <div role="gridcell" className="cell caption">
          {COLUMNS[captionColumn].text(item)}
        </div>
      )}
      {!isTile && item.subfolder !== undefined && (
        <div role="gridcell" className="cell">
          {printable(item.subfolder.slice(0, -1))}
        </div>
      )}
      {!isTile &&
        columns.map((id) => (
          <div key={id} role="gridcell" className={`cell ${id}`}>
            {COLUMNS[id].text(item)}
          </div>
        ))}
    </div>
  );
});
