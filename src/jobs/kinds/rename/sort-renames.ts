// Works out the order in which the renames in one folder can be made, and which renames belong together.

import { basename } from 'node:path';
import { addToList } from '../../../engine/group-by.ts';
import { baseName } from '../../../engine/names/split.ts';
import { caseInsensitiveKey } from '../../../engine/names/validity.ts';
import type { ItemRef } from '../../../shared/jobs.ts';

/** An item, and the new name that it is to get. */
export interface Rename extends ItemRef {
  name: string;
}

/** A single rename, or a cycle of renames. In a cycle such as a → b, b → a, each item needs the name of the next. */
export interface RenameUnit {
  /** The path that the item of `renames[0]` has before it is renamed. */
  path: string;
  renames: Rename[];
  isCycle: boolean;
}

/**
 * Sorts renames so that each comes after the rename that frees its new name. A change of letter case alone, such as
 * a → A, counts as a cycle of one item, because some drives treat the two names as the same.
 */
export function sortRenames(renames: Rename[]): RenameUnit[] {
  const byOldName = new Map(renames.map((rename) => [basename(rename.path), rename]));
  const byLooseOldName = new Map(renames.map((rename) => [caseInsensitiveKey(basename(rename.path)), rename]));
  const seen = new Set<Rename>();
  const units: RenameUnit[] = [];
  for (const start of renames) {
    const chain: Rename[] = [];
    let next: Rename | undefined = start;
    while (next && !seen.has(next)) {
      seen.add(next);
      chain.push(next);
      next = byOldName.get(next.name) ?? byLooseOldName.get(caseInsensitiveKey(next.name));
    }
    const cycle = next && chain.includes(next) ? chain.splice(chain.indexOf(next)) : [];
    if (cycle.length > 0) units.push({ path: cycle[0].path, renames: cycle, isCycle: true });
    for (const rename of chain.reverse()) units.push({ path: rename.path, renames: [rename], isCycle: false });
  }
  return units;
}

/**
 * Groups the renames that must be made, and undone, together or not at all. Companions are files with the same base
 * name, such as dune.jpg and its sidecar dune.xmp. Their group also includes every rename that frees or needs one of
 * their names. Otherwise a photo could end up with the sidecar of another photo.
 */
export function groupCompanions(units: RenameUnit[]): { path: string; units: RenameUnit[] }[] {
  // A union-find structure over the indexes of `units`. Two renames get the same root if one frees a name that the
  // other needs, or if they change the same base name in the same way.
  const parents = units.map((_, index) => index);
  const rootOf = (start: number): number => {
    let index = start;
    while (parents[index] !== index) {
      parents[index] = parents[parents[index]];
      index = parents[index];
    }
    return index;
  };
  const firstIndexByKey = new Map<string, number>();
  const companions: number[] = [];
  for (const [index, { renames }] of units.entries())
    for (const { path, name } of renames) {
      const baseNames = `${baseName(basename(path))}/${baseName(name)}`;
      if (firstIndexByKey.has(baseNames)) companions.push(index);
      for (const key of [baseNames, caseInsensitiveKey(basename(path)), caseInsensitiveKey(name)]) {
        if (!firstIndexByKey.has(key)) firstIndexByKey.set(key, index);
        parents[rootOf(index)] = rootOf(firstIndexByKey.get(key) ?? index);
      }
    }
  const rootsWithCompanions = new Set(companions.map(rootOf));
  const groups = new Map<number, RenameUnit[]>();
  for (const [index, unit] of units.entries()) {
    const root = rootOf(index);
    addToList(groups, rootsWithCompanions.has(root) ? root : index, unit);
  }
  return Array.from(groups.values(), (group) => ({ path: group[0].path, units: group }));
}
