import { dirname, join, normalize, relative, sep } from 'node:path';
import { folderKey } from '../disk/letter-case.ts';
import { OrderDirError } from '../engine/errors.ts';
import type { JsonSpec } from '../engine/spec.ts';
import type { Reply, Request } from '../shared/contract.ts';
import { unwrap } from '../shared/outcome.ts';
import { History } from './history.ts';
import type { SettingsStore } from './settings.ts';
import type { Written } from './worker/operate.ts';
import type { WorkerClient } from './worker-client.ts';

/** Joins the worker, which knows the folder, with the settings, which know how to show it, and with its history. */
export class FolderService {
  readonly worker: WorkerClient;
  /** Settles when every write asked for so far has ended. */
  writes: Promise<void> = Promise.resolve();
  unfinished = 0;
  private readonly settings: SettingsStore;
  private readonly history = new History();
  private shown: { path: string; searches?: boolean } = { path: '' };

  constructor(settings: SettingsStore, worker: WorkerClient) {
    this.worker = worker;
    this.settings = settings;
  }

  async show(request: Request<'show'>): Promise<Reply<'show'>> {
    const { path, searches } = request;
    if (path !== this.shown.path) this.worker.abandonIfStuck();
    this.shown = { path, searches };
    const { views, layouts, preferences } = this.settings.current;
    const reply = await this.worker.run('show', { ...request, ...preferences, remembered: views[folderKey(path)] });
    const [undoes, redoes] = [this.history.next('undo', path)?.label, this.history.next('redo', path)?.label];
    const layout = layouts[folderKey(path)] ?? preferences.defaultLayout;
    return { ...reply, snapshot: { ...reply.snapshot, layout, undoes, redoes } };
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

  travel({ direction }: Request<'travel'>): Promise<Reply<'travel'>> {
    const { path } = this.shown;
    const step = this.history.next(direction, path);
    if (!step) return Promise.resolve(undefined);
    const blocker = this.history.blockerOf(direction, step);
    if (blocker) throw new OrderDirError('conflict', `First ${direction} the ${blocker.label} in ${blocker.path}.`);
    const travel = this.worker.run('takeBack', step.reversals).then(({ left, opposites, outcome }) => {
      const spec = step.spec && (this.settings.current.views[folderKey(step.path)] ?? step.spec);
      this.history.travelled(direction, step, left, { ...step, reversals: opposites, spec });
      unwrap(outcome);
      if (step.spec) this.remember(step.path, step.spec);
      const arrivals = opposites.filter(({ kind }) => kind === 'move' || kind === 'trash');
      return { label: step.label, arrived: arrivals.map((arrival) => relative(path, arrival.path)) };
    });
    return this.tracked(travel);
  }

  private recorded<T>(write: Promise<Written<T>>): Promise<Written<T>> {
    const record = (written: Written<T>): Written<T> => {
      const { path, label, reversals, spec, nextSpec } = written;
      this.history.record({ path, label, reversals, spec: nextSpec && spec });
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
