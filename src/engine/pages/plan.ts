import { OrderDirError } from '../errors.ts';
import { baseName } from '../names/split.ts';
import { inDefaultOrder } from './default-order.ts';
import { exactEntry, type ManualOrder, type OrderEntry } from './model.ts';
import { INDEX, matchEntries, placesOneItem } from './resolve.ts';

export type Destination = { before: string } | { after: string } | { first: true } | { last: true };

export const anchorOf = (to: Destination): string | undefined =>
  'before' in to ? to.before : 'after' in to ? to.after : undefined;

/** `shown` with the moved names, in their present order, at the destination. */
export function applyMove(shown: string[], moved: Set<string>, to: Destination): string[] {
  const anchor = anchorOf(to);
  const present = new Set(shown);
  const missing = [...moved, anchor].find((name) => name !== undefined && !present.has(name));
  if (missing !== undefined) throw new OrderDirError('missing', `"${missing}" is not in this folder`);
  const cut = anchor === undefined ? ('first' in to ? 0 : shown.length) : shown.indexOf(anchor) + Number('after' in to);
  const stays = (name: string): boolean => !moved.has(name);
  return [
    ...shown.slice(0, cut).filter(stays),
    ...shown.filter((name) => moved.has(name)),
    ...shown.slice(cut).filter(stays),
  ];
}

function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  if (!map.get(key)?.push(value)) map.set(key, [value]);
}

/**
 * The entries that give `wanted` its order: every present entry, and the fewest new ones.
 * `unseen` are the folder's other items; their entries, like those that match nothing, stay behind their neighbour.
 */
export function planEntries(
  wanted: string[],
  unseen: string[],
  present: ManualOrder,
  moved: Set<string>,
): OrderEntry[] {
  const bases = wanted.map(baseName);
  const groups = new Map<string, number[]>();
  for (const [at, base] of bases.entries()) append(groups, base, at);
  const ranks = new Uint32Array(wanted.length);
  for (const [rank, at] of inDefaultOrder(wanted, present.defaultOrder).entries()) ranks[at] = rank;
  const readsAsOne = (members: number[]): boolean =>
    members.every((at, nth) => nth === 0 || (at === members[nth - 1] + 1 && ranks[at - 1] < ranks[at]));

  const own = new Map<number, OrderEntry[]>();
  const shared = new Map<number, OrderEntry[]>();
  const followers = new Map<OrderEntry | undefined, OrderEntry[]>();
  const listedBases = new Set<string>();
  let leader: OrderEntry | undefined;
  let end = 0;
  for (const [nth, match] of matchEntries([...wanted, ...unseen], present.entries, false).entries()) {
    const entry = present.entries[nth];
    const seen = match?.indexes.filter((at) => at < wanted.length) ?? [];
    if (!match || seen.length === 0) {
      append(followers, leader, entry);
      continue;
    }
    append(placesOneItem(match) ? own : shared, seen[0], entry);
    if (match.how === 'base') listedBases.add(bases[seen[0]]);
    if (!moved.has(wanted[seen[0]])) leader = entry;
    end = Math.max(end, seen[seen.length - 1] + 1);
  }

  const index = groups.get(INDEX) ?? [];
  const indexLeadsUnlisted = index[0] === 0 && readsAsOne(index) && !index.some((at) => own.has(at) || shared.has(at));
  const start = indexLeadsUnlisted ? index.length : 0;
  let automaticFrom = wanted.length - 1;
  while (automaticFrom > start && ranks[automaticFrom - 1] < ranks[automaticFrom]) automaticFrom--;
  end = Math.max(end, automaticFrom, (index.at(-1) ?? -1) + 1);

  const planned: OrderEntry[] = [];
  const exactGroups = new Set<string>();
  for (let at = start; at < end; at++) {
    const members = groups.get(bases[at]) as number[];
    const isFirst = members[0] === at;
    if (isFirst && members.length > 1 && (!readsAsOne(members) || members.some((member) => own.has(member))))
      exactGroups.add(bases[at]);
    end = Math.max(end, members[members.length - 1] + 1);
    if (isFirst && !listedBases.has(bases[at])) planned.push({ text: bases[at] });
    planned.push(
      ...(shared.get(at) ?? []),
      ...(own.get(at) ?? (exactGroups.has(bases[at]) ? [{ text: exactEntry(wanted[at]) }] : [])),
    );
  }
  return [...(followers.get(undefined) ?? []), ...planned.flatMap((entry) => [entry, ...(followers.get(entry) ?? [])])];
}
