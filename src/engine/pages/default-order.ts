import { compareCodeUnits } from '../names/compare.ts';
import { baseName } from '../names/split.ts';
import { ByteKeys } from '../sort/byte-keys.ts';
import { radixSort } from '../sort/radix.ts';
import type { DefaultOrder } from './model.ts';

/** Text whose code-unit order is path-order's NATURAL: a digit run ends the run before it and leads with its length. */
const naturalKey = (text: string): string =>
  text.replace(/\d+/g, (digits, at) => `${at > 0 ? '\0' : ''}0${String.fromCharCode(digits.length)}${digits}`);

const keyMaker = (order: DefaultOrder): ((text: string) => string) =>
  order.startsWith('NATURAL') ? naturalKey : (text) => text;

/** The indexes of `names` by base name, then full name. */
export function inDefaultOrder(names: string[], order: DefaultOrder = 'NATURAL'): Uint32Array {
  const keyOf = keyMaker(order);
  const keys = new ByteKeys(
    names.length,
    names.reduce((sum, name) => sum + name.length, 0),
  );
  for (let index = 0; index < names.length; index++) keys.writeCodeUnits(index, keyOf(baseName(names[index])));
  const sorted = radixSort(keys, (a, b) => compareCodeUnits(keyOf(names[a]), keyOf(names[b])));
  return order.endsWith('REVERSED') ? sorted.reverse() : sorted;
}
