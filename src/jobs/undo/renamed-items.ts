import { pathIn, readNames } from '../../disk/fs/fs.ts';
import { type ItemId, isPermanentId, renameProofIdAt } from '../../disk/fs/identity.ts';
import { isBackupName } from '../../engine/slots/reconcile.ts';

/** Finds the current name of an item that was renamed within its folder. Each folder is read only once. */
export class RenamedItems {
  private readonly namesByFolder = new Map<string, Map<ItemId | undefined, string>>();

  /** Undefined if the item is not in the folder, or if its drive has no ids that survive a rename. */
  find(folder: string, id: ItemId): string | undefined {
    if (!isPermanentId(id)) return undefined;
    let namesById = this.namesByFolder.get(folder);
    if (!namesById) {
      const names = readNames(folder).filter((name) => !isBackupName(name));
      namesById = new Map(names.map((name) => [renameProofIdAt(pathIn(folder, name)), name]));
      this.namesByFolder.set(folder, namesById);
    }
    return namesById.get(id);
  }
}
