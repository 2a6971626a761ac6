import { type Document, isMap, isScalar, type Node, type Pair, Scalar, type YAMLSeq } from 'yaml';
import { type Comments, entryToYaml, type ManualOrder, type OrderEntry } from './model.ts';

type NodeComments = Pick<Node, 'comment' | 'commentBefore' | 'spaceBefore'>;

/** A file as the YAML parser read it, with everything that is needed to write it again. */
export interface YamlFile extends ManualOrder {
  document: Document<Node>;
  list: YAMLSeq;
  indent: number;
  /** Each entry as it is written in the file, with its quotes. */
  sources: string[];
  nodes: Map<OrderEntry, NodeComments>;
}

export const keyOf = (pair: Pair): string => String(isScalar(pair.key) ? pair.key.value : '');

export function commentsOf({ nodes }: YamlFile, entry: OrderEntry): Comments | undefined {
  const { comment, commentBefore } = nodes.get(entry.replaces ?? entry) ?? {};
  if (!comment && !commentBefore) return undefined;
  return { above: commentBefore?.split('\n').filter(Boolean) ?? [], beside: comment?.replaceAll('\n', ' ') };
}

function nodeCommentsOf({ nodes }: YamlFile, entry: OrderEntry): NodeComments | undefined {
  const { comments } = entry;
  const { comment, commentBefore, spaceBefore } = comments
    ? { comment: comments.beside, commentBefore: comments.above.join('\n'), spaceBefore: false }
    : (nodes.get(entry.replaces ?? entry) ?? {});
  return comment || commentBefore || spaceBefore ? { comment, commentBefore, spaceBefore } : undefined;
}

/**
 * The YAML writer would change entries, for example `02` into `2`. So the writer gets placeholders, which `renderYaml`
 * later replaces with the real text. An entry with comments has its own placeholder, and consecutive entries without
 * comments share one.
 */
function placeholdersFor(file: YamlFile, entries: OrderEntry[], prefix: string): [items: Scalar[], runs: string[][]] {
  const sources = new Map(file.entries.map((entry, index) => [entry, file.sources[index]]));
  const items: Scalar[] = [];
  const runs: string[][] = [];
  let currentRun: string[] | undefined;
  for (const entry of entries) {
    const source = sources.get(entry);
    const keepsSource = source !== undefined && !source.includes('\n');
    const spelling = keepsSource ? source || '~' : entryToYaml(entry.text ?? '');
    const nodeComments = nodeCommentsOf(file, entry);
    if (nodeComments || !currentRun) {
      items.push(Object.assign(new Scalar(`${prefix}${runs.length}`), nodeComments));
      runs.push([spelling]);
      currentRun = nodeComments ? undefined : runs.at(-1);
    } else currentRun.push(spelling);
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
  // The key may occur more than once, and each call deletes one occurrence.
  else if (file.defaultOrder) while (output.delete('defaultOrder'));
  return output
    .toString({ lineWidth: 0, flowCollectionPadding: false, indent: indent || 2, indentSeq: indent > 0 })
    .replace(new RegExp(`(\\n *(?:- )?)?${prefix}(\\d+)`, 'g'), (_, lead = '', index) => {
      const separator = flow ? `,${lead || ' '}` : lead;
      return lead + runs[index].join(separator);
    });
}
