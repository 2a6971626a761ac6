// An export saves which folder and files it was made from. This file identifies them, and finds them again later.
import { driveIdAt } from '../disk/drives/drive-id.ts';
import { pathIn, realPath } from '../disk/fs/fs.ts';
import { folderIdAt, isPermanentId, renameProofIdAt, tryLstat } from '../disk/fs/identity.ts';
import { addToList } from '../engine/group-by.ts';
import { type ExportItem, filesIn } from './format.ts';
import { type ExportPlan, pathFrom } from './plan.ts';
import type { RecordEntry, RecordedFolder, RecordedSource } from './record.ts';

/** Folders on FAT have no id of their own. There, the drive's id tells two camera cards at the same path apart. */
export function toRecordedFolder(path: string): RecordedFolder {
  const id = folderIdAt(path);
  if (id !== undefined && isPermanentId(id)) return { id, path: realPath(path) };
  return { id: `${id} on ${driveIdAt(path)}`, path: id === undefined ? path : realPath(path) };
}

/** A folder with a permanent id is still the same folder after a rename. */
export const isSameFolder = (a: RecordedFolder, b: RecordedFolder): boolean =>
  a.id === b.id && (isPermanentId(a.id) || a.path === b.path);

/** The id of the file that a path leads to, through any links. Undefined if there is no such file. */
function fileIdAt(path: string, stats = tryLstat(path, true)): string | undefined {
  return stats?.isFile() ? renameProofIdAt(path, stats) : undefined;
}

export const toRecordedSource = (folder: string, { path, stats }: ExportItem): RecordedSource => ({
  path: pathFrom(folder, path),
  id: fileIdAt(path, stats),
});

/** Tells whether the original files that went into earlier exports of a folder still exist. */
export class SourceFinder {
  private readonly plan: ExportPlan;
  private readonly recordedPathsById = new Map<string | undefined, string[]>();
  /** The ids of the files that are exported now. They are read when they are first needed. */
  private currentIds: Set<string | undefined> | undefined;

  constructor(plan: ExportPlan, entries: RecordEntry[]) {
    this.plan = plan;
    for (const { id, path } of entries.flatMap(({ sources }) => sources)) addToList(this.recordedPathsById, id, path);
  }

  exists(source: RecordedSource): boolean {
    return this.isAtRecordedPath(source) || this.isRenamed(source);
  }

  /**
   * Whether the original file is still at its old path. Many editors save by replacing the file, so a file with a new
   * id counts too. The exception is another exported file that was renamed to this path.
   */
  private isAtRecordedPath({ path, id }: RecordedSource): boolean {
    const currentId = fileIdAt(path.split('/').reduce(pathIn, this.plan.folder));
    if (currentId === undefined) return false;
    const recordedPaths = this.recordedPathsById.get(currentId) ?? [];
    return currentId === id || recordedPaths.every((recordedPath) => recordedPath === path);
  }

  private isRenamed({ id }: RecordedSource): boolean {
    this.currentIds ??= new Set(filesIn(this.plan.items).map(({ path, stats }) => fileIdAt(path, stats)));
    return id !== undefined && this.currentIds.has(id);
  }
}
