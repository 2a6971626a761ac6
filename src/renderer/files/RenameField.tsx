import { type KeyboardEvent, type ReactNode, useCallback } from 'react';
import { stemLength } from '../../engine/names/split.ts';
import type { Row } from '../../shared/contract.ts';
import { parentOf } from '../../shared/crumbs.ts';
import { enqueueWrite } from '../state/queue.ts';
import { focusList, set } from '../state/store.ts';
import { operate } from './operate.ts';

export function RenameField({ row: { name: former, isFolder, path } }: { row: Row }): ReactNode {
  const selectStem = useCallback(
    (input: HTMLInputElement | null) => {
      input?.focus();
      input?.setSelectionRange(0, stemLength(former, isFolder));
    },
    [former, isFolder],
  );
  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    if ((event.key !== 'Enter' && event.key !== 'Escape') || event.nativeEvent.isComposing) return;
    event.preventDefault();
    const name = event.currentTarget.value;
    if (event.key === 'Enter' && name !== former)
      enqueueWrite(() => operate({ kind: 'rename', folder: parentOf(path), pairs: [[former, name]] }));
    focusList();
  }
  return (
    <input
      ref={selectStem}
      className="rename"
      aria-label="New name"
      defaultValue={former}
      onKeyDown={onKeyDown}
      onBlur={() => set({ renaming: undefined })}
      onMouseDown={(event) => event.stopPropagation()}
      onDoubleClick={(event) => event.stopPropagation()}
    />
  );
}
