import { ChevronDown, ChevronUp, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../../messages/translate.ts';
import { IconButton } from '../../ui/IconButton.tsx';

interface Props<T> {
  list: T[];
  index: number;
  /** What the list holds. It decides the labels of the buttons. */
  itemKind: 'key' | 'folderKey' | 'rule';
  onChange(list: T[]): void;
}

/** The buttons that move one item of a list up or down, or remove it. */
export function ListControls<T>({ list, index, itemKind, onChange }: Props<T>): ReactNode {
  const swapWith = (other: number): void => onChange(list.with(index, list[other]).with(other, list[index]));
  const number = index + 1;
  return (
    <>
      {list.length > 1 && (
        <>
          <IconButton
            icon={ChevronUp}
            label={t(`sortList.${itemKind}.moveUp`, { number })}
            disabled={index === 0}
            onClick={() => swapWith(index - 1)}
          />
          <IconButton
            icon={ChevronDown}
            label={t(`sortList.${itemKind}.moveDown`, { number })}
            disabled={index === list.length - 1}
            onClick={() => swapWith(index + 1)}
          />
        </>
      )}
      <IconButton
        icon={X}
        label={t(`sortList.${itemKind}.remove`, { number })}
        onClick={() => onChange(list.toSpliced(index, 1))}
      />
    </>
  );
}
