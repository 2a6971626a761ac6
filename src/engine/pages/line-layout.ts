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
  const sources = new Map<OrderEntry, string>();
  let [orderAt, listEnd, defaultAt] = [-1, -1, -1];
  let bullet: string | undefined;
  let defaultOrder: DefaultOrder | undefined;

  for (const [at, line] of lines.entries()) {
    if (FILLER.test(line)) continue;
    const entry = line.length < 4096 && ENTRY.exec(line);
    if (entry) {
      bullet ??= entry[1];
      if (orderAt < 0 || defaultAt > orderAt || entry[1] !== bullet || ORDER.exec(lines[orderAt])?.[1])
        return undefined;
      const read = {
        text: entry[3] ? JSON.parse(entry[3]) : /^(null|Null|NULL)$/.test(entry[2]) ? null : entry[2],
        line: at + 1,
      };
      entries.push(read);
      sources.set(read, lines.slice(listEnd, at + 1).join(lineEnd));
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
    const kept = lines.map((line, at) =>
      at === defaultAt ? (next.defaultOrder ? [line.replace(DEFAULT_ORDER, `$1${next.defaultOrder}$3`)] : []) : [line],
    );
    if (defaultAt < 0 && next.defaultOrder) kept.push([`defaultOrder: ${next.defaultOrder}`]);
    const [head, tail] = orderAt < 0 ? [lines.length, lines.length] : [orderAt, listEnd];
    const orderLine = (lines[orderAt] ?? 'order:').replace(/: +\[\]|:/, next.entries.length > 0 ? ':' : ': []');
    const list = next.entries.map((entry) => {
      const known = sources.get(entry);
      if (known !== undefined) return known;
      const old = (entry.replaces && sources.get(entry.replaces))?.split(lineEnd) ?? [];
      const comment = ENTRY.exec(old.pop() ?? '')?.[4] ?? '';
      return [...old, `${bullet ?? '  - '}${spellEntry(entry.text ?? '')}${comment}`].join(lineEnd);
    });
    return [...kept.slice(0, head).flat(), orderLine, ...list, ...kept.slice(tail).flat(), ''].join(lineEnd);
  };
  return { entries, defaultOrder, render };
}
