// An export writes its copies under their final names, so after a crash the last one may be partial.

import { dirname } from 'node:path';
import { fs, toBytes } from '../../disk/fs/fs.ts';
import { folderIdAt, tryLstat } from '../../disk/fs/identity.ts';
import type { DiskWork } from '../run/disk-work.ts';

const PIECE_BYTES = 2 ** 20;

function withFile<T>(path: string, use: (file: number) => T): T {
  const file = fs.openSync(toBytes(path), 'r');
  try {
    return use(file);
  } finally {
    fs.closeSync(file);
  }
}

/** Whether a file holds only the start of its source. Its name alone does not prove that the export made it. */
function isPartialCopy(path: string, source: string): boolean {
  const own = tryLstat(path);
  const other = tryLstat(source, true);
  if (!own?.isFile() || !other?.isFile() || own.size >= other.size) return false;
  const ownPiece = Buffer.allocUnsafe(PIECE_BYTES);
  const otherPiece = Buffer.allocUnsafe(PIECE_BYTES);
  return withFile(path, (ownFile) =>
    withFile(source, (otherFile) => {
      for (;;) {
        const count = fs.readSync(ownFile, ownPiece);
        if (count === 0) return true;
        const otherCount = fs.readSync(otherFile, otherPiece, 0, count, null);
        if (!ownPiece.subarray(0, count).equals(otherPiece.subarray(0, otherCount))) return false;
      }
    }),
  );
}

/** Removes the partial copy, and puts the finished ones on record. `pathNow` follows folders that were renamed. */
export function keepFinishedCopies(disk: DiskWork, pathNow: (path: string) => string): void {
  const { journal } = disk;
  const { steps, unfinished, copying } = journal.log;
  if (unfinished.length === 0) return;
  if (copying && isPartialCopy(pathNow(copying.path), copying.source)) fs.unlinkSync(toBytes(pathNow(copying.path)));
  const recorded = new Set(steps.flatMap((step) => (step.type === 'add' ? step.to.path : [])));
  for (const { path: oldPath, folder } of unfinished) {
    const path = pathNow(oldPath);
    // The user may have made an item of that name since the crash. Without a known source, Undo asks first.
    if (!recorded.has(path) && folderIdAt(dirname(path)) === folder) disk.adopt({ path, folder }, null);
  }
  journal.noteUnfinished([]);
}
