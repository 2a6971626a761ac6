import type { ReactNode } from 'react';

const SHOWN = 200;

interface Props<T> {
  label: string;
  items: T[];
  children(item: T): ReactNode;
}

/** The first items of a list that may be huge, for a dialog. */
export function ScrollingList<T>({ label, items, children }: Props<T>): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keys must be able to scroll it.
    <ul className="card scrolling-list" aria-label={label} tabIndex={0}>
      {items.slice(0, SHOWN).map((item, at) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: the items hold no state, and may share a name.
        <li key={at}>{children(item)}</li>
      ))}
      {items.length > SHOWN && <li>and {(items.length - SHOWN).toLocaleString()} more</li>}
    </ul>
  );
}
