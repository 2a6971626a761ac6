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

  /** True if the very file that was exported still exists, at its old path or under a new name. */
  exists(source: RecordedSource): boolean {
    return (source.id !== undefined && this.idAtRecordedPath(source) === source.id) || this.isRenamed(source);
  }

  /**
   * Many editors save by replacing the file, so a new file at the source's path is probably the edited source. This is
   * not assumed for another source that was renamed to that path, nor on drives without permanent ids: a camera card
   * uses the same names again for new photos.
   */
  wasProbablyEdited(source: RecordedSource): boolean {
    const currentId = this.idAtRecordedPath(source);
    const recordedPaths = this.recordedPathsById.get(currentId) ?? [];
    return isPermanentId(currentId) && recordedPaths.every((recordedPath) => recordedPath === source.path);
  }

  private idAtRecordedPath({ path }: RecordedSource): string | undefined {
    return fileIdAt(path.split('/').reduce(pathIn, this.plan.folder));
  }

  private isRenamed({ id }: RecordedSource): boolean {
    this.currentIds ??= new Set(filesIn(this.plan.items).map(({ path, stats }) => fileIdAt(path, stats)));
    return id !== undefined && this.currentIds.has(id);
  }
}
