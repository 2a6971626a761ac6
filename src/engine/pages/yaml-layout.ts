import {
  isAlias,
  isMap,
  isScalar,
  isSeq,
  LineCounter,
  type Node,
  type Pair,
  parseDocument,
  Scalar,
  YAMLSeq,
} from 'yaml';
import { OrderDirError } from '../errors.ts';
import { DEFAULT_ORDERS, type OrderEntry, type Pages, spellEntry } from './model.ts';

const textOf = (node: Scalar): string | null => (node.value === null ? null : (node.source ?? String(node.value)));
const keyOf = (pair: Pair): string => String(isScalar(pair.key) ? pair.key.value : '');

/** Reads any YAML that says an order: flow style, anchors, unusual quoting, keys in another case. */
export function readYamlLayout(text: string, lineEnd: string): Pages {
  const lineCounter = new LineCounter();
  const document = parseDocument<Node>(text, { lineCounter, uniqueKeys: false, prettyErrors: false });
  const lineOf = (node: unknown): number => lineCounter.linePos((node as Node | null)?.range?.[0] ?? 0).line;
  const broken = (line: number, cause: string): OrderDirError => new OrderDirError('invalid', `line ${line}: ${cause}`);

  // A file that starts an order and then strays is a broken one of ours, which the user should hear of.
  const notOurs = /^(order\s*:\s*[[-]|defaultOrder\b)/im.test(text.replace(/#.*/g, '')) ? 'invalid' : 'foreign-file';
  const conflict = /^(<{7}|={7}|>{7})( |$)/m.exec(text);
  if (conflict) throw broken(lineCounter.linePos(conflict.index).line, 'it holds merge conflict markers');
  const map = document.contents;
  const pairs = isMap(map) ? (map.items as Pair[]) : [];
  const stranger = pairs.find((pair) => !/^(order|defaultOrder)$/i.test(keyOf(pair)));
  if (stranger)
    throw new OrderDirError(
      notOurs,
      `line ${lineOf(stranger.key)}: the key "${keyOf(stranger)}" is not "order" or "defaultOrder"`,
    );
  const [error] = document.errors;
  if (error)
    throw broken(
      lineCounter.linePos(error.pos[0]).line,
      error.code === 'MULTIPLE_DOCS' ? 'it holds several YAML documents' : error.message,
    );
  if (!isMap(map) && !(isScalar(map) && map.value === null) && map !== null) {
    throw new OrderDirError(notOurs, `line ${lineOf(map)}: it has no "order" or "defaultOrder" key`);
  }

  const valueFor = (key: string): unknown => {
    const value = pairs.findLast((pair) => keyOf(pair).toLowerCase() === key)?.value;
    return isScalar(value) && value.value === null ? undefined : (value ?? undefined);
  };
  const list = valueFor('order') ?? new YAMLSeq();
  if (!isSeq(list)) throw broken(lineOf(list), '"order" must be a list, with "- " before each name');
  const named = valueFor('defaultorder');
  const defaultOrder = DEFAULT_ORDERS.find((each) => isScalar(named) && each === String(named.value).toUpperCase());
  if (named && !defaultOrder) throw broken(lineOf(named), `"defaultOrder" must be one of ${DEFAULT_ORDERS.join(', ')}`);

  const nodes = new Map<OrderEntry, Scalar>();
  for (const item of list.items) {
    // Only aliases of scalars are taken, so nothing expands.
    const node = isAlias(item) ? item.resolve(document)?.clone() : item;
    if (!isScalar(node)) throw broken(lineOf(item), 'an entry must be one name; put it in quotes');
    nodes.set({ text: textOf(node), line: lineOf(item) }, node);
  }

  const render: Pages['render'] = (next) => {
    const output = document.clone();
    if (!isMap(map)) {
      const commentBefore = [map?.commentBefore, map?.comment].filter(Boolean).join('\n');
      output.contents = Object.assign(output.createNode({}), { commentBefore });
    }
    for (const pair of isMap(output.contents) ? (output.contents.items as Pair<Scalar>[]) : []) {
      pair.key.value = keyOf(pair).toLowerCase() === 'order' ? 'order' : 'defaultOrder';
    }
    const set = (key: string, value: unknown): void => {
      const items = isMap(output.contents) ? (output.contents.items as Pair[]) : [];
      const pair = items.findLast((each) => keyOf(each) === key);
      if (pair) pair.value = value;
      else output.set(key, value);
    };
    // Entries are spelt by us, not by the YAML writer, which would turn 02 into 2: they go in as markers first.
    const marker = `entry${text.length}x${Math.random().toString(36).slice(2)}x`;
    const sequence = list.clone() as YAMLSeq;
    const spellings = next.entries.map((entry) => {
      const node = nodes.get(entry);
      const source = node?.range ? text.slice(node.range[0], node.range[1]) : '\n';
      return source.includes('\n') ? spellEntry(entry.text ?? '') : source || '~';
    });
    sequence.items = next.entries.map((entry, at) => {
      const node = nodes.get(entry.replaces ?? entry);
      const leading = !list.flow && node === list.items[0] ? list.commentBefore : undefined;
      return Object.assign(new Scalar(`${marker}${at}`), {
        comment: node?.comment,
        commentBefore: node?.commentBefore ?? leading,
        spaceBefore: node?.spaceBefore,
      });
    });
    if (!list.flow && list.items.length > 0) sequence.commentBefore = undefined;
    set('order', sequence);
    if (next.defaultOrder)
      set(
        'defaultOrder',
        Object.assign(new Scalar(next.defaultOrder), { comment: (named as Node | undefined)?.comment }),
      );
    else while (output.delete('defaultOrder'));
    const indent = /^( *)- /m.exec(text)?.[1].length ?? 2;
    const written = output.toString({
      lineWidth: 0,
      flowCollectionPadding: false,
      indent: indent || 2,
      indentSeq: indent > 0,
    });
    return written.replace(new RegExp(`${marker}(\\d+)`, 'g'), (_, at) => spellings[at]).replaceAll('\n', lineEnd);
  };
  return { entries: [...nodes.keys()], defaultOrder, render };
}
