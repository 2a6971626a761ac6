import { basename, dirname, join } from 'node:path';
import { folderKey } from '../../disk/fs/letter-case.ts';
import { isTrashed, isTrashPlace } from '../../disk/trash/trashed.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import { parseWith } from '../../engine/spec-schema.ts';
import type { JobQueue } from '../../jobs/queue/queue.ts';
import type { Report } from '../../jobs/run/run.ts';
import { message } from '../../messages/message.ts';
import type { AppEvent, Reply, Request } from '../../shared/contract.ts';
import { JOB_OPTION_SCHEMAS } from '../../shared/job-options.ts';
import { hasFailed, type JobRequest, type JobStatus } from '../../shared/jobs.ts';
import { lineageOf } from '../../shared/paths.ts';
import type { FileClipboard } from '../clipboard/file-clipboard.ts';
import { followMoves } from '../settings/follow-moves.ts';
import type { SettingsStore } from '../settings/settings.ts';
import type { ViewService } from './view-service.ts';

/** The kinds of job that take what is in the trash. */
const FROM_TRASH = ['restore', 'delete', 'copy', 'move'];

const liesInTrash = (path: string): boolean => path.includes('Trash') && [...lineageOf(path)].some(isTrashed);

/** Makes jobs of the window's actions, and tells everyone concerned what they did. */
export class JobService {
  send: (event: AppEvent) => void = () => undefined;
  failedCount = 0;
  readonly queue: JobQueue;
  private readonly views: ViewService;
  private readonly settings: SettingsStore;
  private readonly clipboard: FileClipboard;
  /** Actions that are on their way to the queue. */
  private readonly starting = new Set<Promise<unknown>>();
  /** By job, the path that its item at hand was to have at its last report. */
  private readonly arriving = new Map<string, string | undefined>();

  constructor(queue: JobQueue, views: ViewService, settings: SettingsStore, clipboard: FileClipboard) {
    this.queue = queue;
    this.views = views;
    this.settings = settings;
    this.clipboard = clipboard;
    queue.onChange = (status, report) => (report ? this.onEnd(status, report) : this.onProgress(status));
  }

  private onProgress(status: JobStatus): void {
    const { id: job, progress } = status;
    // An item that is done by the next report needs no row of its own.
    const isSlow = progress?.arriving === this.arriving.get(job);
    if (progress) this.views.thread.tell('setArriving', { job, path: isSlow ? progress.arriving : undefined });
    if (progress) this.arriving.set(job, progress.arriving);
    this.send({ type: 'job', status });
  }

  private onEnd(status: JobStatus, { changed, moves, arrived, summary, exported }: Report): void {
    const { view, origin, movedFolders = [] } = summary ?? {};
    this.arriving.delete(status.id);
    if (hasFailed(status)) this.failedCount++;
    if (view && origin) this.settings.setView(folderKey(origin.path), view.after);
    if (exported)
      this.settings.replace({
        exports: { ...this.settings.current.exports, [folderKey(exported.folder)]: exported.last },
      });
    followMoves(this.settings, moves, movedFolders);
    this.clipboard.noteMoves(moves, arrived);
    this.views.thread.tell('setArriving', { job: status.id });
    this.views.thread.tell('noteChanges', { changed, movedFolders });
    const { preferences } = this.settings.current;
    this.send({
      type: 'job',
      status,
      effects: { arrived, movedFolders },
      preferences: movedFolders.length > 0 ? preferences : undefined,
    });
  }

  private async pick({
    view,
    revision,
    items,
    spot,
    kind,
    mayTakeOrder,
  }: Request<'startJob'>): Promise<Omit<JobRequest, 'options'> | Reply<'startJob'>> {
    const { thread } = this.views;
    const held = items === 'clipboard' ? await this.clipboard.take() : undefined;
    if (items === 'clipboard' && !held) return { refusal: 'nothingToPaste' };
    const source: Exclude<typeof items, 'clipboard' | undefined> = (items === 'clipboard' ? held?.source : items) ?? {
      refs: [],
    };
    const isIntoTrash = spot !== undefined && 'folder' in spot && isTrashPlace(spot.folder);
    const [target, picked] = await Promise.all([
      isIntoTrash ? undefined : spot && thread.run('pickTarget', { view, revision, spot }),
      'refs' in source ? { items: source.refs, isArranged: source.isArranged } : thread.run('pickItems', source),
    ]);
    if (target === 'replacesOrder') return { refusal: target };
    const isFromTrash = picked.items.some(({ path }) => liesInTrash(path));
    if (isIntoTrash && !isFromTrash && (held?.kind ?? kind) === 'move') return { kind: 'trash', items: picked.items };
    if (
      isIntoTrash ||
      (isFromTrash && !FROM_TRASH.includes(kind)) ||
      (target && liesInTrash(join(target.folder.path, 'item')))
    )
      throw new OrderDirError('invalid', message('main.notInTrash'));
    const [{ path = '' } = {}, ...others] = picked.items;
    const movesAlone = (held?.kind ?? kind) === 'move' && others.length === 0 && dirname(path) !== target?.folder.path;
    if (movesAlone && !mayTakeOrder && basename(path) === PAGES_FILE && (await thread.run('isArranged', dirname(path))))
      return { refusal: 'takesOrder' };
    return { kind: held?.kind ?? kind, target, items: picked.items, isArranged: held?.isArranged ?? picked.isArranged };
  }

  start(request: Request<'startJob'>): Promise<Reply<'startJob'>> {
    const options = parseWith<unknown>(JOB_OPTION_SCHEMAS[request.kind], request.options, 'options');
    const origin = this.views.originOf(request.view);
    const started = this.pick(request).then((picked) =>
      'items' in picked ? { job: this.queue.submit({ ...picked, options }, origin).status.id } : picked,
    );
    const settled: Promise<unknown> = Promise.allSettled([started]).then(() => this.starting.delete(settled));
    this.starting.add(settled);
    return started;
  }

  reverse({ view, direction }: Request<'undo'>): string | undefined {
    const { folder, isOutline } = this.views.originOf(view);
    return this.queue.reverse(direction, folder, isOutline)?.status.id;
  }

  /** For the buttons in Activity. A job that waited for its drive, or for room, is recovered first. */
  async actOn(job: string, action: 'undo' | 'retry'): Promise<string> {
    await this.queue.recover(job);
    return this.queue[action](job).status.id;
  }

  get isBusy(): boolean {
    return this.starting.size > 0 || this.queue.isBusy;
  }

  /** Resolves once no job is left. */
  async settled(): Promise<void> {
    while (this.isBusy) await Promise.all([...this.starting, this.queue.settled()]);
  }
}
