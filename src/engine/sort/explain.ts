import { type Message, message, sentences } from '../../messages/message.ts';
import type { Item } from '../listing.ts';
import { baseName } from '../names/split.ts';
import type { OrderEntry, Pages } from '../pages/model.ts';
import { INDEX, isAfterMarker, type Matches } from '../pages/resolve.ts';
import { type Criterion, criterionComparator, hasValue, type OrderContext, valueFor } from './criteria.ts';
import { SORT_KEYS } from './key-table.ts';

/** Everything that was used to sort the folder. */
interface SortInputs {
  criteria: Criterion[];
  judge: OrderContext['judge'];
  manual?: Matches;
  pages: Pages;
}

/** Quotes a pages.yaml entry for a message, with its line number if the entry has been saved already. */
function quote({ text, line }: OrderEntry): Message {
  const entry = text ?? '';
  return line ? message('sortReason.entryWithLine', { entry, line }) : message('sortReason.entry', { entry });
}

function manualReason(earlier: Item, later: Item, { manual, pages }: SortInputs): Message {
  const entryOf = (item: Item): OrderEntry | undefined => pages.entries[manual?.placedBy[item.id] ?? -1];
  const first = entryOf(earlier);
  const second = entryOf(later);
  const defaultOrder = pages.defaultOrder ?? 'NATURAL';
  if (!first) {
    if (baseName(earlier.name) === INDEX && baseName(later.name) !== INDEX) return message('sortReason.indexFirst');
    if (manual && second && isAfterMarker(manual, later.id))
      return message('sortReason.belowNewItems', { name: earlier.name, entry: quote(second) });
    return message('sortReason.neitherListed', { defaultOrder });
  }
  if (first === second) return message('sortReason.sameEntry', { entry: quote(first), defaultOrder });
  if (!second) return message('sortReason.onlyFirstListed', { entry: quote(first), name: later.name });
  return message('sortReason.bothListed', {
    first: quote(first),
    second: quote(second),
  });
}

/** Describes the rule that applies to an item. Returns undefined if no rule applies, or if the rule is a function. */
function describeRule(item: Item, { judge }: SortInputs): Message | undefined {
  const rule = judge?.(item).rule;
  if (typeof rule !== 'object') return undefined;
  const { name } = item;
  const condition = Object.entries(rule.match)
    .map(([field, value]) => `${field}: ${JSON.stringify(value)}`)
    .join(', ');
  if (rule.precedence === 'first') return message('sortReason.pinnedFirst', { condition, name });
  if (rule.precedence === 'last') return message('sortReason.pinnedLast', { condition, name });
  return message('sortReason.ranked', { condition, name, rank: rule.precedence });
}

function ruleReason(earlier: Item, later: Item, inputs: SortInputs): Message {
  const first = describeRule(earlier, inputs);
  const second = describeRule(later, inputs);
  if (first) return sentences(first, second);
  return second ?? message('sortReason.rule');
}

/** Tells the user why `earlier` comes before `later`: because of a group, a rule, pages.yaml or a sort key. */
export function explainOrder(earlier: Item, later: Item, inputs: SortInputs): Message {
  const deciding = inputs.criteria.find((criterion) => criterionComparator(criterion)(earlier, later) !== 0);
  if (!deciding) return message('sortReason.equalNames');
  const { source, key, direction, heading } = deciding;
  if (heading) return message('sortReason.group', { first: heading(earlier), second: heading(later) });
  if (source === 'rule') return ruleReason(earlier, later, inputs);
  if (source === 'folders') return message(earlier.isFolder ? 'sortReason.foldersFirst' : 'sortReason.foldersLast');
  if (key?.key === 'manual') return manualReason(earlier, later, inputs);

  const label: Message = { code: SORT_KEYS[key?.key ?? 'name'].label };
  if (!hasValue(valueFor(deciding, later))) return message('sortReason.noValue', { key: label, name: later.name });
  const breaksTie = source === 'name' && inputs.criteria.some((criterion) => criterion.source === 'key');
  if (breaksTie) return message('sortReason.tie');
  return message(direction === 'desc' ? 'sortReason.keyReversed' : 'sortReason.key', { key: label });
}
