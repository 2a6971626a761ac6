import { type KeyboardEvent, type ReactNode, useCallback } from 'react';
import { stemLength } from '../../../engine/names/split.ts';
import type { Row } from '../../../shared/contract.ts';
import { endRenaming } from '../changes/renaming.ts';
import { usePane, useView } from '../context.ts';

export function RenameField({ row: { name: former, isFolder } }: { row: Row }): ReactNode {
  const [pane, view] = [usePane(), useView()];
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
    const rename = endRenaming(pane, view, event.key === 'Enter' ? event.currentTarget.value : undefined);
    if (rename) pane.runExplicit(rename);
  }
  return (
    <input
      ref={selectStem}
      className="rename"
      aria-label="New name"
      defaultValue={view.state.renaming?.typed ?? former}
      onKeyDown={onKeyDown}
      // A look at another window does not end the edit.
      onBlur={(event) => event.currentTarget !== document.activeElement && view.set({ renaming: undefined })}
      onMouseDown={(event) => event.stopPropagation()}
      onDoubleClick={(event) => event.stopPropagation()}
    />
  );
}
