import { isAlias, isMap, isScalar, isSeq, type Node, type Pair, type Scalar, visit, YAMLSeq } from 'yaml';
import { OrderDirError } from '../errors.ts';
import { lineAt } from '../text.ts';
import { checkEntryCount, DEFAULT_ORDERS, type OrderEntry, type Pages } from './model.ts';
import { readScalar } from './scalars.ts';
import { type Parsed, parseYaml, tooIntricate } from './yaml-document.ts';
import { commentsOf, keyOf, renderYaml, type YamlFile } from './yaml-render.ts';

const broken = (line: number, cause: string): OrderDirError => new OrderDirError('invalid', `line ${line}: ${cause}`);
const offsetOf = (node: unknown): number => (node as Node | null)?.range?.[0] ?? 0;
const isOurKey = (key: string): boolean => /^(order|defaultOrder)$/i.test(key);

/** A file that starts an order and then strays is a broken one of ours, which the user should hear of. */
function notOurs(text: string, line: number, cause: string): OrderDirError {
  const startsOrder = /^(order *:(\s|#.*\n){0,1000}[[-]|defaultOrder\b)/im.test(text);
  return new OrderDirError(startsOrder ? 'invalid' : 'foreign-file', `line ${line}: ${cause}`);
}

const strangeKey = (text: string, line: number, key: string): OrderDirError =>
  notOurs(text, line, `the key "${key}" is not "order" or "defaultOrder"`);

const noOrder = (text: string, line: number): OrderDirError =>
  notOurs(text, line, 'it has no "order" or "defaultOrder" key');

function parseOurs(text: string): Parsed {
  try {
    return parseYaml(text);
  } catch (error) {
    // Site data may well be beyond our limits, and is still only somebody else's file.
    const stranger = /^(?!order *:|defaultOrder *:)(\w[\w -]{0,200}):\s/im.exec(text);
    if (stranger) throw strangeKey(text, lineAt(text, stranger.index), stranger[1]);
    throw /^[ \t{"']{0,100}order\b/im.test(text) ? error : new OrderDirError('foreign-file', (error as Error).message);
  }
}

/** Only aliases of scalars are taken, so nothing expands. */
function readEntries(parsed: Parsed, list: YAMLSeq): Pick<YamlFile, 'entries' | 'sources' | 'nodes'> {
  const { document, text, runs } = parsed;
  checkEntryCount([...runs.values()].reduce((count, run) => count + run.sources.length - 1, list.items.length));
  const entries: OrderEntry[] = [];
  const sources: string[] = [];
  const nodes: YamlFile['nodes'] = new Map();
  const anchors = new Map<string, [text: string | null, source: string]>();
  const spellingOf = (node: Scalar): [text: string | null, source: string] => [
    node.value === null ? null : (node.source ?? String(node.value)),
    text.slice(offsetOf(node), node.range?.[1]),
  ];
  visit(document, {
    Scalar(_, node) {
      if (node.anchor && offsetOf(node) < offsetOf(list)) anchors.set(node.anchor, spellingOf(node));
    },
  });
  const add = (value: [string | null, string] | undefined, line: number, anchor?: string): OrderEntry => {
    if (!value) throw broken(line, 'an entry must be one name; put it in quotes');
    if (anchor) anchors.set(anchor, value);
    sources.push(value[1]);
    entries.push({ text: value[0], line });
    return entries[entries.length - 1];
  };
  const addLifted = (spelt: string, line: number): OrderEntry => {
    if (spelt[0] === '*') return add(anchors.get(spelt.slice(1)), line);
    const anchor = spelt[0] === '&' ? spelt.slice(1, spelt.indexOf(' ')) : undefined;
    const source = anchor ? spelt.slice(anchor.length + 1).trimStart() : spelt;
    return add([source === '~' ? null : readScalar(source), source], line, anchor);
  };

  let runsFound = 0;
  for (const node of list.items as Node[]) {
    const line = parsed.lineAt(offsetOf(node));
    const run = runs.get(offsetOf(node));
    if (run) {
      if (!isScalar(node) || text.slice(offsetOf(node), node.range?.[1]).includes('\n')) break;
      const first = entries.length;
      for (const [at, spelt] of run.sources.entries()) addLifted(spelt, line + run.lines[at]);
      nodes.set(entries[first], { commentBefore: node.commentBefore, spaceBefore: node.spaceBefore });
      nodes.set(entries[entries.length - 1], { comment: node.comment });
      runsFound++;
    } else if (isAlias(node)) nodes.set(add(anchors.get(node.source), line), node);
    else nodes.set(add(isScalar(node) ? spellingOf(node) : undefined, line, node?.anchor), node);
  }
  // What looked like a run was part of a comment or of a long string.
  if (runsFound < runs.size) throw tooIntricate();
  // The parser gives the comment above a block's first entry to the list.
  if (!list.flow && entries.length > 0) {
    const { comment, commentBefore = list.commentBefore, spaceBefore } = nodes.get(entries[0]) ?? {};
    nodes.set(entries[0], { comment, commentBefore, spaceBefore });
    list.commentBefore = undefined;
  }
  return { entries, sources, nodes };
}

function readYamlFile(text: string): YamlFile {
  const conflict = /^(<{7}|={7}|>{7})( |$)/m.exec(text);
  if (conflict) throw broken(lineAt(text, conflict.index), 'it holds merge conflict markers');
  const parsed = parseOurs(text);
  const { document, secondAt } = parsed;
  const lineOf = (node: unknown): number => parsed.lineAt(offsetOf(node));
  const map = document.contents;
  const pairs = isMap(map) ? (map.items as Pair[]) : [];
  const stranger = pairs.find((pair) => !isOurKey(keyOf(pair)));
  if (stranger) throw strangeKey(text, lineOf(stranger.key), keyOf(stranger));
  const [error] = document.errors;
  if (error) throw broken(parsed.lineAt(error.pos[0]), error.message);
  if (secondAt !== undefined) throw broken(parsed.lineAt(secondAt), 'it holds several YAML documents');
  if (!isMap(map) && !(isScalar(map) && map.value === null) && map !== null) throw noOrder(text, lineOf(map));

  const valueFor = (key: string): Node | undefined => {
    const value = pairs.findLast((pair) => keyOf(pair).toLowerCase() === key)?.value as Node | null | undefined;
    return isScalar(value) && value.value === null ? undefined : (value ?? undefined);
  };
  const list = valueFor('order') ?? new YAMLSeq();
  if (!isSeq(list)) throw broken(lineOf(list), '"order" must be a list, with "- " before each name');
  const named = valueFor('defaultorder');
  const defaultOrder = DEFAULT_ORDERS.find((each) => isScalar(named) && each === String(named.value).toUpperCase());
  if (named && !defaultOrder) throw broken(lineOf(named), `"defaultOrder" must be one of ${DEFAULT_ORDERS.join(', ')}`);
  const indent = /^( *)- /m.exec(text)?.[1].length ?? 2;
  return { document, list, indent, defaultOrder, ...readEntries(parsed, list) };
}

/** Reads any YAML that says an order: flow style, anchors, unusual quoting, keys in another case. */
export function readYamlLayout(text: string): Pages {
  const file = readYamlFile(text);
  return {
    entries: file.entries,
    defaultOrder: file.defaultOrder,
    commentsOf: (entry) => commentsOf(file, entry),
    render(next) {
      const written = renderYaml(file, next);
      // YAML has more corners than the writer can be trusted with, so its work is read back.
      const { entries } = readYamlFile(written);
      if (entries.length === next.entries.length && entries.every(({ text }, at) => text === next.entries[at].text))
        return written;
      throw new OrderDirError(
        'failed',
        'the layout of pages.yaml cannot be kept; write it with one entry on each line',
      );
    },
  };
}
