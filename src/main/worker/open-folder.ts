import { basename, dirname, join } from 'node:path';
import { type Folder, followingRenames, readFolder } from '../../disk/folder.ts';
import { trackRenames } from '../../disk/identities.ts';
import { hasCaseTwins } from '../../disk/letter-case.ts';
import type { Reversal } from '../../disk/operations/reversal.ts';
import { clearInterruptedWrites, readPagesFile } from '../../disk/pages-file.ts';
import { refreshName } from '../../disk/read-listing.ts';
import { type Watch, watchFolder } from '../../disk/watch.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import type { Renames } from '../../engine/pages/renames.ts';
import type { Request } from '../../shared/contract.ts';
import { cancelMedia } from './media-job.ts';
import { noteDepartures } from './notices.ts';
import { notifyChanged, stores } from './port.ts';
import { RecentFolders, type Watched } from './recent-folders.ts';
import { searchAgainAt } from './search.ts';
import { cancelStats } from './stat-job.ts';

/** A folder whose order already follows the items that were renamed outside. */
export interface OpenFolder extends Folder {
  renames: Renames;
  /** Whether a save was found cut short when the folder was opened. */
  wasInterrupted: boolean;
  isSearch?: true;
}

type Opened = Watched & { shown: OpenFolder };

let current: Opened | undefined;
const recent = new RecentFolders<Opened>();
const ownChanges = new Set<string>();

/** Our own changes are known before the watcher reports them. */
export function noteReversals(reversals: Reversal[]): void {
  const paths = reversals.flatMap((reversal) =>
    reversal.kind === 'order'
      ? [join(reversal.path, PAGES_FILE)]
      : [reversal.path, ...(reversal.kind === 'move' ? [reversal.to] : [])],
  );
  for (const path of paths) if (dirname(path) === current?.onDisk.path) ownChanges.add(basename(path));
  searchAgainAt(paths);
  noteDepartures(reversals);
}

function adopt(onDisk: Folder, watch: Watch, wasInterrupted: boolean, changed?: string[]): OpenFolder {
  const renames = trackRenames(onDisk, stores.identityStore, changed);
  current = { onDisk, watch, shown: { ...followingRenames(onDisk, renames), renames, wasInterrupted } };
  recent.trim(onDisk.listing.names.length);
  return current.shown;
}

async function readAnew(path: string): Promise<OpenFolder> {
  current?.watch.close();
  current = undefined;
  // Watching starts first, so that nothing falls between the two.
  const watch: Watch = watchFolder(path, () => current?.watch === watch && notifyChanged());
  try {
    const folder = await readFolder(path);
    return adopt(folder, watch, await clearInterruptedWrites(path, folder.listing.names));
  } catch (error) {
    watch.close();
    throw error;
  }
}

/** The folder as it is now. It is a new object whenever something in it has changed. */
export async function openFolder(path: string, reload: Request<'show'>['reload']): Promise<OpenFolder> {
  if (current?.onDisk.path !== path) {
    cancelStats();
    cancelMedia();
    const returning = recent.take(path);
    if (current) recent.keep(current);
    current = returning;
  }
  const mustRead = reload === 'always' || (reload === 'unlessWatched' && !current?.watch.isLive());
  const changes = mustRead ? undefined : current?.watch.takeChanges();
  const wasWritten = ownChanges.has(PAGES_FILE);
  for (const name of ownChanges) changes?.add(name);
  ownChanges.clear();
  // The folder's own removal is reported under its own name.
  if (!current || !changes || changes.has(basename(path)) || hasCaseTwins(changes)) return readAnew(path);

  const { onDisk, shown, watch } = current;
  const file = changes.has(PAGES_FILE) ? await readPagesFile(path, onDisk.file) : onDisk.file;
  const isEcho = (name: string): boolean =>
    name.startsWith(`.${PAGES_FILE}.`) || (name === PAGES_FILE && file === onDisk.file);
  const news = [...changes].filter((name) => !isEcho(name));
  onDisk.listing.endLookUps();
  for (const name of news) refreshName(onDisk.listing, name);
  return news.length > 0 ? adopt({ ...onDisk, file }, watch, shown.wasInterrupted && !wasWritten, news) : shown;
}
