import type { Item } from '../listing.ts';
import { extensionOf, splitName } from '../names/split.ts';
import type { Matcher } from '../spec.ts';
import { compileGlob, compileRegex } from './patterns.ts';

export type PathNode = Pick<Item, 'name' | 'path' | 'isFolder' | 'isLink'>;
export type NodeTest = (node: PathNode) => boolean;

/** What matchers may ask about the folders around an item. */
export interface Surroundings {
  parent(node: PathNode): PathNode | undefined;
  children(node: PathNode): PathNode[];
  /** The item's path with `/` between its parts. */
  slashPath(node: PathNode): string;
}

function perPath<T>(compute: (node: PathNode) => T): (node: PathNode) => T {
  const known = new Map<string, T>();
  return (node) => {
    if (!known.has(node.path)) known.set(node.path, compute(node));
    return known.get(node.path) as T;
  };
}

export function compileMatcher(matcher: Matcher, around: Surroundings): NodeTest {
  const compile = (inner: Matcher): NodeTest => compileMatcher(inner, around);
  const onName =
    (test: (name: string) => boolean): NodeTest =>
    (node) =>
      test(node.name.normalize());
  const onParent = (test: NodeTest): NodeTest => {
    const cached = perPath(test);
    return (node) => {
      const parent = around.parent(node);
      return parent !== undefined && cached(parent);
    };
  };
  const anyOf = (list: Matcher[]): NodeTest => {
    const tests = list.map(compile);
    return (node) => tests.some((test) => test(node));
  };
  const not =
    (test: NodeTest): NodeTest =>
    (node) =>
      !test(node);
  const allOf =
    (tests: NodeTest[]): NodeTest =>
    (node) =>
      tests.every((test) => test(node));

  const builders: { [Field in keyof Required<Matcher>]?: (value: Required<Matcher>[Field]) => NodeTest } = {
    name: (text) => onName((name) => name === text),
    nameIgnoreCase: (text) => onName((name) => name.toLowerCase() === text.toLowerCase()),
    startsWith: (text) => onName((name) => name.startsWith(text)),
    endsWith: (text) => onName((name) => name.endsWith(text)),
    glob: (glob) => onName(compileGlob(glob)),
    regex: (source) => onName(compileRegex(source)),
    suffix: (text) => onName((name) => splitName(name).suffix === text),
    extension(text) {
      const wanted = text.replace(/^\./, '').toLowerCase();
      return ({ name, isFolder }) => `.${extensionOf(name, isFolder).toLowerCase()}`.endsWith(`.${wanted}`);
    },
    pathGlob(glob) {
      const test = compileGlob(/^(\/|\*\*|[A-Za-z]:)/.test(glob) ? glob : `**/${glob}`);
      return (node) => test(around.slashPath(node).normalize());
    },
    type: (type) => (node) =>
      type === 'symlink' ? node.isLink : type === 'folder' ? node.isFolder : !node.isFolder && !node.isLink,
    not: (inner) => not(compile(inner)),
    allOf: (list) => allOf(list.map(compile)),
    anyOf,
    noneOf: (list) => not(anyOf(list)),
    if(condition) {
      const test = compile(condition);
      const [whenTrue, whenFalse] = [matcher.then, matcher.else].map((branch) => branch && compile(branch));
      return (node) => (test(node) ? (whenTrue?.(node) ?? true) : (whenFalse?.(node) ?? true));
    },
    parent: (inner) => onParent(compile(inner)),
    ancestor(inner) {
      const test = compile(inner);
      const above: NodeTest = onParent((parent) => test(parent) || above(parent));
      return above;
    },
    child(inner) {
      const test = compile(inner);
      return perPath((node) => around.children(node).some(test));
    },
    descendant(inner) {
      const test = compile(inner);
      // Links are not followed on the way down, so a loop of them ends.
      const below: NodeTest = perPath((node) =>
        around.children(node).some((child) => test(child) || (child.isFolder && !child.isLink && below(child))),
      );
      return below;
    },
    sibling(inner) {
      const test = compile(inner);
      const matchesIn = perPath((parent) => around.children(parent).filter(test));
      return (node) => {
        const parent = around.parent(node);
        return parent !== undefined && matchesIn(parent).some((other) => other.name !== node.name);
      };
    },
  };

  return allOf(
    Object.entries(matcher).flatMap(([field, value]) => {
      const build = builders[field as keyof Matcher] as ((value: unknown) => NodeTest) | undefined;
      return build && value !== undefined ? [build(typeof value === 'string' ? value.normalize() : value)] : [];
    }),
  );
}
