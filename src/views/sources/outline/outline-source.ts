import { realPath } from '../../../disk/fs/fs.ts';
import { logUnlessOrdinary } from '../../../engine/log.ts';
import { asManual } from '../../../engine/spec.ts';
import { type Message, message } from '../../../messages/message.ts';
import type { Snapshot } from '../../../shared/contract.ts';
import { type Move, pathAndAncestors } from '../../../shared/paths.ts';
import type { FolderListener } from '../../folders/cached-folder.ts';
import type { FolderCache } from '../../folders/folder-cache.ts';
import { mediaDeadline } from '../../folders/sort-value-loader.ts';
import { type RowSource, type Rows, type ShowRequest, withGlobalRules } from '../row-source.ts';
import { Branch, type Subfolder, type TreeOrder, treeOrderOf } from './branch.ts';
import { ExpandedFolders } from './expanded-folders.ts';
import { flatten, visibleTreeOf } from './flatten.ts';

const MAX_FOLDERS = 10_000;
const MAX_ITEMS = 2_000_000;
/** One update reads new folders for at most this long. It then shows what it has, and the next update continues. */
const READ_BUDGET_MS = 1500;
/** The time for reading new folders is shorter while a filter is set, so that typing in the filter stays responsive. */
const FILTER_READ_BUDGET_MS = 200;

/** The result of walking the tree once. */
interface TreeWalk {
  branches: Map<string, Branch>;
  /** For each folder that cannot be expanded, its path and the reason. */
  errors: Map<string, Message>;
  itemCount: number;
  /** How many folders were left for the next update, because time ran out. */
  unreadCount: number;
  isAtLimit: boolean;
}

/** The rows of an outline: a folder and its expanded subfolders. A filter also searches the collapsed subfolders. */
export class OutlineSource implements RowSource {
  private readonly root: Branch;
  private readonly cache: FolderCache;
  private readonly listener: FolderListener;
  private readonly expanded: ExpandedFolders;
  private branches: Map<string, Branch>;
  private previousOrder: { order: TreeOrder; json: string } | undefined;
  private filter = '';

  constructor(path: string, { expandedPaths = [] }: ShowRequest, cache: FolderCache, listener: FolderListener) {
    this.cache = cache;
    this.listener = listener;
    this.root = new Branch(path, cache, listener);
    this.branches = new Map([[path, this.root]]);
    this.expanded = new ExpandedFolders(path, expandedPaths);
  }

  /** Returns the same object as last time if the sort settings are unchanged, so that no folder is sorted again. */
  private orderFor(spec: Rows['spec'], request: ShowRequest): TreeOrder {
    const order = treeOrderOf(withGlobalRules(spec, request), request.defaultSpec, request.showHidden);
    const json = JSON.stringify(order);
    if (this.previousOrder?.json !== json) this.previousOrder = { order, json };
    return this.previousOrder.order;
  }

  /** Whether a link points to one of its own parent folders in this outline. Expanding it could go on forever. */
  private isLinkLoop({ path }: Subfolder): boolean {
    const rootPath = this.root.path;
    try {
      const target = realPath(path);
      return [rootPath, ...pathAndAncestors(path)].some(
        (ancestor) => ancestor !== path && ancestor.length >= rootPath.length && realPath(ancestor) === target,
      );
    } catch (error) {
      logUnlessOrdinary('Checking a link for a loop', error);
      // Reading the linked folder will fail too, and that error is shown on its row.
      return false;
    }
  }

  private async refresh(branch: Branch, order: TreeOrder, deadline: number): Promise<void> {
    const previousLevel = branch.level;
    const previousSubfolders = previousLevel && branch.subfolders;
    await branch.update(order, deadline).catch((error) => {
      if (branch === this.root) throw error;
      logUnlessOrdinary('Expanding a folder in the outline', error);
    });
    this.expanded.detectRenames(branch, previousSubfolders);
    if (branch.level?.folder === previousLevel?.folder) return;
    // The folder has changed, so a subfolder may have been replaced. That subfolder may have no watch to report it.
    for (const child of branch.children.values()) child.pendingRefresh ??= 'checkIdentity';
  }

