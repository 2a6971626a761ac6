// The order in which a folder's renames can be made.

import { basename } from 'node:path';
import { baseName } from '../../../engine/names/split.ts';
import { looseForm } from '../../../engine/names/validity.ts';
import type { ItemRef } from '../../../shared/jobs.ts';

export interface Rename extends ItemRef {
  name: string;
}

/** Renames that can only be done together, as each wants the name of the next and the last that of the first. */
export interface Turn {
  path: string;
  renames: Rename[];
  isRing: boolean;
}

/** Puts each rename after the one that frees its name. A change of case alone is a ring of one, as on some disks it is. */
export function inTurns(renames: Rename[]): Turn[] {
  const byName = new Map(renames.map((each) => [basename(each.path), each]));
  const byFolded = new Map(renames.map((each) => [looseForm(basename(each.path)), each]));
  const seen = new Set<Rename>();
  const turns: Turn[] = [];
  for (const start of renames) {
    const chain: Rename[] = [];
    let next: Rename | undefined = start;
    for (; next && !seen.has(next); next = byName.get(next.name) ?? byFolded.get(looseForm(next.name))) {
      seen.add(next);
      chain.push(next);
    }
    const ring = next && chain.includes(next) ? chain.splice(chain.indexOf(next)) : [];
    if (ring.length > 0) turns.push({ path: ring[0].path, renames: ring, isRing: true });
    for (const each of chain.reverse()) turns.push({ path: each.path, renames: [each], isRing: false });
  }
  return turns;
}

/**
 * Companions, such as a photo and its sidecar, are renamed together or not at all, by an undo too. So are the items that
 * wait for their names, or one photo could get another's sidecar.
 */
export function withCompanions(turns: Turn[]): { path: string; turns: Turn[] }[] {
  const leaders = turns.map((_, at) => at);
  const leaderOf = (start: number): number => {
    let at = start;
    for (; leaders[at] !== at; at = leaders[at]) leaders[at] = leaders[leaders[at]];
    return at;
  };
  const firsts = new Map<string, number>();
  const companions: number[] = [];
  for (const [at, { renames }] of turns.entries())
    for (const { path, name } of renames) {
      const bases = `${baseName(basename(path))}/${baseName(name)}`;
      if (firsts.has(bases)) companions.push(at);
      for (const key of [bases, looseForm(basename(path)), looseForm(name)]) {
        if (!firsts.has(key)) firsts.set(key, at);
        leaders[leaderOf(at)] = leaderOf(firsts.get(key) ?? at);
      }
    }
  const joined = new Set(companions.map(leaderOf));
  const groups = new Map<number, Turn[]>();
  for (const [at, turn] of turns.entries()) {
    const key = joined.has(leaderOf(at)) ? leaderOf(at) : at;
    if (!groups.get(key)?.push(turn)) groups.set(key, [turn]);
  }
  return Array.from(groups.values(), (own) => ({ path: own[0].path, turns: own }));
}
