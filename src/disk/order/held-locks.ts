import { attempting } from '../fs/errors.ts';
import { realPath } from '../fs/fs.ts';
import { folderIdAt } from '../fs/identity.ts';
import { lockFolder } from './folder-lock.ts';

/** The folder locks that one writer holds. It can take one that it holds already. */
export class HeldLocks {
  private readonly realPaths = new Set<string>();

  async holding<T>(folders: Iterable<string>, work: () => Promise<T>): Promise<T> {
    const wanted = new Set([...folders].filter((folder) => folderIdAt(folder)).map((folder) => realPath(folder)));
    const taken = new Map<string, () => void>();
    try {
      // Always in the same sequence, so that two writers never wait for each other.
      for (const folder of [...wanted].filter((each) => !this.realPaths.has(each)).sort()) {
        taken.set(folder, await attempting('The order was not saved', () => lockFolder(folder)));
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
