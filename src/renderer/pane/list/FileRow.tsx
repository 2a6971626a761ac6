import { ChevronRight, GripVertical, Pin } from 'lucide-react';
import { type CSSProperties, memo, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { printable } from '../../../engine/names/letters.ts';
import { suffixOf } from '../../../engine/names/split.ts';
import { translate } from '../../../messages/translate.ts';
import type { Row } from '../../../shared/contract.ts';
import { includes } from '../../../shared/ranges.ts';
import { useApp } from '../../app/store.ts';
import { KindIcon } from '../../ui/KindIcon.tsx';
import { usePane, useViewState } from '../context.ts';
import { Thumbnail } from '../media/Thumbnail.tsx';
import type { Pane } from '../pane.ts';
import { COLUMNS, type ColumnId, sortedColumns } from './columns.ts';
import { RenameField } from './RenameField.tsx';

export const rowId = ({ id }: Pane, row: number): string => `row-${id}-${row}`;

const NOTES = {
  arriving: ['Copying…', 'It is on its way here.'],
  new: ['Not placed yet', 'It came after this folder was arranged. Drag it where it belongs.'],
  automatic: ['Automatic', 'It is not in the saved order, and follows by its name.'],
};

function noteOf({ isArriving, placing, tree }: Row): { kind: string; label: string; detail: string } | undefined {
  if (tree?.fault)
    return { kind: 'fault', label: tree.isOpen ? 'Check its order' : 'Does not open', detail: translate(tree.fault) };
  const kind = isArriving ? 'arriving' : placing;
  return kind && { kind, label: NOTES[kind][0], detail: NOTES[kind][1] };
}

/** What the marks on a row say, for screen readers. */
function descriptionOf(item: Row): string | undefined {
  const note = noteOf(item);
  const parts = [
    item.position && `Position ${item.position}`,
    note && (note.kind === 'fault' ? note.detail : note.label),
    item.marker && `New items go ${item.marker}`,
    item.isCut && 'Cut',
  ];
  return parts.filter(Boolean).join(', ') || undefined;
}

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
  const pane = usePane();
  const { item, prose, count, isSelected, isCursor, isRenaming, isTile, captionColumn } = useViewState(
    useShallow((state) => ({
      item: state.rows.get(row),
      prose: state.prose.get(state.rows.get(row)?.path ?? ''),
      count: state.rows.get(row)?.isFolder ? state.counts.get(state.rows.get(row)?.path ?? '') : undefined,
      isSelected: includes(state.selection, row),
      isCursor: state.cursor === row,
      isRenaming: state.renaming !== undefined && state.renaming.path === state.rows.get(row)?.path,
      isTile: state.layout === 'thumbnails',
      captionColumn: state.layout === 'thumbnails' ? sortedColumns(state).at(0) : undefined,
    })),
  );
  const suffixLabels = useApp((state) => state.preferences.suffixLabels);
  if (!item) return null;

  const Mark = item.isPinned ? Pin : GripVertical;
  const [note, { tree }, values] = [noteOf(item), item, { ...item, ...prose, count }];
  return (
    <div
      role="row"
      id={rowId(pane, row)}
      aria-rowindex={index}
      aria-selected={isSelected}
      aria-level={tree && tree.depth + 1}
      aria-posinset={tree && tree.index + 1}
      aria-setsize={tree?.siblings}
      aria-expanded={item.isFolder ? tree?.isOpen : undefined}
      aria-description={descriptionOf(item)}
      className={isTile ? 'tile item' : 'row item'}
      data-row={row}
      data-drop={item.isFolder ? item.path : undefined}
      data-cursor={isCursor || undefined}
      data-pinned={item.isPinned || undefined}
      data-context={tree?.isContext || undefined}
      data-note={note?.kind}
      data-dimmed={item.isCut || item.isArriving || undefined}
      style={{ top, '--column': isTile ? column : undefined, '--depth': tree?.depth } as CSSProperties}
    >
      {item.position && (
        <span aria-hidden className="position">
          {item.position}
        </span>
      )}
      <div role="rowheader" className="cell name">
        {tree && item.isFolder && (
          <span aria-hidden className="twisty">
            <ChevronRight size={14} />
          </span>
        )}
        {!item.position && !tree && (
          <Mark size={14} className="mark" visibility={item.subfolder === undefined ? undefined : 'hidden'} />
        )}
        {isTile ? <Thumbnail row={item} /> : <KindIcon row={item} size={16} />}
        {isRenaming ? (
          <RenameField row={item} />
        ) : (
          <bdi title={printable((item.subfolder ?? '') + item.name)}>{printable(item.name)}</bdi>
        )}
        {tree && item.isPinned && <Pin size={14} className="mark" />}
        {suffixLabels && !isTile && (
          <span aria-hidden className="label" data-text={suffixOf(item.name, item.isFolder)} />
        )}
        {note && !isRenaming && <span aria-hidden className="label note" data-text={note.label} title={note.detail} />}
      </div>
      {captionColumn && (
        <div role="gridcell" className="cell caption">
          {COLUMNS[captionColumn].text(item)}
        </div>
      )}
      {!isTile && item.subfolder !== undefined && (
        <div role="gridcell" className="cell folder">
          <bdi>{printable(item.subfolder.slice(0, -1))}</bdi>
        </div>
      )}
      {!isTile &&
        columns.map((id) => (
          <div key={id} role="gridcell" className={`cell ${id}`}>
            {item.isArriving ? '' : COLUMNS[id].text(values)}
          </div>
        ))}
      {item.marker && (
        <div aria-hidden className="rest-marker" data-side={item.marker}>
          <span>New items go here</span>
        </div>
      )}
    </div>
  );
});
