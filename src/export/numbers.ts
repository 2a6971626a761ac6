// Gives exported items numbered names, by the same rules as the command “Number files”.
import { basename, dirname } from 'node:path';
import { OrderDirError } from '../engine/errors.ts';
import { groupBy } from '../engine/group-by.ts';
import { stemLength } from '../engine/names/split.ts';
import { caseInsensitiveKey, fitNameLength, portableName } from '../engine/names/validity.ts';
import { type Companions, companionsOf, splitGroupsByOrder } from '../engine/numbering/companions.ts';
import { oldNumbersIn } from '../engine/numbering/old-numbers.ts';
import { numberedNames } from '../engine/numbering/plan.ts';
import { isPlaylist, updatePlaylistPaths } from '../engine/playlists.ts';
import { message } from '../messages/message.ts';
import type { ExportItem } from './format.ts';
import { readWholeFile } from './read.ts';

export const DEFAULT_PATTERN = '{n}_{name}';
const MAX_PLAYLIST_MEGABYTES = 32;

interface Member {
  item: ExportItem;
  name: string;
  isFolder: boolean;
  position: number;
}

/**
 * Items that share a number, such as a video and its subtitles. `dropped` is the length of the number that their names
 * already start with, which is removed: 3 for `01_a.mp4`.
 */
type Group = Companions<Member> & { dropped: number };

interface NamingOptions {
  pattern: string;
  /** Makes the names valid on any drive. */
  isPortable: boolean;
  companionsShareNumber: boolean;
}

export function checkPattern(pattern: string): void {
  if (!pattern.includes('{n}'))
    throw new OrderDirError('invalid', message('export.pattern.needsNumber', { placeholder: '{n}' }));
  if (/[/\\\0]/.test(pattern)) throw new OrderDirError('invalid', message('export.pattern.hasSlash'));
  if (pattern.startsWith('.')) throw new OrderDirError('invalid', message('export.pattern.startsWithDot'));
}

const oneGroupPerItem = (groups: Group[]): Group[] =>
  groups.flatMap((group) => group.members.map((member) => ({ ...group, members: [member] })));

/**
 * Groups the files that share a number, such as a.jpg and a.xmp. `items` can come from several folders, so the groups,
 * and any numbers already in the names, are detected for each folder separately.
 */
function groupsOf(items: ExportItem[]): Group[] {
  const members = items.map((item, position) => ({
    item,
    position,
    name: item.name,
    isFolder: item.children !== undefined,
  }));
  return [...groupBy(members, ({ item }) => dirname(item.path)).values()].flatMap((inFolder) => {
    const groups = companionsOf(inFolder, inFolder);
    const { mostAreNumbered, lengths } = oldNumbersIn(groups.map(({ stem }) => stem));
    return groups.map((group, index) => ({ ...group, dropped: mostAreNumbered ? lengths[index] : 0 }));
  });
}

/** Shortens a name that is too long, adds ` (2)` to one that is in `takenNames`, and adds the result to that set. */
function reserveName(item: ExportItem, takenNames: Set<string>, isPortable: boolean): string {
  const keyOf = (name: string): string => (isPortable ? caseInsensitiveKey(name) : name);
  const wanted = isPortable ? portableName(item.name) : item.name;
  const stem = wanted.slice(0, stemLength(wanted, item.children !== undefined));
  const extension = wanted.slice(stem.length);
  let name = fitNameLength(stem, extension);
  for (let count = 2; takenNames.has(keyOf(name)); count++) name = fitNameLength(stem, ` (${count})${extension}`);
  takenNames.add(keyOf(name));
  return name;
}

/** Numbers the items, and those in their subfolders. Playlists get no number, and come last. */
export function withNumberedNames(items: ExportItem[], options: NamingOptions): ExportItem[] {
  const { pattern, isPortable, companionsShareNumber } = options;
  const companions = groupsOf(items);
  const groups = splitGroupsByOrder(
    companionsShareNumber ? companions : oneGroupPerItem(companions),
    ({ position }: Member) => position,
  );
  const newNames = numberedNames(groups, { pattern, start: 1, dropped: groups.map(({ dropped }) => dropped) });
  const renamed = newNames.map(({ item: member, name }) => ({ ...member.item, name }));
  const playlists = items.filter(({ name, children }) => !children && isPlaylist(name));
  const takenNames = new Set<string>();
  return [...renamed, ...playlists].map((item) => ({
    ...item,
    name: reserveName(item, takenNames, isPortable),
    children: item.children && withNumberedNames(item.children, options),
  }));
}

/**
 * The content of a playlist, changed to use the numbered names of its tracks. Undefined if `item` is not a playlist.
 */
export function renumberedPlaylist(item: ExportItem, siblings: ExportItem[]): Uint8Array | undefined {
  if (!isPlaylist(item.name)) return undefined;
  const newNames = new Map(siblings.map(({ path, name }) => [basename(path), name]));
  return updatePlaylistPaths(item.name, readWholeFile(item, MAX_PLAYLIST_MEGABYTES), dirname(item.path), newNames);
}
