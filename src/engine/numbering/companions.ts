// Finds "companions": files that belong together, such as `dune.jpg`, `dune.nef` and `dune.xmp`.
// When a folder's files are renamed to `01_…`, `02_…` and so on, companions get the same number.
import { isRaw, type Kind, kindOf } from '../kinds.ts';
import { stemLength } from '../names/split.ts';
import { caseInsensitiveKey } from '../names/validity.ts';
import { isOrderFile } from '../pages/model.ts';
import { isHiddenName } from '../platforms.ts';
import { isPlaylist } from '../playlists.ts';

const SYSTEM_FILE = /^(~\$.*|lost\+found|__MACOSX|@eaDir)$/is;

const SUBTITLES = /\.(srt|vtt|ass|ssa|sub|idx|sup|smi)$/i;
/** A sidecar file describes another file. Its name extends that file's name, as in `film.en.srt` and `dune.nef.xmp`. */
const SIDECAR = new RegExp(`\\.(xmp|aae|pp3|dop|thm|lrc|nfo|json)$|${SUBTITLES.source}`, 'i');

const VOLUME = /(?<=.)\.(part\d+\.rar|(7z|zip)\.\d{3})$/i;

export interface NamedItem {
  name: string;
  isFolder: boolean;
}

/**
 * Files that belong together and get the same number in their names, such as `dune.jpg` and `dune.xmp`.
 * The name of each member is `stem` followed by the member's `ending`.
 */
export interface Companions<T> {
  stem: string;
  members: { item: T; ending: string }[];
}

/**
 * Returns a name without its extension. `a.part1.rar` and `a.part2.rar` both give `a`. An ending with a space is not an
 * extension, so `Mr. Robot` stays whole.
 */
export function stemOf({ name, isFolder }: NamedItem): string {
  const volume = isFolder ? -1 : name.search(VOLUME);
  const end = volume < 0 ? stemLength(name, isFolder) : volume;
  return name.includes(' ', end) ? name : name.slice(0, end);
}

/**
 * Whether the file is a RAW picture or a sidecar (subtitles, `.xmp` and so on).
 * Such a file takes its position from the picture or video that it belongs to.
 */
export const isSidecarOrRaw = ({ name, isFolder }: NamedItem): boolean =>
  !isFolder && (SIDECAR.test(name) || isRaw(name));

/** Whether the name belongs to a hidden item or to a file that a system or program creates for itself. */
export const isSystemFile = (name: string): boolean => isHiddenName(name) || SYSTEM_FILE.test(name);

const isNumberable = ({ name, isFolder }: NamedItem): boolean =>
  !isSystemFile(name) && (isFolder || !(isOrderFile(name) || isPlaylist(name)));

/**
 * Groups each `chosen` item with the files in `all` that belong to it, such as `dune.jpg` with `dune.xmp`, even if
 * those files are not chosen. The groups are in the order of `chosen`.
 */
export function companionsOf<T extends NamedItem>(chosen: T[], all: T[]): Companions<T>[] {
  const files = all.filter((item) => !item.isFolder && isNumberable(item));
  const mains = files.filter(({ name }) => !SIDECAR.test(name));
  const mainStems = new Map(
    mains.length < files.length ? mains.map(stemOf).map((stem) => [caseInsensitiveKey(stem), stem]) : [],
  );
  const split = (item: T): [stem: string, ending: string] => {
    const own = stemOf(item);
    if (mainStems.size > 0 && SIDECAR.test(item.name))
      // Find the file that this sidecar describes, by removing endings such as `.en` or `_en` one at a time.
      // For example, `film.en.srt` belongs to `film.mkv`.
      for (let stem = own; stem; stem = /^(.*)(\.[^.]*|_[a-z]{2,3})$/s.exec(stem)?.[1] ?? '') {
        const main = mainStems.get(caseInsensitiveKey(stem));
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
      follows: isSidecarOrRaw(item),
    }));
  const stemsWithMainFile = new Set(
    candidates.filter(({ item, follows }) => !item.isFolder && !follows).map(({ stem }) => stem),
  );
  const groups = new Map<string, Companions<T>>();
  for (const { item, stem, follows } of candidates) {
    // A folder is never grouped with files. The slash in its key keeps the folder `a` apart from the file `a.jpg`.
    if (item.isFolder) groups.set(`${stem}/`, { stem, members: [{ item, ending: '' }] });
    else if (!(follows && stemsWithMainFile.has(stem)) && !groups.has(stem)) groups.set(stem, { stem, members: [] });
  }
  for (const [item, [stem, ending]] of parts) groups.get(stem)?.members.push({ item, ending });
  return [...groups.values()];
}

