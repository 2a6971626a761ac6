import { KEY_LABELS } from '../key-labels.ts';
import type { Item } from '../listing.ts';
import { baseName } from '../names/split.ts';
import { type OrderEntry, PAGES_FILE, type Pages } from '../pages/model.ts';
import { INDEX, isBehindMarker, type Matches } from '../pages/resolve.ts';
import { type Criterion, criterionComparator, hasValue, type OrderContext, valueFor } from './criteria.ts';

interface Reasons {
  criteria: Criterion[];
  judge: OrderContext['judge'];
  manual?: Matches;
  pages: Pages;
}

const onLine = ({ line }: OrderEntry): string => (line ? ` on line ${line}` : '');

function manualReason(earlier: Item, later: Item, { manual, pages }: Reasons): string {
  const [first, second] = [earlier, later].map((item) => pages.entries[manual?.placedBy[item.id] ?? -1]);
  const automatic = `the default order, ${pages.defaultOrder ?? 'NATURAL'}`;
  if (!first && baseName(earlier.name) === INDEX && baseName(later.name) !== INDEX)
    return `an index comes first unless ${PAGES_FILE} lists it`;
  if (!first && manual && isBehindMarker(manual, later.id))
    return `${PAGES_FILE} does not list “${earlier.name}”, and lists “${second.text}”${onLine(second)}, below the place for new items`;
  if (!first) return `neither is listed in ${PAGES_FILE}, so they follow ${automatic}`;
  const listed = `${PAGES_FILE} lists “${first.text}”${onLine(first)}`;
  if (first === second) return `${listed}, which covers both, so they follow ${automatic}`;
  return second ? `${listed} and “${second.text}”${onLine(second)}` : `${listed} and does not list “${later.name}”`;
}

function ruleReason(earlier: Item, later: Item, { judge }: Reasons): string {
  const pins = [earlier, later].flatMap((item) => {
    const rule = judge?.(item).rule;
    if (typeof rule !== 'object') return [];
    const condition = Object.entries(rule.match).map(([field, value]) => `${field} ${JSON.stringify(value)}`);
    const effect =
      typeof rule.precedence === 'number'
        ? `gives “${item.name}” the precedence ${rule.precedence}`
        : `pins “${item.name}” ${rule.precedence}`;
    return [`the rule for ${condition.join(' and ')} ${effect}`];
  });
  return pins.join(', and ');
}

/** Names the group, rule, entry or key that puts `earlier` before `later`. */
export function reasonBetween(earlier: Item, later: Item, reasons: Reasons): string {
  const decider = reasons.criteria.find((criterion) => criterionComparator(criterion)(earlier, later) !== 0);
  if (!decider) return 'the names count as equal, so their bytes decide';
  const { source, key, direction, heading } = decider;
  if (heading) return `the group “${heading(earlier)}” comes before the group “${heading(later)}”`;
  if (source === 'rule') return ruleReason(earlier, later, reasons);
  if (source === 'folders') return `folders come ${earlier.isFolder ? 'first' : 'last'}`;
  if (key?.key === 'manual') return manualReason(earlier, later, reasons);
  const label = KEY_LABELS[key?.key ?? 'name'];
  if (!hasValue(valueFor(decider, later)))
    return `the list is sorted by ${label}, and “${later.name}” has none, which puts it last`;
  const sort = `${label}${direction === 'desc' ? ', in reverse' : ''}`;
  const isTie = source === 'name' && reasons.criteria.some((criterion) => criterion.source === 'key');
  return isTie ? `they are equal in this sort, so they go by ${sort}` : `the list is sorted by ${sort}`;
}
