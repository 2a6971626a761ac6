import type { BigIntStats } from 'node:fs';
import { copyTree, removeCopy } from '../../disk/copy.ts';
import { describeFailure, systemCode } from '../../disk/errors.ts';
import { fs, pathIn, toBytes } from '../../disk/fs.ts';
import type { Format, Item, Output } from '../format.ts';
import { renumberedPlaylist } from '../numbers.ts';

async function copyOne(item: Item, siblings: Item[], path: string, output: Output): Promise<void> {
  if (item.children) return void fs.mkdirSync(toBytes(path));
  await output.use(item, () => {
    const playlist = renumberedPlaylist(item, siblings);
    if (playlist) return fs.writeFileSync(toBytes(path), playlist, { flag: 'wx' });
    return copyTree(item.path, path, item.stats as BigIntStats, output);
  });
}

/** Players follow the order of FAT's directory entries, in which a temporary name would leave a hole for a later file. */
async function copyInto(folder: string, items: Item[], output: Output): Promise<void> {
  const made: string[] = [];
  try {
    for (const item of items) {
      const path = pathIn(folder, item.name);
      made.push(path);
      await copyOne(item, items, path, output).catch((error) => {
        // Then another program has made it.
        if (systemCode(error) === 'EEXIST') made.pop();
        throw systemCode(error) && error.name !== 'AbortError' ? describeFailure(error, `“${item.name}”`) : error;
      });
      if (item.children) await copyInto(path, item.children, output);
    }
  } catch (error) {
    for (const path of made) removeCopy(path);
    throw error;
  }
}

export const copies: Format = {
  label: 'Numbered copies',
  makes: 'folder',
  nameFor: (folder) => `${folder} in order`,
  isNumbered: true,
  write: (items, output) => copyInto(output.folder, items, output),
};
