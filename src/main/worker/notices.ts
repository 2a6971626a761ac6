import { basename, dirname, join } from 'node:path';
import type { Reversal } from '../../disk/operations/reversal.ts';
import { baseName } from '../../engine/names/split.ts';
import type { Finding } from '../../engine/pages/findings.ts';
import { exactEntry } from '../../engine/pages/model.ts';

const NOTICES_SHOWN = 50;

/** The entries, each under its folder's path, of items that the user trashed or moved away. */
const awaitingReturn = new Set<string>();

const entriesFor = (path: string): string[] =>
  [baseName(basename(path)), exactEntry(basename(path))].map((entry) => join(dirname(path), entry));

export function noteDepartures(reversals: Reversal[]): void {
  for (const reversal of reversals) {
    if (reversal.kind === 'move' || reversal.kind === 'trash')
      for (const entry of entriesFor(reversal.path)) awaitingReturn.delete(entry);
    const left = reversal.kind === 'restore' ? reversal.path : reversal.kind === 'move' ? reversal.to : undefined;
    if (left !== undefined) for (const entry of entriesFor(left)) awaitingReturn.add(entry);
  }
}

/** An entry that keeps the place of an item which the user has just taken away needs no notice. */
export function noticesOf(folder: string, findings: Finding[]): string[] {
  return findings
    .filter(({ kind, entry }) => kind !== 'unmatched' || !awaitingReturn.has(join(folder, entry ?? '')))
    .slice(0, NOTICES_SHOWN)
    .map(({ message }) => message);
}
