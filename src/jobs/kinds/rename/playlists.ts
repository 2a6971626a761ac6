import { basename, dirname, join, sep } from 'node:path';
import { updatePlaylistPaths } from '../../../engine/playlists.ts';
import type { Move } from '../../../shared/paths.ts';

/**
 * Returns a playlist's content with the new names of the items that were renamed in or below its folder. `moves` must
 * be in the order in which they were made.
 */
export function playlistAfterRenames(playlist: string, content: Uint8Array, moves: Move[]): Uint8Array {
  const folder = dirname(playlist);
  const prefix = join(folder, sep);
  // Consecutive renames at the same folder depth are applied in one pass. Each path has only one name at that depth, so
  // it changes at most once, even if two items have swapped names.
  const batches: { depth: number; names: Map<string, string> }[] = [];
  for (const [from, to] of moves) {
    if (!from.startsWith(prefix) || dirname(from) !== dirname(to)) continue;
    const parts = from.slice(prefix.length).split(sep);
    if (batches.at(-1)?.depth !== parts.length) batches.push({ depth: parts.length, names: new Map() });
    batches.at(-1)?.names.set(parts.join('/'), basename(to));
  }
  return batches.reduce((bytes, { names }) => updatePlaylistPaths(basename(playlist), bytes, folder, names), content);
}
