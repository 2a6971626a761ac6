import { type FocusEvent, type KeyboardEvent, type ReactNode, useCallback } from 'react';
import { stemLength } from '../../../engine/names/split.ts';
import { t } from '../../../messages/translate.ts';
import type { Row } from '../../../shared/contract.ts';
import { endRenaming } from '../changes/renaming.ts';
import { usePane, useView } from '../context.ts';

/** The text field that replaces an item's name while the user renames the item. */
export function RenameField({ row: { name, isFolder } }: { row: Row }): ReactNode {
  const pane = usePane();
  const view = useView();
  const selectNameWithoutExtension = useCallback(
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
  function onBlur(event: FocusEvent<HTMLInputElement>): void {
    // When the user switches to another window, the field stays the active element, and the edit continues.
    if (event.currentTarget !== document.activeElement) view.set({ renaming: undefined });
  }
  return (
    <input
      ref={selectNameWithoutExtension}
      className="rename"
      aria-label={t('list.newName')}
      defaultValue={view.state.renaming?.refusedName ?? name}
      onKeyDown={onKeyDown}
      onBlur={onBlur}
      onMouseDown={(event) => event.stopPropagation()}
      onDoubleClick={(event) => event.stopPropagation()}
    />
  );
}
