import { compareCodeUnits } from '../names/compare.ts';
import { baseName } from '../names/split.ts';
import { ByteKeys, writeRank } from '../sort/byte-keys.ts';
import { radixSort } from '../sort/radix.ts';
import type { DefaultOrder } from './model.ts';

const ZERO = 48;
const isDigit = (code: number): boolean => code >= ZERO && code <= ZERO + 9;

/** Text whose code-unit order is path-order's NATURAL: a digit run ends the run before it and leads with its length. */
const naturalKey = (text: string): string =>
  text.replace(/\d+/g, (digits, at) => `${at > 0 ? '\0' : ''}0${String.fromCharCode(digits.length)}${digits}`);

/** Writes what `writeCodeUnits` would for the `naturalKey`, without making that text. */
function writeNatural(keys: ByteKeys, index: number, text: string): void {
  const bytes = keys.roomFor(index, text.length * 6);
  let next = keys.starts[index];
  for (let at = 0, runEnd = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (at >= runEnd && isDigit(code)) {
      for (runEnd = at + 1; runEnd < text.length && isDigit(text.charCodeAt(runEnd)); ) runEnd++;
      if (at > 0) bytes[next++] = 1;
      bytes[next++] = ZERO + 1;
      next = writeRank(bytes, next, runEnd - at + 1);
    }
    next = writeRank(bytes, next, code + 1);
  }
  keys.starts[index + 1] = next;
}

/** By base name, then full name. */
export function defaultComparator(order: DefaultOrder = 'NATURAL'): (a: string, b: string) => number {
  const keyOf = order.startsWith('NATURAL') ? naturalKey : (text: string): string => text;
  const sign = order.endsWith('REVERSED') ? -1 : 1;
  return (a, b) =>
    sign * (compareCodeUnits(keyOf(baseName(a)), keyOf(baseName(b))) || compareCodeUnits(keyOf(a), keyOf(b)));
}

/** The indexes of `names`, as `defaultComparator` orders them. Those that share a base name are marked in `sharing`. */
export function inDefaultOrder(names: string[], order: DefaultOrder = 'NATURAL', sharing?: Uint8Array): Uint32Array {
  const isNatural = order.startsWith('NATURAL');
  const keys = new ByteKeys(
    names.length,
    names.reduce((sum, name) => sum + name.length, 0),
  );
  for (let index = 0; index < names.length; index++) {
    if (isNatural) writeNatural(keys, index, baseName(names[index]));
    else keys.writeCodeUnits(index, baseName(names[index]));
  }
  const compare = defaultComparator(isNatural ? 'NATURAL' : 'LEXICOGRAPHIC');
  const sorted = radixSort(keys, (a, b) => {
    if (sharing) sharing[a] = sharing[b] = 1;
    return compare(names[a], names[b]);
  });
  return order.endsWith('REVERSED') ? sorted.reverse() : sorted;
}
