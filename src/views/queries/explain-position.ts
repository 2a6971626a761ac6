import { explainOrder } from '../../engine/sort/explain.ts';
import { type Message, message, sentences } from '../../messages/message.ts';
import { levelAt, type Rows } from '../sources/row-source.ts';

/** Explains why an item comes after the item above it. For the first item, explains why it comes before the second. */
export function explainPosition(rows: Rows, row: number): Message {
  const { folder, arrangement, visibleIds } = levelAt(rows, row);
  // In an outline, compare the item with the other items of its own folder, not with the neighbouring rows.
  const ids = rows.outline ? visibleIds : rows.ids;
  const index = rows.outline ? visibleIds.indexOf(rows.ids[row]) : row;
  if (ids.length < 2) return message(rows.outline ? 'view.explain.onlyItemInFolder' : 'view.explain.onlyItem');
  const earlierIndex = Math.max(index - 1, 0);
  const earlier = folder.listing.item(ids[earlierIndex]);
  const later = folder.listing.item(ids[earlierIndex + 1]);
  const reason = explainOrder(earlier, later, { ...arrangement, pages: folder.file.pages });
  const names = { earlier: earlier.name, later: later.name };
  return sentences(message(index === 0 ? 'view.explain.first' : 'view.explain.after', names), reason);
}
