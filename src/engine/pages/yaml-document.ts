// Runs the YAML parser with limits on its time and memory.
import { Composer, type CST, type Document, Lexer, LineCounter, type Node, Parser } from 'yaml';
import type { OrderDirError } from '../errors.ts';
import { pagesError } from './errors.ts';
import { type EntryRun, extractRuns } from './runs.ts';

const MAX_DEPTH = 32;
/**
 * In a text longer than this, long runs of simple list entries are read without the YAML
 * parser, to save memory. See runs.ts.
 */
const MIN_LENGTH_FOR_RUNS = 256 * 1024;
/** Limits on the text that goes to the YAML parser. One list entry is about five lexemes (tokens). */
const MAX_PARSED_LENGTH = 4 * 2 ** 20;
const MAX_LEXEMES = 500_000;

export interface ParsedYaml {
  document: Document<Node>;
  /** The offset at which a second YAML document starts, if the text has one. */
  secondDocumentOffset?: number;
  /** The text that was parsed. In a large file, each long run of simple list entries is replaced by a placeholder. */
  text: string;
  /** The runs of list entries that were replaced, by the offsets of their placeholders in `text`. */
  runs: Map<number, EntryRun>;
  /** Converts an offset in `text` to a line number in the original file. */
  lineAt(offset: number): number;
}

const PLACEHOLDER = 'run';

export const tooComplexError = (): OrderDirError => pagesError('too-large', { kind: 'tooComplex' });

/**
 * Stack traces are turned off here. A file can have an error at every character, and their traces would take seconds.
 */
function compose(tokens: CST.Token[], end: number): Document.Parsed[] {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    const [first, second] = new Composer({ uniqueKeys: false }).compose(tokens, true, end);
    return [first, second];
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

export function parseYaml(source: string): ParsedYaml {
  const { text, runs } =
    source.length > MIN_LENGTH_FOR_RUNS
      ? extractRuns(source, PLACEHOLDER, MAX_PARSED_LENGTH)
      : { text: source, runs: [] };
  const counter = new LineCounter();
  const removedLinesBefore: number[] = [0];
  for (const { lines } of runs)
    removedLinesBefore.push((removedLinesBefore.at(-1) as number) + (lines.at(-1) as number));
  const lineAt = (offset: number): number => {
    let low = 0;
    for (let high = runs.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (runs[middle].offset < offset) low = middle + 1;
      else high = middle;
    }
    return counter.linePos(offset).line + removedLinesBefore[low];
  };

  const parser = new Parser(counter.addNewLine);
  const tokens: CST.Token[] = [];
  counter.addNewLine(0);
  let lexemes = 0;
  for (const lexeme of new Lexer().lex(text.slice(0, MAX_PARSED_LENGTH))) {
    if (++lexemes > MAX_LEXEMES) throw tooComplexError();
    tokens.push(...parser.next(lexeme));
    // Stop at the first error. Later errors are not reported, and each one would create a stack trace.
    if (tokens.at(-1)?.type === 'error') break;
    if (parser.stack.length > MAX_DEPTH + 2)
      throw pagesError('invalid', { kind: 'tooDeep', line: lineAt(parser.offset), limit: MAX_DEPTH });
  }
  if (text.length > MAX_PARSED_LENGTH) throw tooComplexError();
  tokens.push(...parser.end());
  const [document, second] = compose(tokens, text.length);
  return {
    document,
    secondDocumentOffset: second?.range[0],
    text,
    runs: new Map(runs.map((run) => [run.offset, run])),
    lineAt,
  };
}
