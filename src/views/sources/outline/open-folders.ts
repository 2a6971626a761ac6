import { dirname } from 'node:path';
import { ANY_FOLDER, folderIdAt, type ItemId } from '../../../disk/fs/identity.ts';
import type { Request } from '../../../shared/contract.ts';
import { followingMoves, lineageOf, type Move } from '../../../shared/paths.ts';
import type { Branch, Subfolder } from './branch.ts';

/** So many new subfolders at once are no renames. */
const RECOGNISED_UP_TO = 1000;

/** Which folders of an outline are open. One inside a closed folder, or one that is gone, stays so for its return. */
export class OpenFolders {
  private paths: Set<string>;
  /** Those whose subfolders are to open too, once they are known. */
  private readonly spreading = new Set<string>();
  /** Under a filter, folders open by themselves. These are the ones that the user has opened or closed since. */
  private readonly overruled = new Map<string, boolean>();
  private readonly pathsById = new Map<ItemId, string>();
  private hasChanged = false;
  private readonly top: string;

  constructor(top: string, paths: string[]) {
    this.top = top;
    this.paths = new Set(paths);
  }

  has(path: string): boolean {
    return this.paths.has(path);
  }

  /** Undefined if it is left to the filter. */
  choiceFor(path: string): boolean | undefined {
    return this.overruled.get(path);
  }

  forgetChoices(): void {
    this.overruled.clear();
  }

  private open(path: string): void {
    if (path === this.top || this.paths.has(path)) return;
    this.paths.add(path);
    this.hasChanged = true;
  }

  apply({ paths, to }: NonNullable<Request<'show'>['expand']>): void {
    for (const path of paths) {
      if (path !== this.top) this.overruled.set(path, to === 'open' || to === 'allOpen');
      if (to === 'allOpen') this.spreading.add(path);
      if (to === 'open' || to === 'allOpen') this.open(path);
      else this.hasChanged = this.paths.delete(path) || this.hasChanged;
    }
    if (to === 'open' || to === 'allOpen') return;
    const closed = new Set(paths);
    const isInside = (path: string): boolean => [...lineageOf(path)].some((above) => closed.has(above));
    for (const set of to === 'allClosed' ? [this.paths, this.spreading] : [this.spreading])
      for (const path of set) if (isInside(path)) this.hasChanged = set.delete(path);
  }

  /** Opens the folders that hold these items. */
  reveal(paths: string[]): void {
    for (const folder of new Set(paths.map((path) => dirname(path)))) {
      const lineage = [...lineageOf(folder)];
      if (lineage.includes(this.top) || this.top === '/')
        for (const above of lineage) if (above.length > this.top.length) this.open(above);
    }
  }

  /** Links stay closed, as they can lead anywhere. */
  spread({ path, subfolders }: Branch): void {
    if (!this.spreading.delete(path)) return;
    for (const subfolder of subfolders) {
      if (subfolder.isLink) continue;
      this.open(subfolder.path);
      this.spreading.add(subfolder.path);
    }
  }

  /** For a folder that there is no room for. */
  giveUp(path: string): void {
    if (this.spreading.delete(path)) this.paths.delete(path);
  }

  follow(moves: Move[]): void {
    if (moves.length === 0) return;
    const pathNow = followingMoves(moves);
    // A folder that takes the path of one that is gone does not take its state.
    const taken = new Set(moves.map(([, to]) => to));
    const kept = [...this.paths].filter((path) => pathNow(path) !== path || !taken.has(path));
    this.paths = new Set(kept.map(pathNow));
    this.hasChanged = true;
  }

  /** Notes which folder a branch is, and knows an open one again among the subfolders that it did not have `before`. */
  recognise({ path, level, subfolders }: Branch, before: Subfolder[] | undefined): void {
    if (level && level.folder.id !== ANY_FOLDER) this.pathsById.set(level.folder.id, path);
    if (!before || before === subfolders) return;
    const known = new Set(before.map((each) => each.path));
    const added = subfolders.filter((each) => !known.has(each.path) && !each.isLink);
    const moves = (added.length > RECOGNISED_UP_TO ? [] : added).flatMap(({ path: now }): Move[] => {
      const id = folderIdAt(now) ?? '';
      const former = this.pathsById.get(id);
      return former !== undefined && this.has(former) && folderIdAt(former) !== id ? [[former, now]] : [];
    });
    this.follow(moves);
  }

  /** All of them, if they have changed since the last call. */
  takeChanged(): string[] | undefined {
    const changed = this.hasChanged ? [...this.paths] : undefined;
    this.hasChanged = false;
    return changed;
  }
}
