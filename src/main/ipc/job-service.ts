import { basename, dirname, join } from 'node:path';
import { folderKey } from '../../disk/fs/letter-case.ts';
import { isTrashed, isTrashLocation } from '../../disk/trash/trashed.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { PAGES_FILE } from '../../engine/pages/model.ts';
import { parseWith } from '../../engine/spec-schema.ts';
import type { JobQueue, Origin } from '../../jobs/queue/queue.ts';
import type { JobReport } from '../../jobs/run/run.ts';
import { message } from '../../messages/message.ts';
import type { AppEvent, JobItems, Reply, Request } from '../../shared/contract.ts';
import { JOB_OPTION_SCHEMAS } from '../../shared/job-options.ts';
import { hasFailed, type ItemRef, type JobRequest, type JobStatus } from '../../shared/jobs.ts';
import { pathAndAncestors } from '../../shared/paths.ts';
import type { FileClipboard, PasteAction } from '../clipboard/file-clipboard.ts';
import { updateSettingsAfterMoves } from '../settings/follow-moves.ts';
import type { SettingsStore } from '../settings/settings.ts';
import type { ViewService } from './view-service.ts';

/** The kinds of job that may work on items in the trash. */
const KINDS_ALLOWED_IN_TRASH = ['restore', 'delete', 'copy', 'move'];

type ItemSource = Exclude<JobItems, { type: 'clipboard' }>;

/** Whether the item is in a trash, directly or inside a trashed folder. */
const isInsideTrash = (path: string): boolean => path.includes('Trash') && [...pathAndAncestors(path)].some(isTrashed);

/** Turns the window's requests into jobs. When a job ends, it updates the settings, clipboard, views and window. */
export class JobService {
  send: (event: AppEvent) => void = () => undefined;
  failedCount = 0;
  readonly queue: JobQueue;
  private readonly views: ViewService;
  private readonly settings: SettingsStore;
  private readonly clipboard: FileClipboard;
  /** Job requests that are not in the job queue yet, because the paths of their selected rows are still being read. */
  private readonly pendingStarts = new Set<Promise<unknown>>();
  /** For each running job: the destination path of the item that it was copying at its last progress report. */
  private readonly arrivingPaths = new Map<string, string | undefined>();

  constructor(queue: JobQueue, views: ViewService, settings: SettingsStore, clipboard: FileClipboard) {
    this.queue = queue;
    this.views = views;
    this.settings = settings;
    this.clipboard = clipboard;
    queue.onChange = (status, report) => (report ? this.onEnd(status, report) : this.onProgress(status));
  }

  private onProgress(status: JobStatus): void {
    const { id: job, progress } = status;
    if (progress) {
      // The list shows a temporary row for an item that takes long to copy. A copy counts as slow if two progress
      // reports in a row name the same item.
      const isSlow = progress.arriving === this.arrivingPaths.get(job);
      this.views.thread.tell('setArriving', { job, path: isSlow ? progress.arriving : undefined });
      this.arrivingPaths.set(job, progress.arriving);
    }
    this.send({ type: 'job', status });
  }

