// Warnings about single entries of a pages.yaml that is otherwise valid.
import { type Message, message } from '../../messages/message.ts';
import { baseName } from '../names/split.ts';
import type { OrderEntry } from './model.ts';
import { type Matches, MatchKind } from './resolve.ts';

const MAX_WARNINGS = 50;
const MAX_QUOTED_LENGTH = 300;

/** A pages.yaml entry that matches no item. `suggestion` is a name that would match and differs only in letter case. */
interface UnmatchedEntry {
  kind: 'unmatched';
  entry: string | null;
  line: number;
  suggestion?: string;
}

/**
 * A pages.yaml entry such as `a.png`, which OrderDir understands but the path-order library skips.
 * That library needs the name without its extension, which is in `baseName`.
 */
interface SkippedEntry {
  kind: 'skipped';
  entry: string;
  line: number;
  baseName: string;
}

export type EntryWarning = UnmatchedEntry | SkippedEntry;

/** The warnings about a pages.yaml, up to `MAX_WARNINGS` of them, and the number of further ones that were left out. */
export interface EntryWarnings {
  first: EntryWarning[];
  more: number;
}

export const NO_WARNINGS: EntryWarnings = { first: [], more: 0 };

const shorten = (entry: string): string =>
  entry.length > MAX_QUOTED_LENGTH ? `${entry.slice(0, MAX_QUOTED_LENGTH)}…` : entry;

function warningLine(warning: EntryWarning): string {
  const quoted = warning.entry === null ? 'a blank or null entry' : `"${shorten(warning.entry)}"`;
  const subject = `line ${warning.line}: ${quoted}`;
  if (warning.kind === 'skipped') return `${subject} is skipped by path-order tools, which need "${warning.baseName}"`;
  if (warning.suggestion) return `${subject} matches nothing; did you mean "${warning.suggestion}"?`;
  return `${subject} matches nothing`;
}

/** The warnings as `orderdir check` and the library give them. Scripts may compare these texts, so do not reword them. */
export function warningLines({ first, more }: EntryWarnings): string[] {
  const lines = first.map(warningLine);
  if (more > 0) lines.push(`and ${more.toLocaleString('en')} more like these`);
  return lines;
}

function warningMessage(warning: EntryWarning): Message {
  const { line } = warning;
  if (warning.entry === null) return message('pages.warning.emptyEntry', { line });
  const entry = shorten(warning.entry);
  if (warning.kind === 'skipped')
    return message('pages.warning.skippedByOtherTools', { line, entry, baseName: warning.baseName });
  const { suggestion } = warning;
  if (suggestion) return message('pages.warning.noMatchWithSuggestion', { line, entry, suggestion });
  return message('pages.warning.noMatch', { line, entry });
}

/** The warnings as the window shows them. */
export function warningMessages({ first, more }: EntryWarnings): Message[] {
  const messages = first.map(warningMessage);
  if (more > 0) messages.push(message('pages.warning.more', { count: more }));
  return messages;
}

/**
 * Helps to suggest a fix for a pages.yaml entry with the wrong letter case.
 * For the entry `INTRO` and the file `Intro.md`, it maps `intro` to `Intro`.
 */
function findSuggestions(names: string[], entries: OrderEntry[]): Map<string, string> {
  const suggestions = new Map<string, string>();
  if (entries.length === 0) return suggestions;
  const wanted = new Set(entries.map(({ text }) => text?.toLowerCase()));
  for (const name of names) {
    const lower = name.toLowerCase();
    for (const form of [lower, baseName(lower)]) if (wanted.has(form)) suggestions.set(form, baseName(name));
  }
  return suggestions;
}

/**
 * Finds the pages.yaml entries that match no item, and those that the path-order library would skip, such as `a.png`.
 * A `./name` entry gets no warning.
 */
export function findWarnings(names: string[], entries: OrderEntry[], { how, item }: Matches): EntryWarnings {
  const reported: number[] = [];
  let more = 0;
  for (let index = 0; index < entries.length; index++) {
    if (how[index] === MatchKind.base || how[index] === MatchKind.exact || how[index] === MatchKind.marker) continue;
    if (reported.length < MAX_WARNINGS) reported.push(index);
    else more++;
  }
  const unmatched = reported.filter((index) => how[index] === MatchKind.none).map((index) => entries[index]);
  const suggestions = findSuggestions(names, unmatched);
  const first = reported.map((index): EntryWarning => {
    const { text: entry, line = 0 } = entries[index];
    if (entry === null) return { kind: 'unmatched', entry, line };
    if (how[index] !== MatchKind.none) return { kind: 'skipped', entry, line, baseName: baseName(names[item[index]]) };
    return { kind: 'unmatched', entry, line, suggestion: suggestions.get(entry.toLowerCase()) };
  });
  return { first, more };
}