/**
 * The kinds of file that this sidecar or RAW file can belong to, the most likely first. Subtitles belong to a video.
 */
function mainFileKindsFor(name: string): Kind[] {
  if (/\.lrc$/i.test(name)) return ['audio'];
  return SUBTITLES.test(name) || /\.(nfo|thm|json)$/i.test(name) ? ['video', 'audio'] : ['image'];
}

/**
 * Files with the same stem can be split into several `parts` that get different numbers. This chooses the part for a
 * sidecar or RAW file. For `a.jpg.xmp`, the best is the part with `a.jpg`. Next comes a part with the right kind of
 * file, such as a picture, and then the first part.
 */
function partFor<G extends Companions<NamedItem>>({ name }: NamedItem, parts: G[]): G | undefined {
  const partsContaining = (isMain: (other: string) => boolean): G[] =>
    parts.filter(({ members }) => members.some(({ item }) => isMain(item.name)));
  return [
    ...partsContaining((other) => name.startsWith(`${other}.`)),
    ...mainFileKindsFor(name).flatMap((kind) => partsContaining((other) => kindOf(other, false) === kind)),
    ...parts,
  ].at(0);
}

/**
 * Sorts groups of related files, such as `a.jpg`, `a.mov` and `a.xmp`, by their positions in the folder's order. If an
 * unrelated item lies between `a.jpg` and `a.mov`, the group is split, and each part gets its own number. Sidecars such
 * as `a.xmp`, archive volumes and items without a position join one of those parts.
 */
export function splitGroupsByOrder<T extends NamedItem, G extends Companions<T>>(
  groups: G[],
  positionOf: (item: T) => number | undefined,
): G[] {
  const leaders = groups.flatMap((group) => {
    const positioned = group.members.filter(({ item }) => positionOf(item) !== undefined);
    const mains =
      positioned.length > 1
        ? positioned.filter(({ item }) => !isSidecarOrRaw(item) && !VOLUME.test(item.name))
        : positioned;
    return (mains.length > 0 ? mains : positioned.slice(0, 1)).map((member) => ({
      group,
      member,
      position: positionOf(member.item) ?? 0,
    }));
  });
  const all: G[] = [];
  const partsOf = new Map(groups.map((group): [G, G[]] => [group, []]));
  const openGroups = new Set<G>();
  for (const { group, member } of leaders.sort((a, b) => a.position - b.position)) {
    const parts = partsOf.get(group) ?? [];
    for (const other of openGroups)
      if (other !== group && !member.item.name.startsWith(`${other.stem}.`)) openGroups.delete(other);
    if (!openGroups.has(group)) {
      parts.push({ ...group, members: [] });
      all.push(parts[parts.length - 1]);
    }
    parts[parts.length - 1].members.push(member);
    openGroups.add(group);
  }
  const leading = new Set(leaders.map(({ member }) => member));
  for (const [{ members }, parts] of partsOf) {
    if (parts.length === 1) parts[0].members = members;
    else for (const member of members) if (!leading.has(member)) partFor(member.item, parts)?.members.push(member);
  }
  return all;
}
