// Finding the place of an item that comes back, where its entry has gone to others meanwhile.
import { type Arranging, placeArrivals } from './edits.ts';
import type { ManualOrder } from './model.ts';
import { savedSequence } from './sequence.ts';

/** The longest run of the items whose places rise. Those outside it are the ones that were moved. */
function unmovedAmong(names: string[], places: Map<string, number>): Set<string> {
  const [ends, before]: [string[], Map<string, string | undefined>] = [[], new Map()];
  for (const name of names) {
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((places.get(ends[middle]) ?? 0) < (places.get(name) ?? 0)) low = middle + 1;
      else high = middle;
    }
    before.set(name, ends[low - 1]);
    ends[low] = name;
  }
  const unmoved = new Set<string>();
  for (let name = ends.at(-1); name !== undefined; name = before.get(name)) unmoved.add(name);
  return unmoved;
}

/** Puts each of the `returned` after the nearest item that was before it in the `former` order, and has stayed. */
export function withReturned(folder: Arranging, former: string[], returned: Set<string>): ManualOrder {
  const places = new Map(savedSequence(folder.names, folder.pages, folder.isSeen).order.map((name, at) => [name, at]));
  const present = former.filter((name) => places.has(name));
  const unmoved = unmovedAmong(
    present.filter((name) => !returned.has(name)),
    places,
  );
  const followers = new Map<string | undefined, string[]>();
  let leader: string | undefined;
  for (const name of present) {
    if (unmoved.has(name)) leader = name;
    else if (returned.has(name) && !followers.get(leader)?.push(name)) followers.set(leader, [name]);
  }
  let { pages } = folder;
  for (const [after, names] of followers) {
    const start = after === undefined ? 0 : (places.get(after) ?? 0) + 1;
    if (names.every((name, at) => places.get(name) === start + at)) continue;
    const arrivals = names.map((name) => ({ name }));
    pages = placeArrivals({ ...folder, pages }, arrivals, after === undefined ? { first: true } : { after });
  }
  return pages;
}
