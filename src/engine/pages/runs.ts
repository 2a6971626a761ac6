// The YAML parser needs about a kilobyte of memory for each entry. To save memory, this file reads long runs of simple
// entries by itself, and replaces each run with one placeholder before the parser sees the text.
import { checkEntryCount } from './model.ts';
import { BLOCK_SCALAR, FLOW_SCALAR } from './scalars.ts';

const MIN_RUN_LENGTH = 20;
const ANCHORED = String.raw`(?:&[\w-]+ +)?`;
const ALIAS = String.raw`\*[\w-]+|~`;

/** Group 1 is the text before an entry, such as `\n  - ` or `, `. Group 2 is the entry. */
const IN_BLOCK = new RegExp(String.raw`(\n *- +)(${ANCHORED}(?:${BLOCK_SCALAR})|${ALIAS}) *(?=\n)`, 'y');
const IN_FLOW = new RegExp(String.raw`(,[ \t\n]*)(${ANCHORED}(?:${FLOW_SCALAR})|${ALIAS})[ \t]*(?=,)`, 'y');

export interface EntryRun {
  /** The entries as they are written in the file. */
  sources: string[];
  /** For each entry, how many lines it is below the run's first entry. */
  lines: number[];
  /** The offset of the run's placeholder in the shortened text. */
  offset: number;
}

export interface ShortenedText {
  text: string;
  runs: EntryRun[];
}

function readRun(
  text: string,
  start: number,
  earlierEntryCount: number,
): (Omit<EntryRun, 'offset'> & { from: number; to: number }) | undefined {
  const pattern = text[start] === ',' ? IN_FLOW : IN_BLOCK;
  pattern.lastIndex = start;
  const first = pattern.exec(text);
  if (!first) return undefined;
  const run = { sources: [first[2]], lines: [0], from: start + first[1].length, to: pattern.lastIndex };
  for (let line = 0, next = pattern.exec(text); next; next = pattern.exec(text)) {
    if (pattern === IN_BLOCK && next[1] !== first[1]) break;
    for (let newline = next[1].indexOf('\n'); newline >= 0; newline = next[1].indexOf('\n', newline + 1)) line++;
    run.sources.push(next[2]);
    checkEntryCount(earlierEntryCount + run.sources.length);
    run.lines.push(line);
    run.to = pattern.lastIndex;
  }
  return run;
}

/**
 * Replaces each long run of simple list entries in the YAML text with `placeholder`.
 * Stops searching as soon as the shortened text is longer than `limit`.
 */
export function extractRuns(text: string, placeholder: string, limit: number): ShortenedText {
  const runs: EntryRun[] = [];
  const starts = /[\n,]/g;
  let shortened = '';
  let copied = 0;
  let count = 0;
  for (let start = starts.exec(text); start; start = starts.exec(text)) {
    if (shortened.length + start.index - copied > limit) break;
    const run = readRun(text, start.index, count);
    if (!run || run.sources.length < MIN_RUN_LENGTH) continue;
    shortened += text.slice(copied, run.from);
    runs.push({ sources: run.sources, lines: run.lines, offset: shortened.length });
    shortened += placeholder;
    count += run.sources.length;
    copied = run.to;
    starts.lastIndex = run.to;
  }
  return { text: shortened + text.slice(copied), runs };
}
