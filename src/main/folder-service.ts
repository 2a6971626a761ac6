import { folderKey } from '../disk/letter-case.ts';
import type { JsonSpec } from '../engine/spec.ts';
import type { Reply, Request } from '../shared/contract.ts';
import type { SettingsStore } from './settings.ts';
import type { WorkerClient } from './worker-client.ts';

/** Joins the worker, which knows the folder, with the settings, which know how to show it. */
export class FolderService {
  readonly worker: WorkerClient;
  /** Settles when every write asked for so far has ended. */
  writes: Promise<unknown> = Promise.resolve();
  private readonly settings: SettingsStore;
  private shownPath: string | undefined;

  constructor(settings: SettingsStore, worker: WorkerClient) {
    this.worker = worker;
    this.settings = settings;
  }

  async show(request: Request<'show'>): Promise<Reply<'show'>> {
    const { path } = request;
    if (path !== this.shownPath) this.worker.abandonIfStuck();
    this.shownPath = path;
    const { views, preferences } = this.settings.current;
    const reply = await this.worker.run('show', { ...request, ...preferences, remembered: views[folderKey(path)] });
    if (path !== this.settings.current.lastFolder) this.settings.update({ lastFolder: path });
    return reply;
  }

  remember(path: string, spec: JsonSpec): undefined {
    this.settings.update({ views: { [folderKey(path)]: spec } });
  }

  editOrder(request: Request<'editOrder'>): Promise<Reply<'editOrder'>> {
    const edit = this.worker.run('editOrder', request).then(({ path, ...reply }) => {
      if (reply.changed) this.remember(path, reply.spec);
      return reply;
    });
    return this.tracked(edit);
  }

  operate(request: Request<'operate'>): Promise<Reply<'operate'>> {
    return this.tracked(this.worker.run('operate', request));
  }

  private tracked<T>(write: Promise<T>): Promise<T> {
    this.writes = Promise.allSettled([this.writes, write]);
    return write;
  }
}
