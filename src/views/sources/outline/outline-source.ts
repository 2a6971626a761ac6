import { realPath } from '../../../disk/fs/fs.ts';
import { logUnlessOrdinary } from '../../../engine/log.ts';
import { asManual } from '../../../engine/spec.ts';
import type { Snapshot } from '../../../shared/contract.ts';
import { lineageOf, type Move } from '../../../shared/paths.ts';
import type { FolderCache } from '../../folders/folder-cache.ts';
import type { Listener } from '../../folders/open-folder.ts';
import { mediaDeadline, type RowSource, type Rows, type ShowRequest, withRules } from '../row-source.ts';
import { Branch, type Subfolder, type TreeOrder, treeOrderOf } from './branch.ts';
import { flatten, shownOf } from './flatten.ts';
import { OpenFolders } from './open-folders.ts';

const MAX_FOLDERS = 10_000;
const MAX_ITEMS = 2_000_000;
/** After so long, what has been read is shown, and the rest follows. The next key of a filter must not wait as long. */
const SLICE_MS = 1500;
const FILTER_SLICE_MS = 200;

const LOOP = 'It leads back to a folder above it.';

/** What one pass over the tree found. */
interface Pass {
  branches: Map<string, Branch>;
  /** By path, why a folder does not open. */
  faults: Map<string, string>;
  items: number;
  unread: number;
  isFull: boolean;
}

/** A folder and the open folders below it. A filter looks into the closed ones too. */
export class OutlineSource implements RowSource {
  private readonly top: Branch;
  private readonly cache: FolderCache;
  private readonly listener: Listener;
  private readonly open: OpenFolders;
  private branches: Map<string, Branch>;
  private order: { text: string; value: TreeOrder } | undefined;
  private filter = '';

  constructor(path: string, { opened = [] }: ShowRequest, cache: FolderCache, listener: Listener) {
    this.cache = cache;
    this.listener = listener;
    this.top = new Branch(path, cache, listener);
    this.branches = new Map([[path, this.top]]);
    this.open = new OpenFolders(path, opened);
  }

  private orderFor(spec: Rows['spec'], request: ShowRequest): TreeOrder {
    const value = treeOrderOf(withRules(spec, request), request.defaultSpec, request.showHidden);
    const text = JSON.stringify(value);
    if (this.order?.text !== text) this.order = { text, value };
    return this.order.value;
  }

  private isLoop({ path }: Subfolder): boolean {
    try {
      const target = realPath(path);
      return [this.top.path, ...lineageOf(path)].some(
        (above) => above !== path && above.length >= this.top.path.length && realPath(above) === target,
      );
    } catch (error) {
      logUnlessOrdinary('Checking a link for a loop', error);
      // Opening it will say why.
      return false;
    }
  }

  private async refresh(branch: Branch, order: TreeOrder, deadline: number): Promise<void> {
    const { level, subfolders } = branch;
    await branch.update(order, deadline).catch((error) => {
      if (branch === this.top) throw error;
      logUnlessOrdinary('Opening a folder in the outline', error);
    });
    this.open.recognise(branch, level && subfolders);
    // One of the subfolders may be another now, and it is not always watched.
    if (branch.level?.folder !== level?.folder) for (const child of branch.children.values()) child.doubt ??= 'verify';
  }

  private addChildren(branch: Branch, pass: Pass): void {
    const { open } = this;
    open.spread(branch);
    if (branch.children.size > 0) branch.children.clear();
    for (const subfolder of branch.subfolders) {
      const { id, path, isLink } = subfolder;
      if (!open.has(path) && (isLink || !this.filter)) continue;
      if (pass.branches.size > MAX_FOLDERS || pass.items > MAX_ITEMS) {
        pass.isFull = true;
        open.giveUp(path);
      } else if (isLink && this.isLoop(subfolder)) pass.faults.set(path, LOOP);
      else {
        const child = this.branches.get(path) ?? new Branch(path, this.cache, this.listener);
        pass.branches.set(path, child);
        branch.children.set(id, child);
      }
    }
  }

  /** Goes breadth first, so that a tree which is too large is cut off at its deep end. */
  private async load(order: TreeOrder): Promise<Pass> {
    const { top } = this;
    const pass: Pass = { branches: new Map([[top.path, top]]), faults: new Map(), items: 0, unread: 0, isFull: false };
    const [end, deadline] = [performance.now() + (this.filter ? FILTER_SLICE_MS : SLICE_MS), mediaDeadline()];
    for (const branch of pass.branches.values()) {
      if (!branch.isCurrent(order)) {
        if (branch.level || branch === top || performance.now() < end) await this.refresh(branch, order, deadline);
        else pass.unread++;
      }
      if (branch.failure) pass.faults.set(branch.path, branch.failure);
      pass.items += branch.level?.visible.length ?? 0;
      if (branch.level) this.addChildren(branch, pass);
    }
    for (const [path, branch] of this.branches) if (!pass.branches.has(path)) branch.close();
    this.branches = pass.branches;
    return pass;
  }

  private progressOf({ branches, unread }: Pass): Snapshot['progress'] {
    if (unread > 0) return { of: 'folders', done: branches.size - unread, total: branches.size };
    for (const { progress } of branches.values()) if (progress) return progress;
    return undefined;
  }

  async update(request: ShowRequest): Promise<Rows> {
    const { open, top } = this;
    const { filter, expand, reload, landOn, folded } = request;
    if (filter !== this.filter) open.forgetChoices();
    this.filter = filter;
    if (expand) open.apply(expand);
    if (landOn) open.reveal(landOn);
    if (reload) for (const branch of this.branches.values()) branch.doubt = reload;
    top.doubt = reload ?? 'verify';

    const spec = request.remembered ?? asManual(request.defaultSpec);
    const order = this.orderFor(spec, request);
    const pass = await this.load(order);
    if (pass.unread > 0) this.listener('change');
    const closed = new Set(folded);
    const isOpen = (path: string): boolean | undefined => !closed.has(path) && (filter ? open.choiceFor(path) : true);
    const { spans, ...rows } = flatten(shownOf(top, filter, isOpen));
    return {
      ...rows,
      spec,
      progress: this.progressOf(pass),
      unfilteredTotal: filter ? pass.items : rows.ids.length,
      outline: { spans, order, filter, faults: pass.faults, isFull: pass.isFull, opened: open.takeChanged() },
    };
  }

  noteChanges(_paths: string[], movedFolders: Move[]): void {
    this.open.follow(movedFolders);
  }

  close(): void {
    for (const branch of this.branches.values()) branch.close();
  }
}
