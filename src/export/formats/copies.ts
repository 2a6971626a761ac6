// Numbered copies of the files, in a folder.

import type { BigIntStats } from 'node:fs';
import { describeFailure, systemCode } from '../../disk/fs/errors.ts';
import { fs, pathIn, toBytes } from '../../disk/fs/fs.ts';
import { lstatOf } from '../../disk/fs/identity.ts';
import { copyTree, removeCopy } from '../../disk/write/copy.ts';
import { logUnexpected } from '../../engine/log.ts';
import { message } from '../../messages/message.ts';
import type { ExportFormat, ExportItem, FolderOutput } from '../format.ts';
import { hashOfBytes, hashOfFile, stampOf } from '../hashes.ts';
import { renumberedPlaylist } from '../numbers.ts';

/** Calls `make` to create an item. If that fails, the partial item is removed. */
function createItem(path: string, output: FolderOutput, make: (safePath: string) => unknown): Promise<void> {
  return output.destination.create(path, async (safePath) => {
    try {
      await make(safePath);
    } catch (error) {
      // EEXIST means that another program created the item, so it must not be removed.
      if (systemCode(error) !== 'EEXIST') removeUnfinished(safePath);
      throw error;
    }
  });
}

/** Only logs its errors, so that they do not hide the error that stopped the export. */
function removeUnfinished(path: string): void {
  try {
    removeCopy(path);
  } catch (error) {
    logUnexpected('Removing an unfinished copy', error, ['ENOENT']);
  }
}

/** `onCreated` is called as soon as the copy is complete, before it is hashed. */
async function copyFile(
  item: ExportItem,
  siblings: ExportItem[],
  path: string,
  output: FolderOutput,
  onCreated: () => void,
): Promise<void> {
  const stats = item.stats as BigIntStats;
  const playlist = renumberedPlaylist(item, siblings);
  output.beforeCopy?.(path, item.path);
  await createItem(path, output, (safePath) =>
    playlist
      ? fs.writeFileSync(toBytes(safePath), playlist, { flag: 'wx' })
      : copyTree(item.path, safePath, stats, output),
  );
  onCreated();
  const size = playlist?.length ?? Number(stats.size);
  const copy = lstatOf(path);
  const stamp = copy && stampOf(path, copy);
  let hash = playlist ? hashOfBytes(playlist) : stamp;
  // Hash the source and not the copy. The source was just read, so it is probably cached, and a USB stick is slow.
  hash ??= await hashOfFile(item.path, () => output.onBytes(0));
  if (hash) output.recordCopy(path, item, { size, hash });
}

/**
 * Creates the items one by one under their final names. Many music players play files in the order in which
 * a FAT drive lists them. Renaming a temporary file would leave a gap in that list, and a later file could
 * fill the gap and play too early.
 */
async function createAll(
  folder: string,
  items: ExportItem[],
  siblings: ExportItem[],
  output: FolderOutput,
): Promise<void> {
  const created: string[] = [];
  try {
    for (const item of items) {
      const path = pathIn(folder, item.name);
      const throwWithName = (error: Error): never => {
        if (!systemCode(error) || error.name === 'AbortError') throw error;
        throw describeFailure(error, message('export.cannotCreate', { name: item.name }));
      };
      if (item.children) {
        await createItem(path, output, (safePath) => fs.mkdirSync(toBytes(safePath))).catch(throwWithName);
        created.push(path);
        output.recordFolder(path);
        await createAll(path, item.children, item.children, output);
      } else
        await output
          .processFile(item, () => copyFile(item, siblings, path, output, () => created.push(path)))
          .catch(throwWithName);
    }
  } catch (error) {
    for (const path of created) if (output.destination.isPresent()) removeUnfinished(path);
    throw error;
  }
}

/**
 * Copies the items into `folder`. A subfolder may be left from an earlier export, because it holds files that must be
 * kept. The new copies are then added to that subfolder.
 */
async function copyInto(folder: string, items: ExportItem[], output: FolderOutput): Promise<void> {
  const existingFolders = new Set(
    items.filter(({ name, children }) => children && lstatOf(pathIn(folder, name))?.isDirectory()),
  );
  const newItems = items.filter((item) => !existingFolders.has(item));
  const names = newItems.map(({ name }) => name);
  await output.addInPlace(folder, names, () => createAll(folder, newItems, items, output));
  for (const { name, children = [] } of existingFolders) {
    output.recordFolder(pathIn(folder, name));
    await copyInto(pathIn(folder, name), children, output);
  }
}

export const copies: ExportFormat = {
  label: message('export.format.copies'),
  makes: 'folder',
  defaultName: (folder) => `${folder} in order`,
  isNumbered: true,
  write: (items, output) => copyInto(output.folder, items, output),
};
