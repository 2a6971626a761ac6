import type { ReactNode } from 'react';

const SHOWN = 200;

interface Props<T> {
  label: string;
  items: T[];
  /** How many there are, if `items` are only the first. */
  total?: number;
  /** For those that matter however far down they are. */
  isAlwaysShown?(item: T): boolean;
  children(item: T): ReactNode;
}

/** The first items of a list that may be huge, for a dialog. */
export function ScrollingList<T>({ label, items, total = items.length, isAlwaysShown, children }: Props<T>): ReactNode {
  const shown = items.filter((item, at) => at < SHOWN || isAlwaysShown?.(item)).slice(0, SHOWN * 5);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keys must be able to scroll it.
    <ul className="card scrolling-list" aria-label={label} tabIndex={0}>
      {shown.map((item, at) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: the items hold no state, and may share a name.
        <li key={at}>{children(item)}</li>
      ))}
      {total > shown.length && <li>and {(total - shown.length).toLocaleString()} more</li>}
    </ul>
  );
}
