import type { BigIntStats } from 'node:fs';
import { describeFailure, systemCode } from '../../disk/fs/errors.ts';
import { fs, pathIn, toBytes } from '../../disk/fs/fs.ts';
import { lstatOf } from '../../disk/fs/identity.ts';
import { copyTree, removeCopy } from '../../disk/write/copy.ts';
import { logUnexpected } from '../../engine/log.ts';
import type { FolderOutput, Format, Item } from '../format.ts';
import { hashOfBytes, hashOfFile, stampOf } from '../hashes.ts';
import { renumberedPlaylist } from '../numbers.ts';

/** Creates an item, and removes what there is of it if that fails. */
function create(path: string, output: FolderOutput, make: (safePath: string) => unknown): Promise<void> {
  return output.destination.create(path, async (safePath) => {
    try {
      await make(safePath);
    } catch (error) {
      // After EEXIST, the item is another program's.
      if (systemCode(error) !== 'EEXIST') removeUnfinished(safePath);
      throw error;
    }
  });
}

/** A failure here must not hide the one that stopped the export. */
function removeUnfinished(path: string): void {
  try {
    removeCopy(path);
  } catch (error) {
    logUnexpected('Removing an unfinished copy', error, ['ENOENT']);
  }
}

/** `onCreated` is called as soon as the copy is whole. */
async function copyFile(
  item: Item,
  siblings: Item[],
  path: string,
  output: FolderOutput,
  onCreated: () => void,
): Promise<void> {
  const stats = item.stats as BigIntStats;
  const playlist = renumberedPlaylist(item, siblings);
  output.beforeCopy?.(path, item.path);
  await create(path, output, (safePath) =>
    playlist
      ? fs.writeFileSync(toBytes(safePath), playlist, { flag: 'wx' })
      : copyTree(item.path, safePath, stats, output),
  );
  onCreated();
  const size = playlist?.length ?? Number(stats.size);
  const copy = lstatOf(path);
  const stamp = copy && stampOf(path, copy);
  // The source was just read, so it is quicker to read again than the copy on a stick.
  const hash = playlist ? hashOfBytes(playlist) : (stamp ?? (await hashOfFile(item.path, () => output.onBytes(0))));
  if (hash) output.recordCopy(path, item, { size, hash });
}

/** Players follow the order of FAT's directory entries, in which a temporary name would leave a hole for a later file. */
async function createAll(folder: string, items: Item[], siblings: Item[], output: FolderOutput): Promise<void> {
  const created: string[] = [];
  try {
    for (const item of items) {
      const path = pathIn(folder, item.name);
      const nameFailure = (error: Error): never => {
        throw systemCode(error) && error.name !== 'AbortError' ? describeFailure(error, `“${item.name}”`) : error;
      };
      if (item.children) {
        await create(path, output, (safePath) => fs.mkdirSync(toBytes(safePath))).catch(nameFailure);
        created.push(path);
        output.recordFolder(path);
        await createAll(path, item.children, item.children, output);
      } else
        await output
          .use(item, () => copyFile(item, siblings, path, output, () => created.push(path)))
          .catch(nameFailure);
    }
  } catch (error) {
    for (const path of created) if (output.destination.isThere()) removeUnfinished(path);
    throw error;
  }
}

/** A subfolder is there already if it holds items that the export leaves. The copies join those. */
async function copyInto(folder: string, items: Item[], output: FolderOutput): Promise<void> {
  const existing = new Set(
    items.filter(({ name, children }) => children && lstatOf(pathIn(folder, name))?.isDirectory()),
  );
  const fresh = items.filter((item) => !existing.has(item));
  const names = fresh.map(({ name }) => name);
  await output.addInPlace(folder, names, () => createAll(folder, fresh, items, output));
  for (const { name, children = [] } of existing) {
    output.recordFolder(pathIn(folder, name));
    await copyInto(pathIn(folder, name), children, output);
  }
}

export const copies: Format = {
  label: 'Numbered copies',
  makes: 'folder',
  nameFor: (folder) => `${folder} in order`,
  isNumbered: true,
  write: (items, output) => copyInto(output.folder, items, output),
};
