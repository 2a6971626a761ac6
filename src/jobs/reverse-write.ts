// Taking back a step that wrote a pages.yaml or a playlist.
import { basename, dirname } from 'node:path';
import { seenIn } from '../disk/folder.ts';
import { readNames } from '../disk/fs.ts';
import { type PagesChange, type PagesFile, readPagesFile, sameContent } from '../disk/pages-file.ts';
import { withEntriesBack } from '../engine/pages/edits.ts';
import { type ManualOrder, PAGES_FILE } from '../engine/pages/model.ts';
import { parsePages } from '../engine/pages/parse.ts';
import { withRenames } from '../engine/pages/renames.ts';
import type { Move } from '../shared/paths.ts';
import { type DiskWork, folderOf } from './disk-work.ts';
import { Outdated } from './errors.ts';
import { afterRenames } from './playlists.ts';
import type { Location } from './steps.ts';

/** How the reversal of the job's other steps went. */
export interface Reversed {
  isWhole: boolean;
  /** Whether the job had any other steps. */
  hadItems: boolean;
  moves: Move[];
}

/** The old content would undo too much, so the present one follows the items that did go back. */
async function followingItems(
  folder: string,
  file: PagesFile,
  change: PagesChange,
  renames: Move[],
): Promise<ManualOrder> {
  const names = readNames(folder);
  const [before, after] = await Promise.all(
    [change.before, change.after].map((content) => parsePages(content ?? new Uint8Array())),
  );
  const formers = new Map(renames.map(([former, name]) => [name, former]));
  const renamed = withRenames(file.pages, names, formers, seenIn(folder, file));
  return withEntriesBack(renamed, names, before, after);
}

export async function reverseWrite(
  disk: DiskWork,
  location: Location,
  change: PagesChange | undefined,
  { isWhole, hadItems, moves }: Reversed,
): Promise<void> {
  const folder = folderOf(location);
  const renames = moves
    .filter((move) => move.every((path) => dirname(path) === folder.path))
    .map(([from, to]): Move => [basename(from), basename(to)]);
  const restores = (content: Uint8Array | null): boolean =>
    change !== undefined && isWhole && sameContent(content, change.after);
  if (basename(location.path) !== PAGES_FILE)
    return disk.rewrite(location, (content) =>
      restores(content) ? (change?.before as Uint8Array) : afterRenames(location.path, content, moves),
    );

  const now = await readPagesFile(folder.path);
  if (!hadItems && (now.problem || !restores(now.content)))
    throw new Outdated(`${PAGES_FILE} or a name in it was changed by another program; use Earlier orders instead`);
  if (now.problem) return;
  await disk.writeOrder(folder, (file) => {
    if (restores(file.content)) return change?.before ?? null;
    if (!file.content || !hadItems) return file.content;
    return followingItems(folder.path, file, change ?? { before: null, after: null }, renames);
  });
}
