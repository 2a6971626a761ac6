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
  folder: Folder,
  file: File,
  image: Image,
  presentation: Presentation,
  archive: FileArchive,
  audio: Music,
  code: FileCode,
  data: FileBraces,
  document: FileText,
  font: FileType,
  spreadsheet: FileSpreadsheet,
  text: FileText,
  video: Film,
};

function iconOf(row: Row, kind: Kind): LucideIcon {
  if (row.isBrokenLink) return Unlink;
  if (row.isLink) return row.isFolder ? FolderSymlink : FileSymlink;
  return ICONS[kind];
}

export function KindIcon({ row, size }: { row: Row; size: number }): ReactNode {
  const kind = kindOf(row.name, row.isFolder);
  const Icon = iconOf(row, kind);
  return <Icon size={size} strokeWidth={size > 24 ? 1 : 2} className="icon" data-kind={kind} />;
}
