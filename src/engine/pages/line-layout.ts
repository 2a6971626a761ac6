import {
  type Comments,
  checkEntryCount,
  DEFAULT_ORDERS,
  type DefaultOrder,
  type ManualOrder,
  type OrderEntry,
  type Pages,
  spellEntry,
} from './model.ts';
import { BLOCK_SCALAR, readScalar } from './scalars.ts';

const ENTRY = new RegExp(`( *- +)(${BLOCK_SCALAR})([ \\t]+#[^\\n]*|[ \\t]*)\\n`, 'y');
const FILLER = / *(?:#[^\n]*)?\n/y;
const DOCUMENT_START = /---( +#[^\n]*| *)\n/y;
const ORDER = /order *:( +\[\])?( +#[^\n]*| *)\n/y;
const DEFAULT_ORDER = /(defaultOrder *: +)(\w+)( +#[^\n]*| *)\n/y;

const BULLET = '  - ';

/** A new entry with nothing but its text. */
const isBare = (entry?: OrderEntry): boolean =>
  entry !== undefined && entry.line === undefined && !entry.replaces && !entry.comments;

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** A file with one key or entry on each line. */
class LineLayout {
  readonly entries: OrderEntry[] = [];
  defaultOrder?: DefaultOrder;
  private readonly text: string;
  private hasStarted = false;
  private bullet?: string;
  private orderLine?: RegExpExecArray;
  private defaultLine?: RegExpExecArray;
  /** Where the line of `order` ends, and then that of each entry. The comments above an entry lie in between. */
  private readonly ends: number[] = [];

  constructor(text: string) {
    this.text = text === '' || text.endsWith('\n') ? text : `${text}\n`;
  }

  /** Tells whether the file has this layout. */
  read(): boolean {
    const { text, entries, ends } = this;
    for (let offset = 0, line = 1; offset < text.length; line++) {
      if (text[offset] === '\n') {
        offset++;
        continue;
      }
      if (text[offset] === '#') {
        offset = text.indexOf('\n', offset) + 1;
        continue;
      }
      const entry = matchAt(ENTRY, text, offset);
      const found = entry ?? matchAt(FILLER, text, offset) ?? this.readKey(offset);
      if (!found) return false;
      offset += found[0].length;
      if (!entry) continue;
      const { orderLine, defaultLine } = this;
      this.bullet ??= entry[1];
      if (!orderLine || orderLine[1] || entry[1] !== this.bullet || (defaultLine?.index ?? -1) > orderLine.index)
        return false;
      checkEntryCount(entries.push({ text: readScalar(entry[2]), line }));
      ends.push(offset);
    }
    return true;
  }

  private readKey(offset: number): RegExpExecArray | undefined {
    const start = !this.hasStarted && matchAt(DOCUMENT_START, this.text, offset);
    this.hasStarted = true;
    if (start) return start;
    const order = !this.orderLine && matchAt(ORDER, this.text, offset);
    if (order) {
      this.orderLine = order;
      this.ends.push(offset + order[0].length);
      return order;
    }
    const named = !this.defaultLine && matchAt(DEFAULT_ORDER, this.text, offset);
    if (!named) return undefined;
    this.defaultLine = named;
    this.defaultOrder = DEFAULT_ORDERS.find((each) => each === named[2]);
    return this.defaultOrder && named;
  }

  /** The index of an entry that was read here, or -1. It is looked for at `likely` first. */
  private indexOf(entry: OrderEntry | undefined, likely = 0): number {
    const { entries } = this;
    if (entry?.line === undefined) return -1;
    if (entries[likely] === entry) return likely;
    let low = 0;
    for (let high = entries.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((entries[middle].line as number) < entry.line) low = middle + 1;
      else high = middle;
    }
    return entries[low] === entry ? low : -1;
  }

  /** The lines above an entry and the rest of its own line, as they stand. */
  private surroundingsOf(entry: OrderEntry | undefined): [above: string, beside: string] | undefined {
    const at = this.indexOf(entry);
    if (at < 0) return undefined;
    const { text, ends } = this;
    const start = text.lastIndexOf('\n', ends[at + 1] - 2) + 1;
    return [text.slice(ends[at], start), matchAt(ENTRY, text, start)?.[3] ?? ''];
  }

  commentsOf(entry: OrderEntry): Comments | undefined {
    const [lines = '', rest = ''] = this.surroundingsOf(entry.replaces ?? entry) ?? [];
    const above = Array.from(lines.matchAll(/#([^\n]*)/g), ([, comment]) => comment);
    const beside = /#(.*)/s.exec(rest)?.[1];
    return above.length > 0 || beside !== undefined ? { above, beside } : undefined;
  }

  private newLine({ text, replaces, comments }: OrderEntry): string {
    const { bullet = BULLET } = this;
    const line = bullet + spellEntry(text ?? '');
    const [above, beside] = this.surroundingsOf(replaces) ?? [
      comments?.above.map((comment) => `${bullet.split('-')[0]}#${comment}\n`).join('') ?? '',
      comments?.beside === undefined ? '' : ` #${comments.beside}`,
    ];
    return above + line + beside;
  }

  /** A part of the text outside the list, with the key `defaultOrder` as wanted. */
  private around(start: number, end: number, wanted: DefaultOrder | undefined): string {
    const { text, defaultLine: line } = this;
    if (!line || line.index < start || line.index >= end) return text.slice(start, end);
    const replacement = wanted ? `${line[1]}${wanted}${line[3]}\n` : '';
    return text.slice(start, line.index) + replacement + text.slice(line.index + line[0].length, end);
  }

  render({ entries, defaultOrder }: ManualOrder): string {
    const { text, ends, orderLine, bullet = BULLET } = this;
    const head = this.around(0, orderLine?.index ?? text.length, defaultOrder);
    const lines = [`${head}order:${entries.length > 0 ? '' : ' []'}${orderLine?.[2] ?? ''}`];
    for (let at = 0, next = 0; at < entries.length; at++) {
      if (isBare(entries[at])) {
        // One join spares a string for each line.
        const spelt = [spellEntry(entries[at].text ?? '')];
        while (isBare(entries[at + 1])) spelt.push(spellEntry(entries[++at].text ?? ''));
        lines.push(bullet + spelt.join(`\n${bullet}`));
        continue;
      }
      const first = this.indexOf(entries[at], next);
      if (first < 0) {
        lines.push(this.newLine(entries[at]));
        continue;
      }
      // Entries that stay neighbours are copied as one piece.
      for (next = first + 1; next < this.entries.length && entries[at + 1] === this.entries[next]; next++) at++;
      lines.push(text.slice(ends[first], ends[next] - 1));
    }
    const added = !this.defaultLine && defaultOrder ? `defaultOrder: ${defaultOrder}\n` : '';
    lines.push(this.around(ends.at(-1) ?? text.length, text.length, defaultOrder) + added);
    return lines.join('\n');
  }
}

/**
 * Reads a file with one key or entry on each line, as nearly all are, many times faster than a YAML parser.
 * Gives up, with undefined, on anything else.
 */
export function readLineLayout(text: string): Pages | undefined {
  const layout = new LineLayout(text);
  if (!layout.read()) return undefined;
  return {
    entries: layout.entries,
    defaultOrder: layout.defaultOrder,
    render: (order) => layout.render(order),
    commentsOf: (entry) => layout.commentsOf(entry),
  };
}
