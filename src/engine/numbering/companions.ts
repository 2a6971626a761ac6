import { isRaw, type Kind, kindOf } from '../kinds.ts';
import { stemLength } from '../names/split.ts';
import { looseForm } from '../names/validity.ts';
import { isOrderFile } from '../pages/model.ts';
import { isHiddenName } from '../platforms.ts';
import { isPlaylist } from '../playlists.ts';

const SYSTEM_FILE = /^(~\$.*|lost\+found|__MACOSX|@eaDir)$/is;

const SUBTITLES = /\.(srt|vtt|ass|ssa|sub|idx|sup|smi)$/i;
/** These add to their file's name, as in `film.en.srt` and `dune.nef.xmp`. */
const SIDECAR = new RegExp(`\\.(xmp|aae|pp3|dop|thm|lrc|nfo|json)$|${SUBTITLES.source}`, 'i');

const VOLUME = /(?<=.)\.(part\d+\.rar|(7z|zip)\.\d{3})$/i;

export interface Named {
  name: string;
  isFolder: boolean;
}

/** Items that get one number. Each has the stem, and after it an ending of its own. */
export interface Companions<T> {
  stem: string;
  members: { item: T; ending: string }[];
}

/** The volumes of an archive belong together, and the `Robot` of `Mr. Robot` is no extension. */
export function stemOf({ name, isFolder }: Named): string {
  const volume = isFolder ? -1 : name.search(VOLUME);
  const end = volume < 0 ? stemLength(name, isFolder) : volume;
  return name.includes(' ', end) ? name : name.slice(0, end);
}

/** A sidecar or a RAW file goes where its picture or film does, as that is the one that people look at and arrange. */
export const isFollower = ({ name, isFolder }: Named): boolean => !isFolder && (SIDECAR.test(name) || isRaw(name));

/** Hidden items count too. */
export const isSystemFile = (name: string): boolean => isHiddenName(name) || SYSTEM_FILE.test(name);

const isNumberable = ({ name, isFolder }: Named): boolean =>
  !isSystemFile(name) && (isFolder || !(isOrderFile(name) || isPlaylist(name)));

/** Groups the `chosen` among all of a folder's items, in their order. A companion goes along even if it is not chosen. */
export function companionsOf<T extends Named>(chosen: T[], all: T[]): Companions<T>[] {
  const files = all.filter((item) => !item.isFolder && isNumberable(item));
  const mains = files.filter(({ name }) => !SIDECAR.test(name));
  const mainStems = new Map(
    mains.length < files.length ? mains.map(stemOf).map((stem) => [looseForm(stem), stem]) : [],
  );
  const split = (item: T): [stem: string, ending: string] => {
    const own = stemOf(item);
    if (mainStems.size > 0 && SIDECAR.test(item.name))
      for (let stem = own; stem; stem = /^(.*)(\.[^.]*|_[a-z]{2,3})$/s.exec(stem)?.[1] ?? '') {
        const main = mainStems.get(looseForm(stem));
        if (main !== undefined) return [main, item.name.slice(stem.length)];
      }
    return [own, item.name.slice(own.length)];
  };
  const parts = new Map(files.map((item) => [item, split(item)]));
  const candidates = chosen
    .filter((item) => parts.has(item) || isNumberable(item))
    .map((item) => ({
      item,
      stem: item.isFolder ? item.name : (parts.get(item) ?? split(item))[0],
      follows: isFollower(item),
    }));
  const led = new Set(candidates.filter(({ item, follows }) => !item.isFolder && !follows).map(({ stem }) => stem));
  const groups = new Map<string, Companions<T>>();
  for (const { item, stem, follows } of candidates) {
    // No stem holds a slash, so a folder is always alone.
    if (item.isFolder) groups.set(`${stem}/`, { stem, members: [{ item, ending: '' }] });
    else if (!(follows && led.has(stem)) && !groups.has(stem)) groups.set(stem, { stem, members: [] });
  }
  for (const [item, [stem, ending]] of parts) groups.get(stem)?.members.push({ item, ending });
  return [...groups.values()];
}

/** The kinds of file that a follower is for, the likeliest first. */
function kindsLeading(name: string): Kind[] {
  if (/\.lrc$/i.test(name)) return ['audio'];
  return SUBTITLES.test(name) || /\.(nfo|thm|json)$/i.test(name) ? ['video', 'audio'] : ['image'];
}

/** Of the parts of a group, that of the file which a follower names in full, or else is of the kind that it is for. */
function partFor<G extends Companions<Named>>({ name }: Named, parts: G[]): G | undefined {
  const holding = (isMain: (other: string) => boolean): G[] =>
    parts.filter(({ members }) => members.some(({ item }) => isMain(item.name)));
  return [
    ...holding((other) => name.startsWith(`${other}.`)),
    ...kindsLeading(name).flatMap((kind) => holding((other) => kindOf(other, false) === kind)),
    ...parts,
  ].at(0);
}

/**
 * Puts groups in the order of their main files. One that is parted from its companions by an item of another name
 * gets a number of its own. Sidecars, an archive's volumes and items without a place stay with a main file.
 */
export function partedByOrder<T extends Named, G extends Companions<T>>(
  groups: G[],
  placeOf: (item: T) => number | undefined,
): G[] {
  const leaders = groups.flatMap((group) => {
    const placed = group.members.filter(({ item }) => placeOf(item) !== undefined);
    const mains =
      placed.length > 1 ? placed.filter(({ item }) => !isFollower(item) && !VOLUME.test(item.name)) : placed;
    return (mains.length > 0 ? mains : placed.slice(0, 1)).map((member) => ({
      group,
      member,
      at: placeOf(member.item) ?? 0,
    }));
  });
  const all: G[] = [];
  const partsOf = new Map(groups.map((group): [G, G[]] => [group, []]));
  const open = new Set<G>();
  for (const { group, member } of leaders.sort((a, b) => a.at - b.at)) {
    const parts = partsOf.get(group) ?? [];
    for (const other of open) if (other !== group && !member.item.name.startsWith(`${other.stem}.`)) open.delete(other);
    if (!open.has(group)) {
      parts.push({ ...group, members: [] });
      all.push(parts[parts.length - 1]);
    }
    parts[parts.length - 1].members.push(member);
    open.add(group);
  }
  const leading = new Set(leaders.map(({ member }) => member));
  for (const [{ members }, parts] of partsOf) {
    if (parts.length === 1) parts[0].members = members;
    else for (const member of members) if (!leading.has(member)) partFor(member.item, parts)?.members.push(member);
  }
  return all;
}
