import { basename } from 'node:path';
import { type Folder, readFolder } from '../../disk/folder.ts';
import { readPagesFile } from '../../disk/pages-file.ts';
import { refreshName } from '../../disk/read-listing.ts';
import { type Watch, watchFolder } from '../../disk/watch.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import type { Request } from '../../shared/contract.ts';

let current: { folder: Folder; watch: Watch } | undefined;
let pagesFileIsStale = false;

/** Our own write is known before the watcher reports it. */
export function notePagesWritten(): void {
  pagesFileIsStale = true;
}

/** The folder as it is now. It is a new object whenever something in it has changed. */
export async function openFolder(path: string, reload: Request<'show'>['reload'], notify: () => void): Promise<Folder> {
  const mustRead = reload === 'always' || (reload === 'unlessWatched' && !current?.watch.isLive());
  const changes = current?.folder.path === path && !mustRead ? current.watch.takeChanges() : undefined;
  // The folder's own removal is reported under its own name.
  if (current && changes && !changes.has(basename(path))) {
    if (pagesFileIsStale) changes.add(PAGES_FILE);
    pagesFileIsStale = false;
    for (const name of changes) refreshName(current.folder.listing, name);
    const file = changes.has(PAGES_FILE) ? await readPagesFile(path) : current.folder.file;
    if (changes.size > 0) current.folder = { ...current.folder, file };
    return current.folder;
  }
  current?.watch.close();
  current = undefined;
  // Watching starts first, so that nothing falls between the two.
  const watch = watchFolder(path, notify);
  try {
    current = { folder: await readFolder(path), watch };
  } catch (error) {
    watch.close();
    throw error;
  }
  return current.folder;
}
