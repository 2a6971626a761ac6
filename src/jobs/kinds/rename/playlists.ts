import { basename, dirname, join, sep } from 'node:path';
import { withNewNames } from '../../../engine/playlists.ts';
import type { Move } from '../../../shared/paths.ts';

/** A playlist after the renames in its folder and below it, which are in the order that they were made in. */
export function afterRenames(playlist: string, content: Uint8Array, moves: Move[]): Uint8Array {
  const folder = dirname(playlist);
  const prefix = join(folder, sep);
  // A path meets one name at each depth, so a run of renames at one depth is applied at once.
  const runs: { depth: number; names: Map<string, string> }[] = [];
  for (const [from, to] of moves) {
    if (!from.startsWith(prefix) || dirname(from) !== dirname(to)) continue;
    const parts = from.slice(prefix.length).split(sep);
    if (runs.at(-1)?.depth !== parts.length) runs.push({ depth: parts.length, names: new Map() });
    runs.at(-1)?.names.set(parts.join('/'), basename(to));
  }
  return runs.reduce((bytes, { names }) => withNewNames(basename(playlist), bytes, folder, names), content);
}