  private onEnd(status: JobStatus, { changed, moves, arrived, summary, exported }: JobReport): void {
    const { view, origin, movedFolders = [] } = summary ?? {};
    this.arrivingPaths.delete(status.id);
    if (hasFailed(status)) this.failedCount++;
    if (view && origin) this.settings.setView(folderKey(origin.path), view.after);
    if (exported)
      this.settings.replace({
        exports: { ...this.settings.current.exports, [folderKey(exported.folder)]: exported.last },
      });
    updateSettingsAfterMoves(this.settings, moves, movedFolders);
    this.clipboard.updateAfterJob(moves, arrived);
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

  /** Finds the path and file system id of each selected row or given path. `refs` already have both. */
  private async resolveItems(source: ItemSource | undefined): Promise<Pick<JobRequest, 'items' | 'isArranged'>> {
    if (!source) return { items: [] };
    if (source.type === 'refs') return { items: source.refs, isArranged: source.isArranged };
    return this.views.thread.run('pickItems', source);
  }

  /** Whether the move would take a pages.yaml, and nothing else, out of the folder whose manual order it holds. */
  private async separatesOrderFromFolder(items: ItemRef[], targetFolder: string | undefined): Promise<boolean> {
    if (items.length !== 1) return false;
    const [{ path }] = items;
    if (basename(path) !== PAGES_FILE || dirname(path) === targetFolder) return false;
    return this.views.thread.run('isArranged', dirname(path));
  }

  /**
   * Finds the request's items and destination folder, and queues the job. Returns a `refusal` instead if the window
   * must first ask the user, or if there is nothing to paste.
   */
  private async resolveAndSubmit(
    request: Request<'startJob'>,
    options: unknown,
    origin: Origin,
  ): Promise<Reply<'startJob'>> {
    const { view, revision, insertPosition } = request;
    const submit = (job: Omit<JobRequest, 'options'>): Reply<'startJob'> => ({
      type: 'started',
      job: this.queue.submit({ ...job, options }, origin).status.id,
    });

    let paste: PasteAction | undefined;
    if (request.items?.type === 'clipboard') {
      paste = await this.clipboard.readForPaste();
      if (!paste) return { type: 'refused', refusal: 'nothingToPaste' };
    }
    const kind = paste?.kind ?? request.kind;
    const isTargetTrash = insertPosition?.type === 'folder' && isTrashLocation(insertPosition.folder);
    const [target, { items, isArranged }] = await Promise.all([
      insertPosition && !isTargetTrash
        ? this.views.thread.run('pickTarget', { view, revision, insertPosition })
        : undefined,
      this.resolveItems(request.items?.type === 'clipboard' ? paste?.source : request.items),
    ]);
    if (target === 'replacesOrder') return { type: 'refused', refusal: target };

    const isFromTrash = items.some(({ path }) => isInsideTrash(path));
    if (isTargetTrash && !isFromTrash && kind === 'move') return submit({ kind: 'trash', items });
    // `item` is a dummy name. The question is whether any new item in the destination folder would be inside a trash.
    const writesIntoTrash = isTargetTrash || (target && isInsideTrash(join(target.folder.path, 'item')));
    if (writesIntoTrash || (isFromTrash && !KINDS_ALLOWED_IN_TRASH.includes(request.kind)))
      throw new OrderDirError('invalid', message('main.notInTrash'));

    if (
      kind === 'move' &&
      !request.mayMovePagesFile &&
      (await this.separatesOrderFromFolder(items, target?.folder.path))
    )
      return { type: 'refused', refusal: 'takesOrder' };
    return submit({ kind, target, items, isArranged: paste?.isArranged ?? isArranged });
  }

  start(request: Request<'startJob'>): Promise<Reply<'startJob'>> {
    const options = parseWith<unknown>(JOB_OPTION_SCHEMAS[request.kind], request.options, 'options');
    const reply = this.resolveAndSubmit(request, options, this.views.originOf(request.view));
    const settled: Promise<unknown> = Promise.allSettled([reply]).then(() => this.pendingStarts.delete(settled));
    this.pendingStarts.add(settled);
    return reply;
  }

  /**
   * Starts the next undo or redo for a view's folder. Returns the new job's id, or undefined if there is nothing to do.
   */
  reverse({ view, direction }: Request<'undo'>): string | undefined {
    const { folder, isOutline } = this.views.originOf(view);
    return this.queue.reverse(direction, folder, isOutline)?.status.id;
  }

  /**
   * Handles the Undo and Retry buttons in the Activity panel, and returns the new job's id. If a missing drive or a
   * full disk interrupted the job, its half-done work is cleaned up first.
   */
  async undoOrRetry(job: string, action: 'undo' | 'retry'): Promise<string> {
    await this.queue.recover(job);
    return this.queue[action](job).status.id;
  }

  get isBusy(): boolean {
    return this.pendingStarts.size > 0 || this.queue.isBusy;
  }

  /** Resolves when no job is running, queued or about to be queued. */
  async settled(): Promise<void> {
    while (this.isBusy) await Promise.all([...this.pendingStarts, this.queue.settled()]);
  }
}
