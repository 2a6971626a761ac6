// The order of the items that pages.yaml does not list.
// It is the same as in path-order, another library that reads pages.yaml.
import { compareCodeUnits } from '../names/compare.ts';
import { baseName } from '../names/split.ts';
import { ByteKeys, writeRank } from '../sort/byte-keys.ts';
import { radixSort } from '../sort/radix.ts';
import type { DefaultOrder } from './model.ts';

const ZERO = 48;
const isDigit = (code: number): boolean => code >= ZERO && code <= ZERO + 9;

function endOfDigits(text: string, from: number): number {
  let end = from;
  while (end < text.length && isDigit(text.charCodeAt(end))) end++;
  return end;
}

/**
 * The `NATURAL` default order of pages.yaml. A number with fewer digits comes first, so `2` is before `10` and before
 * `01`. A digit comes before any other character, except at the start of a name, where the character codes decide.
 */
function compareNatural(a: string, b: string): number {
  let offset = 0;
  while (offset < a.length && offset < b.length && a.charCodeAt(offset) === b.charCodeAt(offset)) offset++;
  const digitsOfA = endOfDigits(a, offset) - offset;
  const digitsOfB = endOfDigits(b, offset) - offset;
  const bothInRun = (offset > 0 && isDigit(a.charCodeAt(offset - 1))) || (digitsOfA > 0 && digitsOfB > 0);
  if (bothInRun && digitsOfA !== digitsOfB) return digitsOfA - digitsOfB;
  if (offset === a.length || offset === b.length) return a.length - b.length;
  return offset > 0 && digitsOfA !== digitsOfB ? digitsOfB - digitsOfA : a.charCodeAt(offset) - b.charCodeAt(offset);
}

/** Writes a byte key for `text`. Sorting these keys gives the same order as `compareNatural`. */
function writeNatural(keys: ByteKeys, index: number, text: string): void {
  const bytes = keys.roomFor(index, text.length * 6);
  let next = keys.starts[index];
  for (let offset = 0, runEnd = 0; offset < text.length; offset++) {
    const code = text.charCodeAt(offset);
    if (offset >= runEnd && isDigit(code)) {
      runEnd = endOfDigits(text, offset);
      if (offset > 0) bytes[next++] = 1;
      bytes[next++] = ZERO + 1;
      next = writeRank(bytes, next, runEnd - offset + 1);
    }
    next = writeRank(bytes, next, code + 1);
  }
  keys.starts[index + 1] = next;
}

/**
 * Returns the comparator for items that pages.yaml does not list.
 * It compares the names without their extensions first, and then the full names.
 */
export function defaultComparator(order: DefaultOrder = 'NATURAL'): (a: string, b: string) => number {
  const compare = order.startsWith('NATURAL') ? compareNatural : compareCodeUnits;
  const sign = order.endsWith('REVERSED') ? -1 : 1;
  return (a, b) => sign * (compare(baseName(a), baseName(b)) || compare(a, b));
}

/**
 * Returns the indexes of `names` in the order of `defaultComparator`.
 * This is much faster than sorting with that comparator.
 */
export function inDefaultOrder(names: string[], order: DefaultOrder = 'NATURAL'): Uint32Array {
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
  const sorted = radixSort(keys, (a, b) => compare(names[a], names[b]));
  return order.endsWith('REVERSED') ? sorted.reverse() : sorted;
}
