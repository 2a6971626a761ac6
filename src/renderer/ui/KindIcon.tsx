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
  Image,
  type LucideIcon,
  Music,
  Presentation,
  Unlink,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { type Kind, kindOf } from '../../engine/kinds.ts';
import type { Row } from '../../shared/contract.ts';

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

export function KindIcon({ row, size }: { row: Row; size: number }): ReactNode {
  const kind = kindOf(row.name, row.isFolder);
  const Icon = row.isBrokenLink ? Unlink : row.isLink ? (row.isFolder ? FolderSymlink : FileSymlink) : ICONS[kind];
  return <Icon size={size} strokeWidth={size > 24 ? 1 : 2} className="icon" data-kind={kind} />;
}
