import { logUnlessOrdinary } from '../../engine/log.ts';
import { fileSystemOf } from '../drives/file-systems.ts';
import { decodeName, fs, toBytes } from '../fs/fs.ts';
import { isPartName } from '../fs/names.ts';

const QUIET_MS = 200;
/** So many changes in one batch are a copy under way, which each new reading of the folder slows down. */
const BUSY_EVENTS = 200;
const BUSY_MS = 1000;

export interface Watch {
  /** The names touched since the last call; undefined when they are not known and the folder must be read again. */
  takeChanges(): Set<string> | undefined;
  hasChanges(): boolean;
  isLive(): boolean;
  close(): void;
}

/** The system drops events beyond its queue, 16,384 on Linux, without telling Node. */
const TRUSTED_EVENTS = 4000;

function isRemote(path: string): boolean {
  try {
    return fileSystemOf(path).isRemote;
  } catch (error) {
    logUnlessOrdinary('Finding a folder’s file system', error);
    return true;
  }
}

/** Calls `notify` at most five times a second, however busy the folder is. */
export function watchFolder(path: string, notify: () => void): Watch {
  let names: Set<string> | undefined = new Set();
  let events = 0;
  let busyUntil = 0;
  let remote: boolean | undefined;
  let timer: NodeJS.Timeout | undefined;
  let watcher: ReturnType<typeof fs.watch> | undefined;
  const note = (name: string | null): void => {
    if (name !== null && isPartName(name)) return;
    if (name === null) names = undefined;
    else names?.add(decodeName(name));
    if (++events > TRUSTED_EVENTS) {
      // The folder will be read and watched anew. Until then, more events would only slow down whoever makes them.
      close();
      [names, timer] = [undefined, setTimeout(notify, BUSY_MS)];
    }
    timer ??= setTimeout(
      () => {
        timer = undefined;
        notify();
      },
      Math.max(QUIET_MS, busyUntil - performance.now()),
    );
  };
  const close = (): void => {
    watcher?.close();
    watcher = undefined;
    clearTimeout(timer);
  };
  try {
    watcher = fs
      .watch(toBytes(path), { encoding: 'latin1' }, (_, name) => note(name))
      .on('error', (error) => {
        logUnlessOrdinary('Watching a folder', error);
        close();
      });
  } catch (error) {
    logUnlessOrdinary('Watching a folder', error, ['ENOSYS', 'ENOTSUP']);
    // Out of watches, or a file system without them: `isLive` tells the caller to read again instead.
  }
  return {
    takeChanges() {
      const taken = names;
      busyUntil = events > BUSY_EVENTS ? performance.now() + BUSY_MS : 0;
      [names, events] = [new Set(), 0];
      return taken;
    },
    hasChanges: () => names?.size !== 0,
    isLive() {
      remote ??= isRemote(path);
      return watcher !== undefined && !remote;
    },
    close,
  };
}
