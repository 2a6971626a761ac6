import { basename, dirname } from 'node:path';
import { baseName } from '../engine/names/split.ts';
import { type Findings, messagesOf } from '../engine/pages/findings.ts';
import { exactEntry } from '../engine/pages/model.ts';

const MAX_KEPT = 200_000;

/** An entry that keeps the place of an item which the user has taken away needs no notice. */
export class Departures {
  /** Those entries, each under its folder's path. */
  private readonly entries = new Set<string>();

  note(paths: string[]): void {
    if (this.entries.size > MAX_KEPT) this.entries.clear();
    for (const path of paths)
      for (const entry of [baseName(basename(path)), exactEntry(basename(path))])
        this.entries.add(`${dirname(path)}\0${entry}`);
  }

  noticesOf(folder: string, { first, more }: Findings): string[] {
    const left = first.filter(({ kind, entry }) => kind !== 'unmatched' || !this.entries.has(`${folder}\0${entry}`));
    return left.length > 0 ? messagesOf({ first: left, more }) : [];
  }
}
