import { dirname, join, normalize, sep } from 'node:path';
import { folderKey } from '../../disk/fs/letter-case.ts';
import { isTrashed, isTrashPlace } from '../../disk/trash/trashed.ts';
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
  /** Whether its rows can be of folders below. */
  isDeep: boolean;
  origin?: Origin;
  /** The sort that it keeps, once another view of its folder has chosen a different one. */
  ownSpec?: JsonSpec;
}

const MAX_OPENED = 10_000;

/** Joins the views, which know the folders, with the settings, the clipboard and what can be undone. */
export class ViewService {
  readonly thread: ViewsThread;
  private readonly settings: SettingsStore;
  private readonly queue: JobQueue;
  private readonly clipboard: FileClipboard;
  private readonly open = new Map<number, OpenView>();

  /** The player goes on with these wherever the user goes. */
  private playing = new Set<string>();

  constructor(thread: ViewsThread, settings: SettingsStore, queue: JobQueue, clipboard: FileClipboard) {
    this.thread = thread;
    this.settings = settings;
    this.queue = queue;
    this.clipboard = clipboard;
  }

  private readonly marked = (row: Row): Row => (this.clipboard.isCut(row.path) ? { ...row, isCut: true } : row);

  private rememberOpened(prefix: string, opened: string[]): void {
    const others = (this.settings.current.opened ?? []).filter((path) => !path.startsWith(prefix));
    const own = opened.filter((path) => path.startsWith(prefix));
    this.settings.replace({ opened: [...others, ...own].slice(-MAX_OPENED) });
  }

  async show(request: Request<'show'>): Promise<Reply<'show'>> {
    const { view: id, path } = request;
    const { views, layouts, opened: all = [], preferences } = this.settings.current;
    const layout = request.layout ?? layouts[folderKey(path)] ?? preferences.defaultLayout;
    if (![...this.open.values()].some((view) => view.path === path)) this.thread.abandonIfStuck();
    const view = this.open.get(id) ?? { path, isDeep: false };
    this.open.set(id, Object.assign(view, { isDeep: Boolean(request.searches) || layout === 'outline' }));
    const { showHidden, defaultSpec, rules } = preferences;
    const [remembered, prefix] = [view.ownSpec ?? views[folderKey(path)], join(path, sep)];
    const opened = layout === 'outline' ? all.filter((each) => each.startsWith(prefix)) : undefined;
    const lastSort = this.settings.current.lastSorts?.[folderKey(path)] ?? {};
    const showsMedia = request.showsMedia || needsMedia(lastSort);
    const reply = await this.thread.run(
      'show',
      { ...request, showsMedia, layout, opened, showHidden, defaultSpec, rules, remembered },
      !view.origin,
    );
    const { folder, spec } = reply.snapshot;
    const isOutline = reply.snapshot.outline !== undefined;
    view.origin = { folder, spec, remembered, isOutline };
    if (reply.opened) this.rememberOpened(prefix, reply.opened);
    const [undoes, redoes] = [
      this.queue.labelOfNext('undo', folder, isOutline),
      this.queue.labelOfNext('redo', folder, isOutline),
    ];
    return {
      place: reply.place,
      rows: reply.rows.map(([index, row]) => [index, this.marked(row)]),
      snapshot: { ...reply.snapshot, layout, lastSort, undoes, redoes },
    };
  }

  async rows(request: Request<'rows'>): Promise<Row[]> {
    return (await this.thread.run('rows', request)).map(this.marked);
  }

  previewExport(request: Request<'previewExport'>): Promise<Reply<'previewExport'>> {
    const last = this.settings.current.exports?.[folderKey(this.open.get(request.view)?.path ?? '')];
    return this.thread.run('previewExport', { ...request, last });
  }

  async playQueue(request: Request<'playQueue'>): Promise<Reply<'playQueue'>> {
    const queue = await this.thread.run('playQueue', request);
    if (queue.paths.length > 0) this.playing = new Set(queue.paths);
    return queue;
  }

  close(view: number): undefined {
    if (this.open.delete(view)) this.thread.tell('closeView', { view });
  }

  /** For a window that starts anew. */
  closeAllBut(kept: number): void {
    for (const view of this.open.keys()) if (view !== kept) this.close(view);
  }

  /** Makes it the folder's sort. The folder's other views keep theirs. */
  setSpec(id: number, spec: JsonSpec): undefined {
    const view = this.open.get(id);
    if (!view) return;
    for (const other of this.open.values()) if (other.path === view.path) other.ownSpec ??= other.origin?.spec;
    view.ownSpec = undefined;
    this.settings.setView(folderKey(view.path), spec);
  }

  /** For a job that starts from a view. It may change the folder's sort, which must then be that view's. */
  originOf(view: number): Origin {
    const { origin, ownSpec } = this.open.get(view) ?? {};
    if (!origin) throw new OrderDirError('conflict', message('main.folderNotOpen'));
    if (ownSpec) this.setSpec(view, ownSpec);
    return origin;
  }

  /** Whether the item at a path can be among the rows shown, or is to be played. */
  mayShow(path: string): boolean {
    const holds = ({ path: folder, isDeep }: OpenView): boolean =>
      isTrashPlace(folder) ? isTrashed(path) : isDeep ? path.startsWith(join(folder, sep)) : dirname(path) === folder;
    return this.playing.has(path) || (path === normalize(path) && [...this.open.values()].some(holds));
  }
}
