import { baseName } from '../names/split.ts';
import type { OrderEntry } from './model.ts';
import type { Match } from './resolve.ts';

export interface Finding {
  kind: 'unmatched' | 'skipped';
  entry: string | null;
  message: string;
}

/** The base names that `entries` would match but for letter case, by the entry in lower case. */
function nearMisses(names: string[], entries: OrderEntry[]): Map<string, string> {
  const wanted = new Set(entries.map(({ text }) => text?.toLowerCase()));
  const found = new Map<string, string>();
  for (const name of names) {
    const lower = name.toLowerCase();
    for (const form of [lower, baseName(lower)]) if (wanted.has(form)) found.set(form, baseName(name));
  }
  return found;
}

/** Entries that match nothing, or that only OrderDir understands though they were not written as exact ones. */
export function findingsOf(names: string[], entries: OrderEntry[], matches: (Match | undefined)[]): Finding[] {
  let byLowerCase: Map<string, string> | undefined;
  return entries.flatMap(({ text, line }, at): Finding[] => {
    const match = matches[at];
    if (match?.how === 'base' || match?.how === 'exact') return [];
    const subject = `line ${line}: ${text === null ? 'a blank or null entry' : `"${text}"`}`;
    if (match)
      return [
        {
          kind: 'skipped',
          entry: text,
          message: `${subject} is skipped by path-order tools, which need "${baseName(names[match.indexes[0]])}"`,
        },
      ];
    byLowerCase ??= nearMisses(
      names,
      entries.filter((_, other) => !matches[other]),
    );
    const near = text === null ? undefined : byLowerCase.get(text.toLowerCase());
    return [
      {
        kind: 'unmatched',
        entry: text,
        message: `${subject} matches nothing${near ? `; did you mean "${near}"?` : ''}`,
      },
    ];
  });
}
