import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { storesIn } from '../disk/app-data/stores.ts';
import { folderIdAt, itemIdAt } from '../disk/fs/identity.ts';
import { readMediaOnThisThread } from '../disk/media/read-on-this-thread.ts';
import { JobQueue } from '../jobs/queue/queue.ts';
import { runJob } from '../jobs/run/run.ts';

export const itemRef = (path: string) => ({ path, id: itemIdAt(path) ?? '' });
export const folderRef = (path: string) => ({ path, id: folderIdAt(path) ?? '' });

/** Returns the text of every file under `root`, by relative path. With `folders`, folders are included as `name/`. */
export function contentsOf(root: string, { folders = false } = {}): Record<string, string> {
  const found = {};
  const walk = (prefix: string) => {
    for (const entry of fs.readdirSync(join(root, prefix), { withFileTypes: true })) {
      const path = prefix + entry.name;
      if (entry.isFile()) found[path] = fs.readFileSync(join(root, path), 'utf8');
      if (!entry.isDirectory()) continue;
      if (folders) found[`${path}/`] = '';
      walk(`${path}/`);
    }
  };
  walk('');
  return found;
}

/** Finds the items from `folder` in the trash of its drive. Other test runs use the same trash at the same time. */
export function trashedFrom(folder: string): { file: string; info: string }[] {
  const trash = `${dirname(folder)}/.Trash-${process.getuid?.()}`;
  return (fs.existsSync(`${trash}/info`) ? fs.readdirSync(`${trash}/info`) : []).flatMap((name) => {
    const file = `${trash}/files/${basename(name, '.trashinfo')}`;
    const info = `${trash}/info/${name}`;
    try {
      return fs.readFileSync(info, 'utf8').includes(`Path=${basename(folder)}/`) ? [{ file, info }] : [];
    } catch {
      // Another test run has removed the file in the meantime.
      return [];
    }
  });
}

/** A job queue whose jobs run on this thread. Tests set `answer` and `isCancelled` to act as the user. */
export class TestQueue {
  queue: JobQueue;
  answer = (_question) => undefined;
  isCancelled = () => false;
  systemTrash;
  readMedia = readMediaOnThisThread;
  readonly stores;

  constructor(data: string) {
    this.stores = storesIn(data);
    this.queue = new JobQueue(this.stores, this.runner);
  }

  runner = async (work, link, signal) => {
    // A real job starts on another thread, so it never runs before `submit` has returned.
    await null;
    return runJob(work, this, {
      isCancelled: () => signal.aborted || (work.type !== 'recovery' && this.isCancelled()),
      onProgress: (progress) => link.onProgress(progress),
      ask: async (question) => this.answer(question),
    });
  };

  /** `items` are paths or `ItemRef`s. `target` is a folder's path, or `[path, other fields of the target]`. */
  submit(kind: string, items, target?, options?) {
    const [path, more] = Array.isArray(target) ? target : [target];
    const refs = items.map((item) => (typeof item === 'string' ? itemRef(item) : item));
    const { isArranged, ...rest } = more ?? {};
    return this.queue.submit({
      kind,
      items: refs,
      isArranged,
      target: path && { folder: folderRef(path), ...rest },
      options,
    });
  }

  run = (...args: Parameters<TestQueue['submit']>) => this.submit(...args).ended;

  rename = (names: Record<string, string>, options = {}) =>
    this.run('rename', Object.keys(names), undefined, { names, ...options });

  undo = (folder: string) => this.queue.reverse('undo', folderRef(folder))?.ended;
  redo = (folder: string) => this.queue.reverse('redo', folderRef(folder))?.ended;

  /** Starts a new queue on the same data, as a restart of the app does. Returns the statuses of the recovered jobs. */
  async restart() {
    this.queue.close();
    this.queue = new JobQueue(this.stores, this.runner);
    this.queue.start();
    await this.queue.settled();
    return this.queue.statuses.filter(({ isEarlier }) => !isEarlier);
  }
}
