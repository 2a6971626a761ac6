import { type Document, isMap, isScalar, type Node, type Pair, Scalar, type YAMLSeq } from 'yaml';
import { type Comments, type ManualOrder, type OrderEntry, spellEntry } from './model.ts';

type Remarks = Pick<Node, 'comment' | 'commentBefore' | 'spaceBefore'>;

/** What is kept of a file that the YAML parser has read, to write it again. */
export interface YamlFile extends ManualOrder {
  document: Document<Node>;
  list: YAMLSeq;
  indent: number;
  /** How each entry is spelt. */
  sources: string[];
  nodes: Map<OrderEntry, Remarks>;
}

export const keyOf = (pair: Pair): string => String(isScalar(pair.key) ? pair.key.value : '');

export function commentsOf({ nodes }: YamlFile, entry: OrderEntry): Comments | undefined {
  const { comment, commentBefore } = nodes.get(entry.replaces ?? entry) ?? {};
  if (!comment && !commentBefore) return undefined;
  return { above: commentBefore?.split('\n').filter(Boolean) ?? [], beside: comment?.replaceAll('\n', ' ') };
}

function remarksOf({ nodes }: YamlFile, entry: OrderEntry): Remarks | undefined {
  const { comments } = entry;
  const { comment, commentBefore, spaceBefore } = comments
    ? { comment: comments.beside, commentBefore: comments.above.join('\n'), spaceBefore: false }
    : (nodes.get(entry.replaces ?? entry) ?? {});
  return comment || commentBefore || spaceBefore ? { comment, commentBefore, spaceBefore } : undefined;
}

/**
 * Entries are spelt by us, not by the YAML writer, which would turn 02 into 2. It gets a placeholder for each entry
 * with comments, and one for each run of the others.
 */
function placeholdersFor(file: YamlFile, entries: OrderEntry[], prefix: string): [items: Scalar[], runs: string[][]] {
  const sources = new Map(file.entries.map((entry, at) => [entry, file.sources[at]]));
  const [items, runs]: [Scalar[], string[][]] = [[], []];
  let open: string[] | undefined;
  for (const entry of entries) {
    const source = sources.get(entry) ?? '\n';
    const spelling = source.includes('\n') ? spellEntry(entry.text ?? '') : source || '~';
    const remarks = remarksOf(file, entry);
    if (remarks || !open) {
      items.push(Object.assign(new Scalar(`${prefix}${runs.length}`), remarks));
      runs.push([spelling]);
      open = remarks ? undefined : runs.at(-1);
    } else open.push(spelling);
  }
  return [items, runs];
}

export function renderYaml(file: YamlFile, next: ManualOrder): string {
  const { document, list, indent } = file;
  const output = document.clone();
  const old = document.contents;
  if (!isMap(old)) {
    const commentBefore = [old?.commentBefore, old?.comment].filter(Boolean).join('\n');
    output.contents = Object.assign(output.createNode({}), { commentBefore });
  }
  const pairs = isMap(output.contents) ? (output.contents.items as Pair<Scalar>[]) : [];
  for (const pair of pairs) pair.key.value = keyOf(pair).toLowerCase() === 'order' ? 'order' : 'defaultOrder';
  const set = (key: string, value: Node): void => {
    const pair = pairs.findLast((each) => keyOf(each) === key);
    if (isScalar(pair?.value))
      Object.assign(value, { comment: pair.value.comment, commentBefore: pair.value.commentBefore });
    if (pair) pair.value = value;
    else output.set(key, value);
  };

  const prefix = `entry${Math.random().toString(36).slice(2)}x`;
  const [items, runs] = placeholdersFor(file, next.entries, prefix);
  const flow = list.flow || (isMap(old) && old.flow);
  set('order', Object.assign(list.clone() as YAMLSeq, { items, flow }));
  if (next.defaultOrder) set('defaultOrder', new Scalar(next.defaultOrder));
  else if (file.defaultOrder) while (output.delete('defaultOrder'));
  return output
    .toString({ lineWidth: 0, flowCollectionPadding: false, indent: indent || 2, indentSeq: indent > 0 })
    .replace(new RegExp(`(\\n *(?:- )?)?${prefix}(\\d+)`, 'g'), (_, lead = '', at) => {
      const separator = flow ? `,${lead || ' '}` : lead;
      return lead + runs[at].join(separator);
    });
}
