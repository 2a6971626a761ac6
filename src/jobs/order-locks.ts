import { attempting } from '../disk/errors.ts';
import { lockFolder } from '../disk/folder-lock.ts';
import { realPath } from '../disk/fs.ts';
import { folderIdAt } from '../disk/identity.ts';

/**
 * Keeps other writers from the orders of folders in which a job renames items. One that came in between would list the
 * new names, and neither Cancel nor Undo would bring the old ones back.
 */
export class OrderLocks {
  /** By real path, the function that lets go. */
  private readonly held = new Map<string, () => void>();

  has(folder: string): boolean {
    return this.held.size > 0 && folderIdAt(folder) !== undefined && this.held.has(realPath(folder));
  }

  async during<T>(folders: Iterable<string>, work: () => Promise<T>): Promise<T> {
    const present = [...folders].filter((folder) => folderIdAt(folder));
    try {
      // Always in one sequence, so that two jobs never wait for each other.
      for (const folder of new Set(present.map((each) => realPath(each)).sort()))
        this.held.set(folder, await attempting('The order cannot be changed now', () => lockFolder(folder)));
      return await work();
    } finally {
      for (const unlock of this.held.values()) unlock();
      this.held.clear();
    }
  }
}