  /**
   * Adds a tree node for each subfolder that must be read, because it is expanded or the filter searches it. The node
   * is also added to `walk.branches`, so that `walkTree` visits it.
   */
  private addChildren(branch: Branch, walk: TreeWalk): void {
    const { expanded } = this;
    expanded.continueExpandAll(branch);
    if (branch.children.size > 0) branch.children.clear();
    for (const subfolder of branch.subfolders) {
      const { id, path, isLink } = subfolder;
      const isNeededByFilter = this.filter !== '' && !isLink;
      if (!expanded.has(path) && !isNeededByFilter) continue;
      if (walk.branches.size > MAX_FOLDERS || walk.itemCount > MAX_ITEMS) {
        walk.isAtLimit = true;
        expanded.cancelExpandAll(path);
      } else if (isLink && this.isLinkLoop(subfolder)) {
        walk.errors.set(path, message('view.outline.linkLoop'));
      } else {
        const child = this.branches.get(path) ?? new Branch(path, this.cache, this.listener);
        walk.branches.set(path, child);
        branch.children.set(id, child);
      }
    }
  }

  /**
   * Refreshes the outline's folders breadth first, so that a tree over the size limit loses only its deepest folders.
   */
  private async walkTree(order: TreeOrder): Promise<TreeWalk> {
    const { root } = this;
    const walk: TreeWalk = {
      branches: new Map([[root.path, root]]),
      errors: new Map(),
      itemCount: 0,
      unreadCount: 0,
      isAtLimit: false,
    };
    const readDeadline = performance.now() + (this.filter ? FILTER_READ_BUDGET_MS : READ_BUDGET_MS);
    const tagsDeadline = mediaDeadline();
    // This loop also visits the branches that `addChildren` appends to the map.
    for (const branch of walk.branches.values()) {
      if (!branch.isCurrent(order)) {
        const canWait = !branch.level && branch !== root;
        if (canWait && performance.now() >= readDeadline) walk.unreadCount++;
        else await this.refresh(branch, order, tagsDeadline);
      }
      if (branch.error) walk.errors.set(branch.path, branch.error);
      if (!branch.level) continue;
      walk.itemCount += branch.level.visibleIds.length;
      this.addChildren(branch, walk);
    }
    for (const [path, branch] of this.branches) {
      if (!walk.branches.has(path)) branch.close();
    }
    this.branches = walk.branches;
    return walk;
  }

  private progressOf({ branches, unreadCount }: TreeWalk): Snapshot['progress'] {
    if (unreadCount > 0) return { of: 'folders', done: branches.size - unreadCount, total: branches.size };
    for (const { progress } of branches.values()) {
      if (progress) return progress;
    }
    return undefined;
  }

  async update(request: ShowRequest): Promise<Rows> {
    const { expanded, root } = this;
    const { filter, reload } = request;
    if (filter !== this.filter) expanded.clearUserChoices();
    this.filter = filter;
    if (request.expand) expanded.applyRequest(request.expand);
    if (request.selectPaths) expanded.reveal(request.selectPaths);
    if (reload) {
      for (const branch of this.branches.values()) branch.pendingRefresh = reload;
    }
    root.pendingRefresh = reload ?? 'checkIdentity';

    const spec = request.savedSpec ?? asManual(request.defaultSpec);
    const order = this.orderFor(spec, request);
    const walk = await this.walkTree(order);
    // Make the window ask for another update, which reads the remaining folders.
    if (walk.unreadCount > 0) this.listener('change');
    const draggedFolders = new Set(request.collapsedWhileDragging);
    const isExpanded = (path: string): boolean | undefined => {
      if (draggedFolders.has(path)) return false;
      // Without a filter, only expanded folders are loaded, so every folder that gets here is expanded.
      return filter ? expanded.userChoiceFor(path) : true;
    };
    const { spans, ...rows } = flatten(visibleTreeOf(root, filter, isExpanded));
    const { errors, isAtLimit } = walk;
    return {
      ...rows,
      spec,
      progress: this.progressOf(walk),
      unfilteredTotal: filter ? walk.itemCount : rows.ids.length,
      outline: { spans, order, filter, errors, isAtLimit, expandedPaths: expanded.takePathsIfChanged() },
    };
  }

  applyJobChanges(_paths: string[], movedFolders: Move[]): void {
    this.expanded.applyMoves(movedFolders);
  }

  close(): void {
    for (const branch of this.branches.values()) branch.close();
  }
}
