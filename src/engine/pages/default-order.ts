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

/** path-order's NATURAL: of two digit runs the shorter is first, and a run is before any other letter but a name's first. */
function compareNatural(a: string, b: string): number {
  let at = 0;
  while (at < a.length && at < b.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  const [digitsOfA, digitsOfB] = [endOfDigits(a, at) - at, endOfDigits(b, at) - at];
  const bothInRun = (at > 0 && isDigit(a.charCodeAt(at - 1))) || (digitsOfA > 0 && digitsOfB > 0);
  if (bothInRun && digitsOfA !== digitsOfB) return digitsOfA - digitsOfB;
  if (at === a.length || at === b.length) return a.length - b.length;
  return at > 0 && digitsOfA !== digitsOfB ? digitsOfB - digitsOfA : a.charCodeAt(at) - b.charCodeAt(at);
}

/** Writes a key that sorts as `compareNatural` does. */
function writeNatural(keys: ByteKeys, index: number, text: string): void {
  const bytes = keys.roomFor(index, text.length * 6);
  let next = keys.starts[index];
  for (let at = 0, runEnd = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (at >= runEnd && isDigit(code)) {
      runEnd = endOfDigits(text, at);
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
  const compare = order.startsWith('NATURAL') ? compareNatural : compareCodeUnits;
  const sign = order.endsWith('REVERSED') ? -1 : 1;
  return (a, b) => sign * (compare(baseName(a), baseName(b)) || compare(a, b));
}

/** The indexes of `names`, as `defaultComparator` orders them. */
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
