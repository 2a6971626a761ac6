import { dirname } from 'node:path';
import { folderIdAt, type ItemId, UNKNOWN_FOLDER_ID } from '../../../disk/fs/identity.ts';
import type { Request } from '../../../shared/contract.ts';
import { createPathMapper, type Move, pathAndAncestors } from '../../../shared/paths.ts';
import type { Branch, Subfolder } from './branch.ts';

/** If more subfolders than this appear at once, they are probably new, and are not checked for being renamed. */
const MAX_RENAME_CANDIDATES = 1000;

/**
 * Remembers which folders of an outline are expanded. A folder stays in this set while its parent is collapsed or while
 * it is missing, so that it is expanded again when it reappears.
 */
export class ExpandedFolders {
  private paths: Set<string>;
  /** Folders for which "expand all" was requested. Their subfolders are expanded as soon as they have been read. */
  private readonly pendingExpandAll = new Set<string>();
  /**
   * A filter expands the folders that contain matches. This holds the folders that the user has expanded (true) or
   * collapsed (false) since the filter last changed, which overrides that.
   */
  private readonly userChoices = new Map<string, boolean>();
  /** The last known path of each loaded folder, by its identity. This is used to detect renames. */
  private readonly pathsById = new Map<ItemId, string>();
  private hasChanged = false;
  private readonly root: string;

  constructor(root: string, paths: string[]) {
    this.root = root;
    this.paths = new Set(paths);
  }

  has(path: string): boolean {
    return this.paths.has(path);
  }

  /** True if the user has expanded the folder since the filter changed, false if collapsed, and otherwise undefined. */
  userChoiceFor(path: string): boolean | undefined {
    return this.userChoices.get(path);
  }

  clearUserChoices(): void {
    this.userChoices.clear();
  }

  private expand(path: string): void {
    if (path === this.root || this.paths.has(path)) return;
    this.paths.add(path);
    this.hasChanged = true;
  }

  private collapse(paths: string[], includeSubfolders: boolean): void {
    for (const path of paths) {
      if (this.paths.delete(path)) this.hasChanged = true;
    }
    const collapsed = new Set(paths);
    const removeDescendantsFrom = (set: Set<string>): void => {
      for (const path of set) {
        if (![...pathAndAncestors(path)].some((ancestor) => collapsed.has(ancestor))) continue;
        set.delete(path);
        this.hasChanged = true;
      }
    };
    removeDescendantsFrom(this.pendingExpandAll);
    if (includeSubfolders) removeDescendantsFrom(this.paths);
  }

  /** Expands or collapses folders as the user has asked. */
  applyRequest({ paths, to }: NonNullable<Request<'show'>['expand']>): void {
    const shouldExpand = to === 'open' || to === 'allOpen';
    for (const path of paths) {
      if (path !== this.root) this.userChoices.set(path, shouldExpand);
      if (to === 'allOpen') this.pendingExpandAll.add(path);
      if (shouldExpand) this.expand(path);
    }
    if (!shouldExpand) this.collapse(paths, to === 'allClosed');
  }

  /** Expands all folders between the root and these items, so that the items get rows. */
  reveal(paths: string[]): void {
    for (const folder of new Set(paths.map((path) => dirname(path)))) {
      const ancestors = [...pathAndAncestors(folder)];
      const isInsideRoot = ancestors.includes(this.root) || this.root === '/';
      if (!isInsideRoot) continue;
      for (const ancestor of ancestors) {
        if (ancestor.length > this.root.length) this.expand(ancestor);
      }
    }
  }

  /** Passes "expand all" on from a folder to its subfolders. Links stay collapsed, because they can point anywhere. */
  continueExpandAll({ path, subfolders }: Branch): void {
    if (!this.pendingExpandAll.delete(path)) return;
    for (const subfolder of subfolders) {
      if (subfolder.isLink) continue;
      this.expand(subfolder.path);
      this.pendingExpandAll.add(subfolder.path);
    }
  }

  /** Stops "expand all" at this folder, and collapses it again. Called when the outline has reached its size limit. */
  cancelExpandAll(path: string): void {
    if (this.pendingExpandAll.delete(path)) this.paths.delete(path);
  }

  /** Updates the paths after folders were moved or renamed, so that those folders stay expanded. */
  applyMoves(moves: Move[]): void {
    if (moves.length === 0) return;
    const newPathOf = createPathMapper(moves);
    // If a folder was moved onto the path of a deleted folder, it must not inherit that folder's expanded state.
    const destinations = new Set(moves.map(([, to]) => to));
    const keptPaths = [...this.paths].filter((path) => newPathOf(path) !== path || !destinations.has(path));
    this.paths = new Set(keptPaths.map(newPathOf));
    this.hasChanged = true;
  }

  /**
   * Keeps a folder expanded when another program renames it. Call this each time that a folder of the outline was read.
   * It remembers that folder's file id. A new subfolder with a remembered id is a renamed folder.
   */
  detectRenames({ path, level, subfolders }: Branch, previousSubfolders: Subfolder[] | undefined): void {
    if (level && level.folder.id !== UNKNOWN_FOLDER_ID) this.pathsById.set(level.folder.id, path);
    if (!previousSubfolders || previousSubfolders === subfolders) return;
    const previousPaths = new Set(previousSubfolders.map((subfolder) => subfolder.path));
    const added = subfolders.filter((subfolder) => !previousPaths.has(subfolder.path) && !subfolder.isLink);
    if (added.length > MAX_RENAME_CANDIDATES) return;
    const moves: Move[] = [];
    for (const { path: newPath } of added) {
      const id = folderIdAt(newPath);
      const oldPath = id && this.pathsById.get(id);
      if (oldPath && this.has(oldPath) && folderIdAt(oldPath) !== id) moves.push([oldPath, newPath]);
    }
    this.applyMoves(moves);
  }

  /** Returns the paths of all expanded folders if they have changed since the last call, and otherwise undefined. */
  takePathsIfChanged(): string[] | undefined {
    const paths = this.hasChanged ? [...this.paths] : undefined;
    this.hasChanged = false;
    return paths;
  }
}
