import type { Item } from '../listing.ts';
import { extensionOf, splitName } from '../names/split.ts';
import type { Matcher } from '../spec.ts';
import { compileGlob, compileRegex } from './patterns.ts';

export type PathNode = Pick<Item, 'name' | 'path' | 'isFolder' | 'isLink'>;
export type NodeTest = (node: PathNode) => boolean;

/** Lets the condition of a sort rule look at an item's parent folder and children. */
export interface RuleContext {
  parent(node: PathNode): PathNode | undefined;
  children(node: PathNode): PathNode[];
  /** The item's path with `/` between its parts. */
  slashPath(node: PathNode): string;
}

function cachePerPath<T>(compute: (node: PathNode) => T): (node: PathNode) => T {
  const cache = new Map<string, T>();
  return (node) => {
    if (!cache.has(node.path)) cache.set(node.path, compute(node));
    return cache.get(node.path) as T;
  };
}

/** Turns the condition of a sort rule, such as `{ glob: '*.md' }`, into a function that tests an item. */
export function compileMatcher(matcher: Matcher, context: RuleContext): NodeTest {
  const compile = (inner: Matcher): NodeTest => compileMatcher(inner, context);
  const onName =
    (test: (name: string) => boolean): NodeTest =>
    (node) =>
      test(node.name.normalize());
  const onParent = (test: NodeTest): NodeTest => {
    const cached = cachePerPath(test);
    return (node) => {
      const parent = context.parent(node);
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
      // A relative glob may match at any depth.
      const test = compileGlob(/^(\/|\*\*|[A-Za-z]:)/.test(glob) ? glob : `**/${glob}`);
      return (node) => test(context.slashPath(node).normalize());
    },
    type: (type) => (node) => {
      if (type === 'symlink') return node.isLink;
      return type === 'folder' ? node.isFolder : !node.isFolder && !node.isLink;
    },
    not: (inner) => not(compile(inner)),
    allOf: (list) => allOf(list.map(compile)),
    anyOf,
    noneOf: (list) => not(anyOf(list)),
    if(condition) {
      const test = compile(condition);
      const whenTrue = matcher.then && compile(matcher.then);
      const whenFalse = matcher.else && compile(matcher.else);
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
      return cachePerPath((node) => context.children(node).some(test));
    },
    descendant(inner) {
      const test = compile(inner);
      // Links to folders are not entered, because they could form a loop.
      const below: NodeTest = cachePerPath((node) =>
        context.children(node).some((child) => test(child) || (child.isFolder && !child.isLink && below(child))),
      );
      return below;
    },
    sibling(inner) {
      const test = compile(inner);
      const matchesIn = cachePerPath((parent) => context.children(parent).filter(test));
      return (node) => {
        const parent = context.parent(node);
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
