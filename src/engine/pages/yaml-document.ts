// Parsing YAML within bounds of time and memory.
import { Composer, type CST, type Document, Lexer, LineCounter, type Node, Parser } from 'yaml';
import { OrderDirError } from '../errors.ts';
import { liftRuns, type Run } from './runs.ts';

const MAX_DEPTH = 32;
const LIFTS_FROM = 256 * 1024;
/** How much the parser is given, once runs of simple entries are taken out. An entry is about five lexemes. */
const MAX_PARSED = 4 * 2 ** 20;
const MAX_LEXEMES = 500_000;

export interface Parsed {
  document: Document<Node>;
  /** Where a second document starts, if there is one. */
  secondAt?: number;
  /** The text that was parsed, and its runs by the offsets of their placeholders. */
  text: string;
  runs: Map<number, Run>;
  /** The line in the file, for an offset in `text`. */
  lineAt(offset: number): number;
}

const PLACEHOLDER = 'run';

export const tooIntricate = (): OrderDirError =>
  new OrderDirError(
    'too-large',
    'it is too long for a layout like this; write it with one name on each line, plain or in quotes',
  );

/** A file can have a fault in every character, and a stack trace for each takes seconds. */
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

export function parseYaml(source: string): Parsed {
  const { text, runs } =
    source.length > LIFTS_FROM ? liftRuns(source, PLACEHOLDER, MAX_PARSED) : { text: source, runs: [] };
  const counter = new LineCounter();
  const liftedAbove: number[] = [0];
  for (const { lines } of runs) liftedAbove.push((liftedAbove.at(-1) as number) + (lines.at(-1) as number));
  const lineAt = (offset: number): number => {
    let low = 0;
    for (let high = runs.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (runs[middle].offset < offset) low = middle + 1;
      else high = middle;
    }
    return counter.linePos(offset).line + liftedAbove[low];
  };

  const parser = new Parser(counter.addNewLine);
  const tokens: CST.Token[] = [];
  counter.addNewLine(0);
  let lexemes = 0;
  for (const lexeme of new Lexer().lex(text.slice(0, MAX_PARSED))) {
    if (++lexemes > MAX_LEXEMES) throw tooIntricate();
    tokens.push(...parser.next(lexeme));
    // Only the first fault is reported, and each costs a stack trace.
    if (tokens.at(-1)?.type === 'error') break;
    if (parser.stack.length > MAX_DEPTH + 2)
      throw new OrderDirError('invalid', `line ${lineAt(parser.offset)}: it is nested more than ${MAX_DEPTH} deep`);
  }
  if (text.length > MAX_PARSED) throw tooIntricate();
  tokens.push(...parser.end());
  const [document, second] = compose(tokens, text.length);
  return { document, secondAt: second?.range[0], text, runs: new Map(runs.map((run) => [run.offset, run])), lineAt };
}
