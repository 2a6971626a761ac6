import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { storesIn } from '../disk/app-data/stores.ts';
import { folderIdAt, itemIdAt } from '../disk/fs/identity.ts';
import { readMediaHere } from '../disk/media/read-here.ts';
import { JobQueue } from '../jobs/queue/queue.ts';
import { runJob } from '../jobs/run/run.ts';

export const itemRef = (path: string) => ({ path, id: itemIdAt(path) ?? '' });
export const folderRef = (path: string) => ({ path, id: folderIdAt(path) ?? '' });

/** The text of every file below a folder, by its path from there. With `folders`, those too, with a closing slash. */
export function contentsOf(top: string, { folders = false } = {}): Record<string, string> {
  const found = {};
  const walk = (above: string) => {
    for (const entry of fs.readdirSync(join(top, above), { withFileTypes: true })) {
      const path = above + entry.name;
      if (entry.isFile()) found[path] = fs.readFileSync(join(top, path), 'utf8');
      if (!entry.isDirectory()) continue;
      if (folders) found[`${path}/`] = '';
      walk(`${path}/`);
    }
  };
  walk('');
  return found;
}

/** A folder's own items in the trash of its device, which other test runs are using at the same time. */
export function trashedFrom(folder: string): { file: string; info: string }[] {
  const trash = `${dirname(folder)}/.Trash-${process.getuid?.()}`;
  return (fs.existsSync(`${trash}/info`) ? fs.readdirSync(`${trash}/info`) : []).flatMap((name) => {
    const [file, info] = [`${trash}/files/${basename(name, '.trashinfo')}`, `${trash}/info/${name}`];
    try {
      return fs.readFileSync(info, 'utf8').includes(`Path=${basename(folder)}/`) ? [{ file, info }] : [];
    } catch {
      return [];
    }
  });
}

/** A queue whose jobs run on this thread. The hooks stand where the window's messages would. */
export class TestQueue {
  queue: JobQueue;
  answer = (_question) => undefined;
  isCancelled = () => false;
  systemTrash;
  readMedia = readMediaHere;
  readonly stores;

  constructor(data: string) {
    this.stores = storesIn(data);
    this.queue = new JobQueue(this.stores, this.runner);
  }

  runner = async (work, link, signal) => {
    await null;
    return runJob(work, this, {
      isCancelled: () => signal.aborted || (!work.isRecovery && this.isCancelled()),
      onProgress: (progress) => link.onProgress(progress),
      ask: async (question) => this.answer(question),
    });
  };

  /** Items are paths or references; the target is a folder's path, with anything else that a target takes. */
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

  /** Gives the jobs that were recovered. */
  async restart() {
    this.queue.close();
    this.queue = new JobQueue(this.stores, this.runner);
    this.queue.start();
    await this.queue.settled();
    return this.queue.statuses.filter(({ isEarlier }) => !isEarlier);
  }
}
