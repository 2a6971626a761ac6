// The names of numbered copies, as “Number files” gives them.

import { basename, dirname } from 'node:path';
import { OrderDirError } from '../engine/errors.ts';
import { stemLength } from '../engine/names/split.ts';
import { fitted, looseForm, portableName } from '../engine/names/validity.ts';
import { type Companions, companionsOf, partedByOrder } from '../engine/numbering/companions.ts';
import { oldNumbersIn } from '../engine/numbering/old-numbers.ts';
import { numbered } from '../engine/numbering/plan.ts';
import { isPlaylist, withNewNames } from '../engine/playlists.ts';
import type { Item } from './format.ts';
import { readWhole } from './read.ts';

export const USUAL_PATTERN = '{n}_{name}';
const MAX_PLAYLIST_MEGABYTES = 32;

interface Member {
  item: Item;
  name: string;
  isFolder: boolean;
  at: number;
}

export function checkPattern(pattern: string): void {
  const refuse = (cause: string): OrderDirError => new OrderDirError('invalid', `The pattern ${cause}`);
  if (!pattern.includes('{n}')) throw refuse('needs {n}, where the number goes');
  if (/[/\\\0]/.test(pattern)) throw refuse('cannot hold a slash');
  if (pattern.startsWith('.')) throw refuse('would hide the copies');
}

type Group = Companions<Member> & { dropped: number };

const singly = (groups: Group[]): Group[] =>
  groups.flatMap((group) => group.members.map((member) => ({ ...group, members: [member] })));

/** Companions and old numbers are known among the items of one folder, and a sequence can be of several. */
function groupsOf(items: Item[]): Group[] {
  const byFolder = new Map<string, Member[]>();
  for (const [at, item] of items.entries()) {
    const member = { item, at, name: item.name, isFolder: item.children !== undefined };
    if (!byFolder.get(dirname(item.path))?.push(member)) byFolder.set(dirname(item.path), [member]);
  }
  return [...byFolder.values()].flatMap((members) => {
    const groups = companionsOf(members, members);
    const { areUsual, lengths } = oldNumbersIn(groups.map(({ stem }) => stem));
    return groups.map((group, at) => ({ ...group, dropped: areUsual ? lengths[at] : 0 }));
  });
}

interface Naming {
  pattern: string;
  /** Whether the names are made valid for any drive. */
  isPortable: boolean;
  sharesNumbers: boolean;
}

/** Playlists keep their names, and come last. */
export function withNumbers(items: Item[], naming: Naming): Item[] {
  const { pattern, isPortable } = naming;
  const companions = groupsOf(items);
  const groups = partedByOrder(naming.sharesNumbers ? companions : singly(companions), ({ at }: Member) => at);
  const renamed = numbered(groups, { pattern, start: 1, dropped: groups.map(({ dropped }) => dropped) });
  const playlists = items.filter(({ name, children }) => !children && isPlaylist(name));
  const taken = new Set<string>();
  return [...renamed.map(({ item: { item }, name }) => ({ ...item, name })), ...playlists].map((item) => {
    const wanted = isPortable ? portableName(item.name) : item.name;
    const end = stemLength(wanted, item.children !== undefined);
    let name = fitted(wanted.slice(0, end), wanted.slice(end));
    for (let count = 2; taken.size === taken.add(isPortable ? looseForm(name) : name).size; count++)
      name = fitted(wanted.slice(0, end), ` (${count})${wanted.slice(end)}`);
    return { ...item, name, children: item.children && withNumbers(item.children, naming) };
  });
}

/** The content of a playlist with the names of its siblings' copies. Undefined for any other file. */
export function renumberedPlaylist(item: Item, siblings: Item[]): Uint8Array | undefined {
  if (!isPlaylist(item.name)) return undefined;
  const names = new Map(siblings.map(({ path, name }) => [basename(path), name]));
  return withNewNames(item.name, readWhole(item, MAX_PLAYLIST_MEGABYTES), dirname(item.path), names);
}
