import { ChevronDown, ChevronUp, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../../ui/IconButton.tsx';

/** Moves or removes one member of an ordered list. */
export function ListControls<T>({
  list,
  at,
  noun,
  onChange,
}: {
  list: T[];
  at: number;
  noun: string;
  onChange(list: T[]): void;
}): ReactNode {
  const swapWith = (other: number): void => onChange(list.with(at, list[other]).with(other, list[at]));
  return (
    <>
      {list.length > 1 && (
        <IconButton icon={ChevronUp} label={`Move ${noun} up`} disabled={at === 0} onClick={() => swapWith(at - 1)} />
      )}
      {list.length > 1 && (
        <IconButton
          icon={ChevronDown}
          label={`Move ${noun} down`}
          disabled={at === list.length - 1}
          onClick={() => swapWith(at + 1)}
        />
      )}
      <IconButton icon={X} label={`Remove ${noun}`} onClick={() => onChange(list.toSpliced(at, 1))} />
    </>
  );
}
