// An export writes its copies under their final names, so after a crash the last copy may be incomplete.
import { dirname } from 'node:path';
import { fs, toBytes } from '../../disk/fs/fs.ts';
import { folderIdAt, tryLstat } from '../../disk/fs/identity.ts';
import type { DiskWork } from '../run/disk-work.ts';

const CHUNK_BYTES = 2 ** 20;

function withOpenFile<T>(path: string, use: (file: number) => T): T {
  const file = fs.openSync(toBytes(path), 'r');
  try {
    return use(file);
  } finally {
    fs.closeSync(file);
  }
}

/** Whether a file holds only the start of `source`. The file's name alone does not prove that the export made it. */
function isPartialCopy(path: string, source: string): boolean {
  const copyStats = tryLstat(path);
  const sourceStats = tryLstat(source, true);
  if (!copyStats?.isFile() || !sourceStats?.isFile() || copyStats.size >= sourceStats.size) return false;
  const copyChunk = Buffer.allocUnsafe(CHUNK_BYTES);
  const sourceChunk = Buffer.allocUnsafe(CHUNK_BYTES);
  return withOpenFile(path, (copyFile) =>
    withOpenFile(source, (sourceFile) => {
      for (;;) {
        const copyCount = fs.readSync(copyFile, copyChunk);
        if (copyCount === 0) return true;
        const sourceCount = fs.readSync(sourceFile, sourceChunk, 0, copyCount, null);
        if (!copyChunk.subarray(0, copyCount).equals(sourceChunk.subarray(0, sourceCount))) return false;
      }
    }),
  );
}

/**
 * Deletes the partial copy, and adds the finished copies to the journal so that they can be undone. `currentPathOf`
 * corrects a path from the journal if one of its folders was renamed since the crash.
 */
export function keepFinishedCopies(disk: DiskWork, currentPathOf: (path: string) => string): void {
  const { journal } = disk;
  const { steps, unfinished, copying } = journal.state;
  if (unfinished.length === 0) return;
  if (copying) {
    const path = currentPathOf(copying.path);
    if (isPartialCopy(path, copying.source)) fs.unlinkSync(toBytes(path));
  }
  const journaledPaths = new Set(steps.flatMap((step) => (step.type === 'add' ? step.to.path : [])));
  for (const { path: oldPath, folder } of unfinished) {
    const path = currentPathOf(oldPath);
    // The user may have created an item of this name since the crash. `null` marks the item's original as unknown,
    // which makes Undo ask before it trashes the item.
    if (!journaledPaths.has(path) && folderIdAt(dirname(path)) === folder)
      disk.recordCreatedItem({ path, folder }, null);
  }
  journal.recordUnfinished([]);
}
