import { stemLength } from '../names/split.ts';
import { isOrderFile } from '../pages/model.ts';
import { isPlaylist } from '../playlists.ts';

const SYSTEM_FILE =
  /^(\..*|~\$.*|desktop\.ini|(eh)?thumbs\.db|Icon\r|\$RECYCLE\.BIN|System Volume Information|lost\+found|__MACOSX|@eaDir)$/is;

/** These add to their file's name, as in `film.en.srt` and `dune.nef.xmp`. */
const SIDECAR = /\.(xmp|aae|pp3|dop|thm|srt|vtt|ass|ssa|sub|idx|sup|smi|lrc|nfo|json)$/i;

export interface Named {
  name: string;
  isFolder: boolean;
}

/** Items that get one number. All their names begin with the stem. */
export interface Companions<T> {
  stem: string;
  members: T[];
}

const stemOf = ({ name, isFolder }: Named): string => name.slice(0, stemLength(name, isFolder));

export const isNumberable = ({ name, isFolder }: Named): boolean =>
  !SYSTEM_FILE.test(name) && (isFolder || !(isOrderFile(name) || isPlaylist(name)));

/** Groups the `chosen` among all of a folder's items, in their order. A companion goes along even if it is not chosen. */
export function companionsOf<T extends Named>(chosen: T[], all: T[]): Companions<T>[] {
  const files = all.filter((item) => !item.isFolder && isNumberable(item));
  const mainStems = new Set(files.filter(({ name }) => !SIDECAR.test(name)).map(stemOf));
  const sharedStem = (item: T): string => {
    if (SIDECAR.test(item.name))
      for (let stem = stemOf(item); stem; stem = stem.slice(0, Math.max(0, stem.lastIndexOf('.'))))
        if (mainStems.has(stem)) return stem;
    return stemOf(item);
  };
  // No stem holds a slash, so a folder is always alone.
  const keyOf = (item: T): string => (item.isFolder ? `${item.name}/` : sharedStem(item));
  const groups = new Map<string, Companions<T>>();
  for (const item of chosen.filter(isNumberable)) {
    const key = keyOf(item);
    if (!groups.has(key))
      groups.set(key, item.isFolder ? { stem: item.name, members: [item] } : { stem: key, members: [] });
  }
  for (const item of files) groups.get(keyOf(item))?.members.push(item);
  return [...groups.values()];
}
