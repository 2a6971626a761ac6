import { realPath } from '../fs/fs.ts';
import { folderIdAt } from '../fs/identity.ts';
import { savingOrder } from './errors.ts';
import { lockFolder } from './folder-lock.ts';

/** The folder locks that one writer holds. Locking a folder that this writer has already locked does not wait. */
export class HeldLocks {
  private readonly realPaths = new Set<string>();

  /** Runs `work` while the folders are locked. Folders that do not exist are skipped. */
  async withLocks<T>(folders: Iterable<string>, work: () => Promise<T>): Promise<T> {
    const wanted = new Set([...folders].filter((folder) => folderIdAt(folder)).map((folder) => realPath(folder)));
    const taken = new Map<string, () => void>();
    try {
      // Always lock in sorted order, so that two writers cannot deadlock.
      for (const folder of [...wanted].filter((each) => !this.realPaths.has(each)).sort()) {
        taken.set(folder, await savingOrder(() => lockFolder(folder)));
        this.realPaths.add(folder);
      }
      return await work();
    } finally {
      for (const [folder, unlock] of taken) {
        this.realPaths.delete(folder);
        unlock();
      }
    }
  }
}
