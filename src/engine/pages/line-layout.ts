import {
  type Comments,
  checkEntryCount,
  DEFAULT_ORDERS,
  type DefaultOrder,
  entryToYaml,
  type ManualOrder,
  type OrderEntry,
  type Pages,
} from './model.ts';
import { BLOCK_SCALAR, readScalar } from './scalars.ts';

const ENTRY = new RegExp(`( *- +)(${BLOCK_SCALAR})([ \\t]+#[^\\n]*|[ \\t]*)\\n`, 'y');
const BLANK_OR_COMMENT = / *(?:#[^\n]*)?\n/y;
const DOCUMENT_START = /---( +#[^\n]*| *)\n/y;
const ORDER = /order *:( +\[\])?( +#[^\n]*| *)\n/y;
const DEFAULT_ORDER = /(defaultOrder *: +)(\w+)( +#[^\n]*| *)\n/y;

const BULLET = '  - ';

/** Whether the entry is not in pages.yaml yet, and has no comments to write with it. */
const isPlainNewEntry = (entry?: OrderEntry): boolean =>
  entry !== undefined && entry.line === undefined && !entry.replaces && !entry.comments;

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** Reads and writes a pages.yaml that has one key or one entry on each line. Unchanged lines are copied exactly. */
class LineLayout {
  readonly entries: OrderEntry[] = [];
  defaultOrder?: DefaultOrder;
  private readonly text: string;
  private hasStarted = false;
  private bullet?: string;
  private orderLine?: RegExpExecArray;
  private defaultLine?: RegExpExecArray;
  /**
   * `ends[0]` is the offset after the `order:` line, and `ends[n + 1]` is the offset after the line of entry n. The
   * text from `ends[n]` to `ends[n + 1]` is therefore entry n with the comments above it.
   */
  private readonly ends: number[] = [];

  constructor(text: string) {
    this.text = text === '' || text.endsWith('\n') ? text : `${text}\n`;
  }

  /** Reads the entries. Returns false if the file does not have this simple layout. */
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
      const found = entry ?? matchAt(BLANK_OR_COMMENT, text, offset) ?? this.readKey(offset);
      if (!found) return false;
      offset += found[0].length;
      if (!entry) continue;
      const { orderLine, defaultLine } = this;
      this.bullet ??= entry[1];
      if (!orderLine || orderLine[1] || entry[1] !== this.bullet || (defaultLine?.index ?? -1) > orderLine.index)
        return false;
      entries.push({ text: readScalar(entry[2]), line });
      checkEntryCount(entries.length);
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
    const defaultLineMatch = !this.defaultLine && matchAt(DEFAULT_ORDER, this.text, offset);
    if (!defaultLineMatch) return undefined;
    this.defaultLine = defaultLineMatch;
    this.defaultOrder = DEFAULT_ORDERS.find((each) => each === defaultLineMatch[2]);
    return this.defaultOrder && defaultLineMatch;
  }

  /**
   * Returns the index of an entry in this pages.yaml, or -1 for a new entry. Tries `expectedIndex` before searching.
   */
  private indexOf(entry: OrderEntry | undefined, expectedIndex = 0): number {
    const { entries } = this;
    if (entry?.line === undefined) return -1;
    if (entries[expectedIndex] === entry) return expectedIndex;
    let low = 0;
    for (let high = entries.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((entries[middle].line as number) < entry.line) low = middle + 1;
      else high = middle;
    }
    return entries[low] === entry ? low : -1;
  }

  /** Returns the comment lines and blank lines above an entry, and the text after the entry on its own line. */
  private textAround(entry: OrderEntry | undefined): [above: string, beside: string] | undefined {
    const index = this.indexOf(entry);
    if (index < 0) return undefined;
    const { text, ends } = this;
    const start = text.lastIndexOf('\n', ends[index + 1] - 2) + 1;
    return [text.slice(ends[index], start), matchAt(ENTRY, text, start)?.[3] ?? ''];
  }

  commentsOf(entry: OrderEntry): Comments | undefined {
    const [lines = '', rest = ''] = this.textAround(entry.replaces ?? entry) ?? [];
    const above = Array.from(lines.matchAll(/#([^\n]*)/g), ([, comment]) => comment);
    const beside = /#(.*)/s.exec(rest)?.[1];
    return above.length > 0 || beside !== undefined ? { above, beside } : undefined;
  }

  private newLine({ text, replaces, comments }: OrderEntry): string {
    const { bullet = BULLET } = this;
    const line = bullet + entryToYaml(text ?? '');
    const [above, beside] = this.textAround(replaces) ?? [
      comments?.above.map((comment) => `${bullet.split('-')[0]}#${comment}\n`).join('') ?? '',
      comments?.beside === undefined ? '' : ` #${comments.beside}`,
    ];
    return above + line + beside;
  }

  /**
   * Returns the text from `start` to `end`.
   * If the `defaultOrder` line is in that range, it is set to `wanted` or removed.
   */
  private textWithDefaultOrder(start: number, end: number, wanted: DefaultOrder | undefined): string {
    const { text, defaultLine } = this;
    if (!defaultLine || defaultLine.index < start || defaultLine.index >= end) return text.slice(start, end);
    const replacement = wanted ? `${defaultLine[1]}${wanted}${defaultLine[3]}\n` : '';
    return (
      text.slice(start, defaultLine.index) + replacement + text.slice(defaultLine.index + defaultLine[0].length, end)
    );
  }

  render({ entries, defaultOrder }: ManualOrder): string {
    const { text, ends, orderLine, bullet = BULLET } = this;
    const head = this.textWithDefaultOrder(0, orderLine?.index ?? text.length, defaultOrder);
    const lines = [`${head}order:${entries.length > 0 ? '' : ' []'}${orderLine?.[2] ?? ''}`];
    for (let index = 0, next = 0; index < entries.length; index++) {
      if (isPlainNewEntry(entries[index])) {
        // Consecutive new entries are joined in one step, which avoids creating a string for each line.
        const newLines = [entryToYaml(entries[index].text ?? '')];
        while (isPlainNewEntry(entries[index + 1])) newLines.push(entryToYaml(entries[++index].text ?? ''));
        lines.push(bullet + newLines.join(`\n${bullet}`));
        continue;
      }
      const first = this.indexOf(entries[index], next);
      if (first < 0) {
        lines.push(this.newLine(entries[index]));
        continue;
      }
      // Entries that are still next to each other are copied from the old text as one piece.
      for (next = first + 1; next < this.entries.length && entries[index + 1] === this.entries[next]; next++) index++;
      lines.push(text.slice(ends[first], ends[next] - 1));
    }
    const added = !this.defaultLine && defaultOrder ? `defaultOrder: ${defaultOrder}\n` : '';
    lines.push(this.textWithDefaultOrder(ends.at(-1) ?? text.length, text.length, defaultOrder) + added);
    return lines.join('\n');
  }
}

/**
 * Reads a file with one key or entry on each line, many times faster than a YAML parser. Nearly all files are like
 * this. Returns undefined for any other file.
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
