import { DEFAULT_ORDERS, type DefaultOrder, type OrderEntry, type Pages, spellEntry } from './model.ts';

const FILLER = /^ *(#.*)?$/s;
const ORDER = /^order *:( +\[\])?( +#.*| *)$/s;
const DEFAULT_ORDER = /^(defaultOrder *: +)(\w+)( +#.*| *)$/s;
const ENTRY =
  /^( *- +)(?:([\p{L}\p{N}_.][^\s:#]*(?: +[^\s:#]+)*)|("(?:[^"\\\p{Cc}]|\\["\\bfnrt]|\\u[\da-fA-F]{4})*"))( +#.*| *)$/su;

/**
 * Reads a file with one key or entry on each line, as nearly all are, many times faster than a YAML parser.
 * Gives up, with undefined, on anything else.
 */
export function readLineLayout(text: string, lineEnd: string): Pages | undefined {
  const lines = text === '' ? [] : text.replace(/\n$/, '').split('\n');
  const entries: OrderEntry[] = [];
  let [orderAt, listEnd, defaultAt] = [-1, -1, -1];
  let bullet: string | undefined;
  let defaultOrder: DefaultOrder | undefined;

  for (let at = 0; at < lines.length; at++) {
    const line = lines[at];
    if (FILLER.test(line)) continue;
    const entry = line.length < 4096 && ENTRY.exec(line);
    if (entry) {
      bullet ??= entry[1];
      if (
        orderAt < 0 ||
        defaultAt > orderAt ||
        entry[1] !== bullet ||
        (entries.length === 0 && ORDER.exec(lines[orderAt])?.[1])
      )
        return undefined;
      const read = entry[3] ? JSON.parse(entry[3]) : /^(null|Null|NULL)$/.test(entry[2]) ? null : entry[2];
      entries.push({ text: read, line: at + 1 });
      listEnd = at + 1;
    } else if (orderAt < 0 && ORDER.test(line)) [orderAt, listEnd] = [at, at + 1];
    else {
      const value = DEFAULT_ORDER.exec(line)?.[2];
      defaultOrder = DEFAULT_ORDERS.find((each) => each === value);
      if (!defaultOrder || defaultAt >= 0) return undefined;
      defaultAt = at;
    }
  }

  const render: Pages['render'] = (next) => {
    const indexByLine = new Uint32Array(lines.length + 1);
    for (let at = 0; at < entries.length; at++) indexByLine[entries[at].line ?? 0] = at;
    /** The line of an entry that was read here, after the comments above it. */
    const sourceOf = (entry: OrderEntry | undefined): string[] | undefined => {
      const at = indexByLine[entry?.line ?? 0];
      return entry && entries[at] === entry ? lines.slice(entries[at - 1]?.line ?? orderAt + 1, entry.line) : undefined;
    };
    const kept = (start: number, end?: number): string[] =>
      lines.slice(start, end).flatMap((line, at) => {
        if (start + at !== defaultAt) return line;
        return next.defaultOrder ? line.replace(DEFAULT_ORDER, `$1${next.defaultOrder}$3`) : [];
      });
    const added = defaultAt < 0 && next.defaultOrder ? [`defaultOrder: ${next.defaultOrder}`] : [];
    const [head, tail] = orderAt < 0 ? [lines.length, lines.length] : [orderAt, listEnd];
    const orderLine = (lines[orderAt] ?? 'order:').replace(/: +\[\]|:/, next.entries.length > 0 ? ':' : ': []');
    const list = next.entries.map((entry) => {
      const known = sourceOf(entry);
      if (known) return known.join(lineEnd);
      const old = sourceOf(entry.replaces) ?? [];
      const comment = ENTRY.exec(old.pop() ?? '')?.[4] ?? '';
      return [...old, `${bullet ?? '  - '}${spellEntry(entry.text ?? '')}${comment}`].join(lineEnd);
    });
    return [...kept(0, head), orderLine, ...list, ...kept(tail), ...added, ''].join(lineEnd);
  };
  return { entries, defaultOrder, render };
}
