import { dirname, join, normalize, sep } from 'node:path';
import { folderKey } from '../../disk/fs/letter-case.ts';
import { isTrashed, isTrashLocation } from '../../disk/trash/trashed.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { type JsonSpec, needsMedia } from '../../engine/spec.ts';
import type { JobQueue, Origin } from '../../jobs/queue/queue.ts';
import { message } from '../../messages/message.ts';
import type { Reply, Request, Row } from '../../shared/contract.ts';
import type { FileClipboard } from '../clipboard/file-clipboard.ts';
import type { SettingsStore } from '../settings/settings.ts';
import type { ViewsThread } from '../threads/views-thread.ts';

interface OpenView {
  path: string;
  /** True for the outline (tree) layout and for search results, because both can show items from subfolders. */
  includesSubfolders: boolean;
  /** The view's folder and sort, for jobs that start in this view. Undefined until the view has been shown once. */
  origin?: Origin;
  /** The sort that this view keeps using after another view of the same folder has changed the folder's saved sort. */
  ownSpec?: JsonSpec;
}

const MAX_EXPANDED_FOLDERS = 10_000;

function canContain(view: OpenView, path: string): boolean {
  if (isTrashLocation(view.path)) return isTrashed(path);
  return view.includesSubfolders ? path.startsWith(join(view.path, sep)) : dirname(path) === view.path;
}

/**
 * Handles the window's calls about views. A view is one folder as a pane shows it. This class adds what the views
 * thread does not know: the settings, which rows are cut, and what can be undone.
 */
export class ViewService {
  readonly thread: ViewsThread;
  private readonly settings: SettingsStore;
  private readonly queue: JobQueue;
  private readonly clipboard: FileClipboard;
  private readonly openViews = new Map<number, OpenView>();

  /** The files in the player's queue. They stay readable after the user goes to another folder. */
  private playQueuePaths = new Set<string>();

  constructor(thread: ViewsThread, settings: SettingsStore, queue: JobQueue, clipboard: FileClipboard) {
    this.thread = thread;
    this.settings = settings;
    this.queue = queue;
    this.clipboard = clipboard;
  }

  private readonly withCutFlag = (row: Row): Row => (this.clipboard.isCut(row.path) ? { ...row, isCut: true } : row);

  /** Saves which folders below the path `prefix` are expanded in the outline. Saved folders outside it are kept. */
  private saveExpandedFolders(prefix: string, expandedPaths: string[]): void {
    const outside = (this.settings.current.opened ?? []).filter((path) => !path.startsWith(prefix));
    const inside = expandedPaths.filter((path) => path.startsWith(prefix));
    this.settings.replace({ opened: [...outside, ...inside].slice(-MAX_EXPANDED_FOLDERS) });
  }

  async show(request: Request<'show'>): Promise<Reply<'show'>> {
    const { view: id, path } = request;
    const { views, layouts, opened: allExpandedPaths = [], preferences } = this.settings.current;
    const layout = request.layout ?? layouts[folderKey(path)] ?? preferences.defaultLayout;
    const isNewFolder = ![...this.openViews.values()].some((view) => view.path === path);
    if (isNewFolder) this.thread.abandonIfStuck();
    const view = this.openViews.get(id) ?? { path, includesSubfolders: false };
    view.includesSubfolders = Boolean(request.isSearch) || layout === 'outline';
    this.openViews.set(id, view);

    const { showHidden, defaultSpec, rules } = preferences;
    const savedSpec = view.ownSpec ?? views[folderKey(path)];
    const prefix = join(path, sep);
    const expandedPaths =
      layout === 'outline' ? allExpandedPaths.filter((folder) => folder.startsWith(prefix)) : undefined;
    const lastSort = this.settings.current.lastSorts?.[folderKey(path)] ?? {};
    const showsMedia = request.showsMedia || needsMedia(lastSort);
    const reply = await this.thread.run(
      'show',
      { ...request, showsMedia, layout, expandedPaths, showHidden, defaultSpec, rules, savedSpec },
      { isOpeningFolder: !view.origin },
    );
    const { folder, spec } = reply.snapshot;
    const isOutline = reply.snapshot.outline !== undefined;
    view.origin = { folder, spec, savedSpec, isOutline };
    if (reply.expandedPaths) this.saveExpandedFolders(prefix, reply.expandedPaths);
    const undoLabel = this.queue.labelOfNext('undo', folder, isOutline);
    const redoLabel = this.queue.labelOfNext('redo', folder, isOutline);
    return {
      viewPosition: reply.viewPosition,
      rows: reply.rows.map(([index, row]) => [index, this.withCutFlag(row)]),
      snapshot: { ...reply.snapshot, layout, sortBeforeManual: lastSort, undoLabel, redoLabel },
    };
  }

  async rows(request: Request<'rows'>): Promise<Row[]> {
    return (await this.thread.run('rows', request)).map(this.withCutFlag);
  }

  previewExport(request: Request<'previewExport'>): Promise<Reply<'previewExport'>> {
    const view = this.openViews.get(request.view);
    const last = view && this.settings.current.exports?.[folderKey(view.path)];
    return this.thread.run('previewExport', { ...request, last });
  }

  async playQueue(request: Request<'playQueue'>): Promise<Reply<'playQueue'>> {
    const queue = await this.thread.run('playQueue', request);
    if (queue.paths.length > 0) this.playQueuePaths = new Set(queue.paths);
    return queue;
  }

  close(view: number): void {
    if (this.openViews.delete(view)) this.thread.tell('closeView', { view });
  }

  /** Called when the window's page loads or reloads, to close the views that the previous page left open. */
  closeAllBut(keptView: number): void {
    for (const view of this.openViews.keys()) if (view !== keptView) this.close(view);
  }

  /** Saves `spec` as the sort of the view's folder. Other open views of that folder keep the sort that they have. */
  setSpec(id: number, spec: JsonSpec): void {
    const view = this.openViews.get(id);
    if (!view) return;
    for (const other of this.openViews.values()) if (other.path === view.path) other.ownSpec ??= other.origin?.spec;
    view.ownSpec = undefined;
    this.settings.setView(folderKey(view.path), spec);
  }

  /**
   * Returns the folder and sort of the view in which a job starts. The view's sort (`ownSpec`) can differ from
   * the sort that is saved for the folder. The view's sort is then saved first, so that undoing the job returns
   * to the sort that the user saw.
   */
  originOf(view: number): Origin {
    const { origin, ownSpec } = this.openViews.get(view) ?? {};
    if (!origin) throw new OrderDirError('conflict', message('main.folderNotOpen'));
    if (ownSpec) this.setSpec(view, ownSpec);
    return origin;
  }

  /** Whether the window may read this file for a preview: it must be in an open view's folder or in the play queue. */
  mayShow(path: string): boolean {
    if (this.playQueuePaths.has(path)) return true;
    // A path with `..` in it could lead out of the view's folder.
    if (path !== normalize(path)) return false;
    return [...this.openViews.values()].some((view) => canContain(view, path));
  }
}
