import { isAlias, isMap, isScalar, isSeq, type Node, type Pair, type Scalar, visit, YAMLSeq } from 'yaml';
import { message } from '../../messages/message.ts';
import { messageOf, OrderDirError, userMessageOf } from '../errors.ts';
import { lineAt } from '../text.ts';
import { type PagesErrorReason, pagesError } from './errors.ts';
import { checkEntryCount, DEFAULT_ORDERS, type OrderEntry, type Pages } from './model.ts';
import { readScalar } from './scalars.ts';
import { type ParsedYaml, parseYaml, tooComplexError } from './yaml-document.ts';
import { commentsOf, keyOf, renderYaml, type YamlFile } from './yaml-render.ts';

const offsetOf = (node: unknown): number => (node as Node | null)?.range?.[0] ?? 0;
const isOrderKey = (key: string): boolean => /^(order|defaultOrder)$/i.test(key);

/**
 * Makes the error for a pages.yaml with unexpected content. If the file also contains an order, it counts as broken,
 * and the user is told. Otherwise it counts as another program's file that only has the same name.
 */
function unexpectedContent(text: string, reason: PagesErrorReason): OrderDirError {
  const containsOrder = /^(order *:(\s|#.*\n){0,1000}[[-]|defaultOrder\b)/im.test(text);
  return pagesError(containsOrder ? 'invalid' : 'foreign-file', reason);
}

/** Parses the text. If that fails, decides whether the file is a broken order or the file of another program. */
function parseOrClassify(text: string): ParsedYaml {
  try {
    return parseYaml(text);
  } catch (error) {
    // A website's data file named pages.yaml can exceed the parser's limits. It must not be reported as a broken order.
    const unknownKey = /^(?!order *:|defaultOrder *:)(\w[\w -]{0,200}):\s/im.exec(text);
    if (unknownKey)
      throw unexpectedContent(text, { kind: 'unknownKey', line: lineAt(text, unknownKey.index), key: unknownKey[1] });
    if (/^[ \t{"']{0,100}order\b/im.test(text)) throw error;
    throw new OrderDirError('foreign-file', userMessageOf(error), { plainText: messageOf(error) });
  }
}

/**
 * Reads the entries of the `order` list.
 * A YAML alias (`*x`) may refer only to a single name, so that nested aliases cannot expand into a huge list.
 */
function readEntries(parsed: ParsedYaml, list: YAMLSeq): Pick<YamlFile, 'entries' | 'sources' | 'nodes'> {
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
    if (!value) throw pagesError('invalid', { kind: 'notOneName', line });
    if (anchor) anchors.set(anchor, value);
    sources.push(value[1]);
    entries.push({ text: value[0], line });
    return entries[entries.length - 1];
  };
  const addFromRun = (rawEntry: string, line: number): OrderEntry => {
    if (rawEntry[0] === '*') return add(anchors.get(rawEntry.slice(1)), line);
    const anchor = rawEntry[0] === '&' ? rawEntry.slice(1, rawEntry.indexOf(' ')) : undefined;
    const source = anchor ? rawEntry.slice(anchor.length + 1).trimStart() : rawEntry;
    return add([source === '~' ? null : readScalar(source), source], line, anchor);
  };

  let runsFound = 0;
  for (const node of list.items as Node[]) {
    const line = parsed.lineAt(offsetOf(node));
    const run = runs.get(offsetOf(node));
    if (run) {
      if (!isScalar(node) || text.slice(offsetOf(node), node.range?.[1]).includes('\n')) break;
      const first = entries.length;
      for (const [position, rawEntry] of run.sources.entries()) addFromRun(rawEntry, line + run.lines[position]);
      nodes.set(entries[first], { commentBefore: node.commentBefore, spaceBefore: node.spaceBefore });
      nodes.set(entries[entries.length - 1], { comment: node.comment });
      runsFound++;
    } else if (isAlias(node)) nodes.set(add(anchors.get(node.source), line), node);
    else nodes.set(add(isScalar(node) ? spellingOf(node) : undefined, line, node?.anchor), node);
  }
  // Before parsing, runs of lines that looked like list entries were replaced by placeholders.
  // If a placeholder is not in the list, those lines were really inside a comment or a long string, so give up.
  if (runsFound < runs.size) throw tooComplexError();
  // The parser attaches the comment above the first entry to the list itself. Move it to that entry.
  if (!list.flow && entries.length > 0) {
    const { comment, commentBefore = list.commentBefore, spaceBefore } = nodes.get(entries[0]) ?? {};
    nodes.set(entries[0], { comment, commentBefore, spaceBefore });
    list.commentBefore = undefined;
  }
  return { entries, sources, nodes };
}

function readYamlFile(text: string): YamlFile {
  const conflict = /^(<{7}|={7}|>{7})( |$)/m.exec(text);
  if (conflict) throw pagesError('invalid', { kind: 'mergeConflict', line: lineAt(text, conflict.index) });
  const parsed = parseOrClassify(text);
  const { document, secondDocumentOffset } = parsed;
  const lineOf = (node: unknown): number => parsed.lineAt(offsetOf(node));
  const map = document.contents;
  const pairs = isMap(map) ? (map.items as Pair[]) : [];
  const unknown = pairs.find((pair) => !isOrderKey(keyOf(pair)));
  if (unknown) throw unexpectedContent(text, { kind: 'unknownKey', line: lineOf(unknown.key), key: keyOf(unknown) });
  const [error] = document.errors;
  if (error)
    throw pagesError('invalid', { kind: 'invalidYaml', line: parsed.lineAt(error.pos[0]), details: error.message });
  if (secondDocumentOffset !== undefined)
    throw pagesError('invalid', { kind: 'severalDocuments', line: parsed.lineAt(secondDocumentOffset) });
  const isEmpty = map === null || (isScalar(map) && map.value === null);
  if (!isMap(map) && !isEmpty) throw unexpectedContent(text, { kind: 'noOrder', line: lineOf(map) });

  const valueFor = (key: string): Node | undefined => {
    const value = pairs.findLast((pair) => keyOf(pair).toLowerCase() === key)?.value as Node | null | undefined;
    return isScalar(value) && value.value === null ? undefined : (value ?? undefined);
  };
  const list = valueFor('order') ?? new YAMLSeq();
  if (!isSeq(list)) throw pagesError('invalid', { kind: 'orderNotAList', line: lineOf(list) });
  const defaultOrderNode = valueFor('defaultorder');
  const defaultOrder = DEFAULT_ORDERS.find(
    (each) => isScalar(defaultOrderNode) && each === String(defaultOrderNode.value).toUpperCase(),
  );
  if (defaultOrderNode && !defaultOrder)
    throw pagesError('invalid', {
      kind: 'invalidDefaultOrder',
      line: lineOf(defaultOrderNode),
      allowed: DEFAULT_ORDERS.join(', '),
    });
  const indent = /^( *)- /m.exec(text)?.[1].length ?? 2;
  return { document, list, indent, defaultOrder, ...readEntries(parsed, list) };
}

/** Reads an order in any YAML style, such as `[a, b]`, anchors, unusual quoting, or keys in another letter case. */
export function readYamlLayout(text: string): Pages {
  const file = readYamlFile(text);
  return {
    entries: file.entries,
    defaultOrder: file.defaultOrder,
    commentsOf: (entry) => commentsOf(file, entry),
    render(next) {
      const written = renderYaml(file, next);
      // YAML has many special cases, so the new text is parsed again to check that it has the intended entries.
      const { entries } = readYamlFile(written);
      if (
        entries.length === next.entries.length &&
        entries.every(({ text }, position) => text === next.entries[position].text)
      )
        return written;
      throw new OrderDirError('failed', message('pages.error.cannotKeepLayout'));
    },
  };
}
