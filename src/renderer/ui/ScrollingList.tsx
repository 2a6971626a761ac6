import type { ReactNode } from 'react';
import { t } from '../../messages/translate.ts';

const FIRST_ITEMS_SHOWN = 200;
/** The maximum number of items shown, including the items for which `isAlwaysShown` is true. */
const MAX_ITEMS_SHOWN = 1000;

interface Props<T> {
  label: string;
  items: T[];
  /** The length of the whole list, if `items` holds only the beginning of the list. */
  total?: number;
  /** Picks items that are shown even if they are far down the list, such as items with an error. */
  isAlwaysShown?(item: T): boolean;
  children(item: T): ReactNode;
}

/** Shows the first items of a list that may be very long, and says how many more there are. */
export function ScrollingList<T>({ label, items, total = items.length, isAlwaysShown, children }: Props<T>): ReactNode {
  const shown = items
    .filter((item, index) => index < FIRST_ITEMS_SHOWN || isAlwaysShown?.(item))
    .slice(0, MAX_ITEMS_SHOWN);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the list needs the focus to be scrolled with the keyboard.
    <ul className="card scrolling-list" aria-label={label} tabIndex={0}>
      {shown.map((item, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: the items hold no state, and may share a name.
        <li key={index}>{children(item)}</li>
      ))}
      {total > shown.length && <li>{t('window.moreItems', { count: total - shown.length })}</li>}
    </ul>
  );
}
