import {
  File,
  FileArchive,
  FileBraces,
  FileCode,
  FileSpreadsheet,
  FileSymlink,
  FileText,
  FileType,
  Film,
  Folder,
  FolderSymlink,
  GripVertical,
  Image,
  type LucideIcon,
  Music,
  Pin,
  Presentation,
  Unlink,
} from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { type Kind, kindOf } from '../../engine/kinds.ts';
import { printable } from '../../engine/names/letters.ts';
import { suffixOf } from '../../engine/names/split.ts';
import { isManual } from '../../engine/spec.ts';
import { includes } from '../../shared/ranges.ts';
import { RenameField } from '../files/RenameField.tsx';
import { useStore } from '../state/store.ts';
import { COLUMNS } from './columns.ts';

const ICONS: Record<Kind, LucideIcon> = {
  Folder,
  File,
  Image,
  Presentation,
  Archive: FileArchive,
  Audio: Music,
  Code: FileCode,
  Data: FileBraces,
  Document: FileText,
  Font: FileType,
  Spreadsheet: FileSpreadsheet,
  Text: FileText,
  Video: Film,
};

export const rowId = (index: number): string => `row-${index}`;

export const FileRow = memo(function FileRow({
  index,
  slot,
  top,
}: {
  index: number;
  slot: number;
  top: number;
}): ReactNode {
  const row = useStore((state) => state.rows.get(index));
  const isSelected = useStore((state) => includes(state.selection, index));
  const isCursor = useStore((state) => state.cursor === index);
  const inManualOrder = useStore((state) => isManual(state.snapshot?.spec ?? {}));
  const { columns, suffixLabels } = useStore((state) => state.preferences);
  const renaming = useStore((state) => state.renaming);
  if (!row) return null;

  const kind = kindOf(row.name, row.isFolder);
  const Icon = row.isBrokenLink ? Unlink : row.isLink ? (row.isFolder ? FolderSymlink : FileSymlink) : ICONS[kind];
  const Mark = row.isPlaced && !inManualOrder ? Pin : GripVertical;
  const name = printable(row.name);
  return (
    <div
      role="row"
      id={rowId(index)}
      aria-rowindex={slot + 2}
      aria-selected={isSelected}
      className="row item"
      data-row={index}
      data-drop={row.isFolder && !isSelected ? row.path : undefined}
      data-cursor={isCursor || undefined}
      data-placed={row.isPlaced || undefined}
      style={{ top }}
    >
      <div role="rowheader" className="cell name">
        <Mark size={14} className="mark" />
        <Icon size={16} className="icon" data-kind={kind} />
        {renaming === row.name ? (
          <RenameField name={row.name} isFolder={row.isFolder} />
        ) : (
          <bdi title={name}>{name}</bdi>
        )}
        {suffixLabels && <span aria-hidden className="label" data-text={suffixOf(row.name, row.isFolder)} />}
      </div>
      {columns.map((id) => (
        <div key={id} role="gridcell" className={`cell ${id}`}>
          {COLUMNS[id].text(row)}
        </div>
      ))}
    </div>
  );
});
