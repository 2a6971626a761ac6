import { logUnlessOrdinary } from '../../engine/log.ts';
import { fileSystemOf } from '../drives/file-systems.ts';
import { decodeName, fs, toBytes } from '../fs/fs.ts';
import { isPartialCopyName } from '../fs/names.ts';

const NOTIFY_DELAY_MS = 200;
/**
 * More change events than this in a short time usually mean that files are being copied into the folder.
 * The folder is then read less often, so that the copying is not slowed down.
 */
const BUSY_EVENT_COUNT = 200;
const BUSY_NOTIFY_DELAY_MS = 1000;
/**
 * After this many events, some may have been lost: the system drops events silently when its queue is full (16,384
 * events on Linux).
 */
const MAX_RELIABLE_EVENTS = 4000;

export interface Watch {
  /** Returns the names that changed since the last call, or undefined if the whole folder must be read again. */
  takeChanges(): Set<string> | undefined;
  hasChanges(): boolean;
  /** Whether the watch reports every change. False on a network drive, and after the watcher failed or was closed. */
  isLive(): boolean;
  close(): void;
}

function isOnRemoteDrive(path: string): boolean {
  try {
    return fileSystemOf(path).isRemote;
  } catch (error) {
    logUnlessOrdinary('Finding a folder’s file system', error);
    return true;
  }
}

/** Watches a folder for changes. Calls `notify` at most five times a second, even if the folder changes more often. */
export function watchFolder(path: string, notify: () => void): Watch {
  let changedNames: Set<string> | undefined = new Set();
  let eventCount = 0;
  let busyUntil = 0;
  let isRemote: boolean | undefined;
  let timer: NodeJS.Timeout | undefined;
  let watcher: ReturnType<typeof fs.watch> | undefined;

  const close = (): void => {
    watcher?.close();
    watcher = undefined;
    clearTimeout(timer);
  };
  const onTimer = (): void => {
    timer = undefined;
    notify();
  };
  const onEvent = (name: string | null): void => {
    if (name !== null && isPartialCopyName(name)) return;
    if (name === null) changedNames = undefined;
    else changedNames?.add(decodeName(name));
    eventCount++;
    if (eventCount > MAX_RELIABLE_EVENTS) {
      // Stop watching, because more events would only slow down the program that causes them. After `notify`, the
      // caller reads the whole folder and starts a new watch.
      close();
      changedNames = undefined;
      timer = setTimeout(notify, BUSY_NOTIFY_DELAY_MS);
    }
    timer ??= setTimeout(onTimer, Math.max(NOTIFY_DELAY_MS, busyUntil - performance.now()));
  };

  try {
    watcher = fs
      .watch(toBytes(path), { encoding: 'latin1' }, (_, name) => onEvent(name))
      .on('error', (error) => {
        logUnlessOrdinary('Watching a folder', error);
        close();
      });
  } catch (error) {
    // The system's limit of watches is reached, or the drive does not support them. `isLive` then returns false.
    logUnlessOrdinary('Watching a folder', error, ['ENOSYS', 'ENOTSUP']);
  }
  return {
    takeChanges() {
      const names = changedNames;
      busyUntil = eventCount > BUSY_EVENT_COUNT ? performance.now() + BUSY_NOTIFY_DELAY_MS : 0;
      changedNames = new Set();
      eventCount = 0;
      return names;
    },
    hasChanges: () => changedNames === undefined || changedNames.size > 0,
    isLive() {
      isRemote ??= isOnRemoteDrive(path);
      return watcher !== undefined && !isRemote;
    },
    close,
  };
}
