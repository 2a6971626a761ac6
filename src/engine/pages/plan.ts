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
  const moving = shown.filter((name) => moved.has(name));
  const found = new Set(moving);
  const missing =
    [...moved].find((name) => !found.has(name)) ??
    (anchor === undefined || shown.includes(anchor) ? undefined : anchor);
  if (missing !== undefined) throw new OrderDirError('missing', `"${missing}" is not in this folder`);
  const cut = anchor === undefined ? ('first' in to ? 0 : shown.length) : shown.indexOf(anchor) + Number('after' in to);
  const stays = (name: string): boolean => !moved.has(name);
  return shown.slice(0, cut).filter(stays).concat(moving, shown.slice(cut).filter(stays));
}

/** For each name, the indexes of all that share its base name. */
function sharersOf(bases: string[]): number[][] {
  const groups = new Map<string, number[]>();
  return bases.map((base, at) => {
    const members = groups.get(base) ?? [at];
    if (members[0] === at) groups.set(base, members);
    else members.push(at);
    return members;
  });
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
  const sharers = sharersOf(bases);
  const ranks = new Uint32Array(wanted.length);
  inDefaultOrder(wanted, present.defaultOrder).forEach((at, rank) => {
    ranks[at] = rank;
  });
  const readsAsOne = (members: number[]): boolean =>
    members.every((at, nth) => nth === 0 || (at === members[nth - 1] + 1 && ranks[at - 1] < ranks[at]));

  // By index in `wanted`: the entries that place that item alone, and those that place it with others.
  const own: (OrderEntry[] | undefined)[] = Array(wanted.length);
  const shared: (OrderEntry[] | undefined)[] = Array(wanted.length);
  const isBaseListed = new Uint8Array(wanted.length);
  const followers = new Map<OrderEntry | undefined, OrderEntry[]>();
  let leader: OrderEntry | undefined;
  let end = 0;
  matchEntries(wanted.concat(unseen), present.entries, false).forEach((match, nth) => {
    const entry = present.entries[nth];
    const first = match?.indexes[0] ?? wanted.length;
    if (!match || first >= wanted.length) {
      if (!followers.get(leader)?.push(entry)) followers.set(leader, [entry]);
      return;
    }
    const places = placesOneItem(match) ? own : shared;
    if (!places[first]?.push(entry)) places[first] = [entry];
    if (match.how === 'base') isBaseListed[first] = 1;
    if (!moved.has(wanted[first])) leader = entry;
    end = Math.max(end, (match.indexes.findLast((at) => at < wanted.length) as number) + 1);
  });

  const index = sharers[bases.indexOf(INDEX)] ?? [];
  const indexLeadsUnlisted = index[0] === 0 && readsAsOne(index) && !index.some((at) => own[at] || shared[at]);
  const start = indexLeadsUnlisted ? index.length : 0;
  let automaticFrom = wanted.length - 1;
  while (automaticFrom > start && ranks[automaticFrom - 1] < ranks[automaticFrom]) automaticFrom--;
  end = Math.max(end, automaticFrom, (index.at(-1) ?? -1) + 1);

  const planned = followers.get(undefined) ?? [];
  const plan = (entry: OrderEntry): void => {
    planned.push(entry);
    for (const follower of followers.get(entry) ?? []) planned.push(follower);
  };
  const needsExact = new Uint8Array(wanted.length);
  for (let at = start; at < end; at++) {
    const members = sharers[at];
    const isFirst = members[0] === at;
    if (isFirst && members.length > 1 && (!readsAsOne(members) || members.some((member) => own[member])))
      needsExact[at] = 1;
    end = Math.max(end, members[members.length - 1] + 1);
    if (isFirst && !isBaseListed[at]) planned.push({ text: bases[at] });
    shared[at]?.forEach(plan);
    if (own[at]) own[at]?.forEach(plan);
    else if (needsExact[members[0]]) planned.push({ text: exactEntry(wanted[at]) });
  }
  return planned;
}
