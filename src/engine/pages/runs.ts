// The YAML parser needs a kilobyte of memory for each entry. So long runs of simple entries are read here, and it
// gets one placeholder for each run.
import { checkEntryCount } from './model.ts';
import { BLOCK_SCALAR, FLOW_SCALAR } from './scalars.ts';

const SHORTEST_RUN = 20;
const ANCHORED = String.raw`(?:&[\w-]+ +)?`;
const ALIAS = String.raw`\*[\w-]+|~`;

/** Each captures what leads up to an entry, and the entry. A run's entries all have the same kind of lead. */
const IN_BLOCK = new RegExp(String.raw`(\n *- +)(${ANCHORED}(?:${BLOCK_SCALAR})|${ALIAS}) *(?=\n)`, 'y');
const IN_FLOW = new RegExp(String.raw`(,[ \t\n]*)(${ANCHORED}(?:${FLOW_SCALAR})|${ALIAS})[ \t]*(?=,)`, 'y');

export interface Run {
  /** The entries as they are spelt, and how many lines each is below the first. */
  sources: string[];
  lines: number[];
  /** Where its placeholder is in the shortened text. */
  offset: number;
}

export interface Shortened {
  text: string;
  runs: Run[];
}

function readRun(
  text: string,
  start: number,
  before: number,
): (Omit<Run, 'offset'> & { from: number; to: number }) | undefined {
  const pattern = text[start] === ',' ? IN_FLOW : IN_BLOCK;
  pattern.lastIndex = start;
  const first = pattern.exec(text);
  if (!first) return undefined;
  const run = { sources: [first[2]], lines: [0], from: start + first[1].length, to: pattern.lastIndex };
  for (let line = 0, next = pattern.exec(text); next; next = pattern.exec(text)) {
    if (pattern === IN_BLOCK && next[1] !== first[1]) break;
    for (let at = next[1].indexOf('\n'); at >= 0; at = next[1].indexOf('\n', at + 1)) line++;
    checkEntryCount(before + run.sources.push(next[2]));
    run.lines.push(line);
    run.to = pattern.lastIndex;
  }
  return run;
}

/** Stops looking for runs once more than `limit` characters are left in the text. */
export function liftRuns(text: string, placeholder: string, limit: number): Shortened {
  const runs: Run[] = [];
  const starts = /[\n,]/g;
  let [shortened, copied, count] = ['', 0, 0];
  for (let start = starts.exec(text); start; start = starts.exec(text)) {
    if (shortened.length + start.index - copied > limit) break;
    const run = readRun(text, start.index, count);
    if (!run || run.sources.length < SHORTEST_RUN) continue;
    shortened += text.slice(copied, run.from);
    runs.push({ sources: run.sources, lines: run.lines, offset: shortened.length });
    shortened += placeholder;
    count += run.sources.length;
    copied = starts.lastIndex = run.to;
  }
  return { text: shortened + text.slice(copied), runs };
}
