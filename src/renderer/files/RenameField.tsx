import { type KeyboardEvent, type ReactNode, useCallback } from 'react';
import { stemLength } from '../../engine/names/split.ts';
import type { Row } from '../../shared/contract.ts';
import { parentOf } from '../../shared/crumbs.ts';
import { enqueueWrite } from '../state/queue.ts';
import { focusList, get, set } from '../state/store.ts';
import { operate } from './operate.ts';

export function RenameField({ row: { name: former, isFolder, path } }: { row: Row }): ReactNode {
  const selectStem = useCallback(
    (input: HTMLInputElement | null) => {
      input?.focus();
      input?.setSelectionRange(0, stemLength(input.value, isFolder));
    },
    [isFolder],
  );
  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    if ((event.key !== 'Enter' && event.key !== 'Escape') || event.nativeEvent.isComposing) return;
    event.preventDefault();
    const name = event.currentTarget.value;
    const askAgain = (error: unknown): never => {
      set({ renaming: { path, typed: name } });
      throw error;
    };
    if (event.key === 'Enter' && name !== former)
      enqueueWrite(() => operate({ kind: 'rename', folder: parentOf(path), pairs: [[former, name]] }).catch(askAgain));
    focusList();
  }
  return (
    <input
      ref={selectStem}
      className="rename"
      aria-label="New name"
      defaultValue={get().renaming?.typed ?? former}
      onKeyDown={onKeyDown}
      onBlur={() => set({ renaming: undefined })}
      onMouseDown={(event) => event.stopPropagation()}
      onDoubleClick={(event) => event.stopPropagation()}
    />
  );
}
