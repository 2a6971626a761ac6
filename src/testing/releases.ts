import fs from 'node:fs';
import { join } from 'node:path';
import { itemIdAt } from '../disk/fs/identity.ts';
import { folderHash } from '../disk/fs/letter-case.ts';
import { fill } from './folders.ts';
import { contentsOf } from './jobs.ts';

/**
 * Sets up the files and app data that an earlier release of this app left behind, from fixtures/releases. It
 * creates the items in `folder`, and copies the app data to `data`. The paths, ids and path hashes in that data are
 * replaced with those of the new items.
 */
export function unpackRelease(release: string, folder: string, data: string): void {
  const { 'items.json': list, ...stores } = contentsOf(join('fixtures/releases', release));
  const replacements = new Map([['/FOLDER', folder]]);
  for (const { path: oldPath, id: oldId, text, modifiedAt } of JSON.parse(list)) {
    const path = oldPath.replace('/FOLDER', folder);
    if (text === undefined) fs.mkdirSync(path, { recursive: true });
    else {
      fs.writeFileSync(path, text.replaceAll('/FOLDER', folder));
      fs.utimesSync(path, modifiedAt / 1000, modifiedAt / 1000);
    }
    const id = itemIdAt(path);
    replacements.set(oldId, id);
    replacements.set(oldId.split(':')[0], id.split(':')[0]);
    replacements.set(folderHash(oldPath), folderHash(path));
    replacements.set(folderHash(`#${oldId}`), folderHash(`#${id}`));
  }
  const update = (text: string) =>
    text.replace(
      /\/FOLDER|\b[\da-f]{32}\b|(?<=")\d+:\d{19}|(?<=")\d+(?=:\d+:)/g,
      (old) => replacements.get(old) ?? old,
    );
  fill(data, Object.fromEntries(Object.entries(stores).map(([path, text]) => [update(path), update(text)])));
}
