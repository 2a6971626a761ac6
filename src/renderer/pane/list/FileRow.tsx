import { ChevronRight, GripVertical, Pin } from 'lucide-react';
import { type CSSProperties, memo, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { printable } from '../../../engine/names/letters.ts';
import { suffixOf } from '../../../engine/names/split.ts';
import { t, translate } from '../../../messages/translate.ts';
import type { Row } from '../../../shared/contract.ts';
import { includesRow } from '../../../shared/ranges.ts';
import { useApp } from '../../app/store.ts';
import { KindIcon } from '../../ui/KindIcon.tsx';
import { usePane, useViewState } from '../context.ts';
import { Thumbnail } from '../media/Thumbnail.tsx';
import type { Pane } from '../pane.ts';
import { COLUMNS, type ColumnId, sortedColumns } from './columns.ts';
import { RenameField } from './RenameField.tsx';

export const rowId = ({ id }: Pane, row: number): string => `row-${id}-${row}`;

/** A small label after an item's name, such as "Not placed yet". */
interface Badge {
  kind: 'error' | 'arriving' | NonNullable<Row['unlistedReason']>;
  label: string;
  tooltip: string;
}

function badgeOf({ isBeingCopied, unlistedReason, tree }: Row): Badge | undefined {
  if (tree?.problem) {
    const label = t(tree.isExpanded ? 'badge.orderError' : 'badge.cannotOpen');
    return { kind: 'error', label, tooltip: translate(tree.problem) };
  }
  const kind = isBeingCopied ? 'arriving' : unlistedReason;
  return kind && { kind, label: t(`badge.${kind}`), tooltip: t(`badge.${kind}.tooltip`) };
}

/** Describes a row's position, badge and other visual marks for screen readers. */
function ariaDescriptionOf({ position, restMarkerSide, isCut }: Row, badge: Badge | undefined): string | undefined {
  const parts = [
    position && t('row.position', { position }),
    badge?.kind === 'error' ? badge.tooltip : badge?.label,
    restMarkerSide && t(restMarkerSide === 'above' ? 'row.newItemsGoAbove' : 'row.newItemsGoBelow'),
    isCut && t('row.isCut'),
  ];
  return parts.filter(Boolean).join(', ') || undefined;
}

interface Props {
  row: number;
  /** Starts at 1, and also counts the list's header and the group headings. */
  ariaRowIndex: number;
  top: number;
  /** Only for thumbnails: the number of tiles to the left of this tile. */
  column: number;
  columns: ColumnId[];
}

/** One item, as a row of the list or as a tile among the thumbnails. */
export const FileRow = memo(function FileRow({ row, ariaRowIndex, top, column, columns }: Props): ReactNode {
  const pane = usePane();
  const { item, prose, itemCount, isSelected, isCursor, isRenaming, isTile, captionColumn } = useViewState(
    useShallow((state) => {
      const item = state.rows.get(row);
      return {
        item,
        prose: item && state.prose.get(item.path),
        itemCount: item?.isFolder ? state.itemCounts.get(item.path) : undefined,
        isSelected: includesRow(state.selection, row),
        isCursor: state.cursor === row,
        isRenaming: state.renaming !== undefined && state.renaming.path === item?.path,
        isTile: state.layout === 'thumbnails',
        captionColumn: state.layout === 'thumbnails' ? sortedColumns(state).at(0) : undefined,
      };
    }),
  );
  const suffixLabels = useApp((state) => state.preferences.suffixLabels);
  if (!item) return null;

  const HandleIcon = item.isPinned ? Pin : GripVertical;
  const { tree } = item;
  const badge = badgeOf(item);
  const cellValues = { ...item, ...prose, count: itemCount };
  return (
    <div
      role="row"
      id={rowId(pane, row)}
      aria-rowindex={ariaRowIndex}
      aria-selected={isSelected}
      aria-level={tree && tree.depth + 1}
      aria-posinset={tree && tree.indexInFolder + 1}
      aria-setsize={tree?.rowsInFolder}
      aria-expanded={item.isFolder ? tree?.isExpanded : undefined}
      aria-description={ariaDescriptionOf(item, badge)}
      className={isTile ? 'tile item' : 'row item'}
      data-row={row}
      data-drop={item.isFolder ? item.path : undefined}
      data-cursor={isCursor || undefined}
      data-pinned={item.isPinned || undefined}
      data-context={tree?.isFilterContext || undefined}
      data-note={badge?.kind}
      data-dimmed={item.isCut || item.isBeingCopied || undefined}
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
          <HandleIcon size={14} className="mark" visibility={item.subfolder === undefined ? undefined : 'hidden'} />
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
        {badge && !isRenaming && (
          <span aria-hidden className="label note" data-text={badge.label} title={badge.tooltip} />
        )}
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
          <div key={id} role="gridcell" className={`cell ${id}`} data-align={COLUMNS[id].align}>
            {item.isBeingCopied ? '' : COLUMNS[id].text(cellValues)}
          </div>
        ))}
      {item.restMarkerSide && (
        <div aria-hidden className="rest-marker" data-side={item.restMarkerSide}>
          <span>{t('row.newItemsGoHere')}</span>
        </div>
      )}
    </div>
  );
});
