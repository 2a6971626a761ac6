import { baseName } from '../names/split.ts';
import type { OrderEntry } from './model.ts';
import { How, type Matches } from './resolve.ts';

const MAX_FINDINGS = 50;
const MAX_QUOTED = 300;

export interface Finding {
  kind: 'unmatched' | 'skipped';
  entry: string | null;
  message: string;
}

/** The first findings of a file, and how many more there are. */
export interface Findings {
  first: Finding[];
  more: number;
}

export const NO_FINDINGS: Findings = { first: [], more: 0 };

export const messagesOf = ({ first, more }: Findings): string[] => [
  ...first.map(({ message }) => message),
  ...(more > 0 ? [`and ${more.toLocaleString('en')} more like these`] : []),
];

/** The base names that `entries` would match but for letter case, by the entry in lower case. */
function nearMisses(names: string[], entries: OrderEntry[]): Map<string, string> {
  const wanted = new Set(entries.map(({ text }) => text?.toLowerCase()));
  const found = new Map<string, string>();
  for (const name of entries.length > 0 ? names : []) {
    const lower = name.toLowerCase();
    for (const form of [lower, baseName(lower)]) if (wanted.has(form)) found.set(form, baseName(name));
  }
  return found;
}

/** Entries that match nothing, or that only OrderDir understands though they were not written as exact ones. */
export function findingsOf(names: string[], entries: OrderEntry[], { how, item }: Matches): Findings {
  const reported: number[] = [];
  let more = 0;
  for (let at = 0; at < entries.length; at++) {
    if (how[at] === How.base || how[at] === How.exact || how[at] === How.marker) continue;
    if (reported.length < MAX_FINDINGS) reported.push(at);
    else more++;
  }
  const byLowerCase = nearMisses(
    names,
    reported.filter((at) => how[at] === How.none).map((at) => entries[at]),
  );
  const first = reported.map((at): Finding => {
    const { text, line } = entries[at];
    const quoted = `"${text?.slice(0, MAX_QUOTED)}${text && text.length > MAX_QUOTED ? '…' : ''}"`;
    const subject = `line ${line}: ${text === null ? 'a blank or null entry' : quoted}`;
    if (how[at] !== How.none) {
      const message = `${subject} is skipped by path-order tools, which need "${baseName(names[item[at]])}"`;
      return { kind: 'skipped', entry: text, message };
    }
    const near = text === null ? undefined : byLowerCase.get(text.toLowerCase());
    const message = `${subject} matches nothing${near ? `; did you mean "${near}"?` : ''}`;
    return { kind: 'unmatched', entry: text, message };
  });
  return { first, more };
}
