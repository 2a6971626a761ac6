import { type Listing, selectIds } from './listing.ts';
import { fold } from './names/letters.ts';

/** By id: the folded name where it is not ASCII, and otherwise null. */
const foldedNames = new WeakMap<Listing, (string | null)[]>();

/** Those of `ids` whose name holds `text`, case and accents aside. */
export function matching(listing: Listing, ids: Uint32Array, text: string): Uint32Array {
  const { names } = listing;
  const folded = foldedNames.get(listing) ?? [];
  foldedNames.set(listing, folded);
  for (let id = folded.length; id < names.length; id++) folded.push(/[^ -~]/.test(names[id]) ? fold(names[id]) : null);

  const pattern = new RegExp(fold(text).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i');
  // Names lie in memory in the order of their ids, and are read several times faster that way.
  const matches = new Uint8Array(names.length);
  for (let id = 0; id < names.length; id++) matches[id] = Number(pattern.test(folded[id] ?? names[id]));
  return selectIds(ids, matches, 1, 1);
}
