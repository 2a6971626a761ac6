import { dirname, join, normalize, sep } from 'node:path';
import { folderKey } from '../disk/letter-case.ts';
import type { JsonSpec } from '../engine/spec.ts';
import type { Reply, Request } from '../shared/contract.ts';
import { unwrap } from '../shared/outcome.ts';
import { type Direction, History } from './history.ts';
import type { SettingsStore } from './settings.ts';
import type { Written } from './worker/operate.ts';
import type { WorkerClient } from './worker-client.ts';

const HISTORIES_KEPT = 50;

/** Joins the worker, which knows the folder, with the settings, which know how to show it, and with its history. */
export class FolderService {
  readonly worker: WorkerClient;
  /** Settles when every write asked for so far has ended. */
  writes: Promise<void> = Promise.resolve();
  unfinished = 0;
  private readonly settings: SettingsStore;
  private readonly histories = new Map<string, History>();
  private shown: { path: string; searches?: boolean; spec?: JsonSpec } = { path: '' };

  constructor(settings: SettingsStore, worker: WorkerClient) {
    this.worker = worker;
    this.settings = settings;
  }

  async show(request: Request<'show'>): Promise<Reply<'show'>> {
    const { path, searches } = request;
    if (path !== this.shown.path) this.worker.abandonIfStuck();
    const shown: typeof this.shown = { path, searches, spec: this.shown.spec };
    this.shown = shown;
    const { views, layouts, preferences } = this.settings.current;
    const reply = await this.worker.run('show', { ...request, ...preferences, remembered: views[folderKey(path)] });
    shown.spec = reply.snapshot.spec;
    const { undo = [], redo = [] } = this.histories.get(path) ?? {};
    const layout = layouts[folderKey(path)] ?? preferences.defaultLayout;
    return { ...reply, snapshot: { ...reply.snapshot, layout, canUndo: undo.length > 0, canRedo: redo.length > 0 } };
  }

  /** Whether the item at a path can be among the rows shown. */
  mayShow(path: string): boolean {
    const { path: folder, searches } = this.shown;
    return path === normalize(path) && (searches ? path.startsWith(join(folder, sep)) : dirname(path) === folder);
  }

  remember(path: string, spec: JsonSpec): undefined {
    this.settings.update({ views: { [folderKey(path)]: spec } });
  }

  async editOrder(request: Request<'editOrder'>): Promise<Reply<'editOrder'>> {
    const { reversals } = await this.recorded(this.worker.run('editOrder', request));
    return { changed: reversals.length > 0 };
  }

  async operate(request: Request<'operate'>): Promise<Reply<'operate'>> {
    return unwrap((await this.recorded(this.worker.run('operate', request))).outcome);
  }

  async travel({ direction }: Request<'travel'>): Promise<Reply<'travel'>> {
    return { changed: await this.tracked(this.takeBack(direction)) };
  }

  private async takeBack(direction: Direction): Promise<boolean> {
    const { path, spec } = this.shown;
    const history = this.histories.get(path);
    const step = history?.[direction].at(-1);
    if (!history || !step) return false;
    const { left, opposites, outcome } = await this.worker.run('takeBack', step.reversals);
    history.travelled(direction, step, left, { reversals: opposites, spec: step.spec && spec });
    unwrap(outcome);
    if (step.spec) this.remember(path, step.spec);
    return true;
  }

  private recorded<T>(write: Promise<Written<T>>): Promise<Written<T>> {
    const record = (written: Written<T>): Written<T> => {
      const { path, reversals, spec, nextSpec } = written;
      const history = this.histories.get(path) ?? new History();
      this.histories.delete(path);
      this.histories.set(path, history);
      if (this.histories.size > HISTORIES_KEPT) this.histories.delete([...this.histories.keys()][0]);
      history.record({ reversals, spec: nextSpec && spec });
      if (nextSpec) this.remember(path, nextSpec);
      return written;
    };
    return this.tracked(write.then(record));
  }

  private tracked<T>(write: Promise<T>): Promise<T> {
    this.unfinished++;
    const ended = Promise.allSettled([write]).then(() => void this.unfinished--);
    this.writes = this.writes.then(() => ended);
    return write;
  }
}
