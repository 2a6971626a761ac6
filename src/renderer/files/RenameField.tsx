import { type KeyboardEvent, type ReactNode, useCallback } from 'react';
import { stemLength } from '../../engine/names/split.ts';
import { enqueue } from '../state/queue.ts';
import { focusList, set } from '../state/store.ts';
import { operate } from './actions.ts';

export function RenameField({ name: former, isFolder }: { name: string; isFolder: boolean }): ReactNode {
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
    if (event.key === 'Enter' && name !== former) enqueue(() => operate({ kind: 'rename', pairs: [[former, name]] }));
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
