// People type a name right after the key that asks for it, before its field is there.

import { showIgnoredKeys } from '../../app/store.ts';
import { hasCommandKey } from '../../ui/input.ts';
import { endRenaming } from '../changes/renaming.ts';
import type { Pane } from '../pane.ts';
import type { View } from '../view/view.ts';
import { type Action, inTurn } from './actions.ts';

const MODIFIERS = ['Shift', 'AltGraph', 'CapsLock', 'Control', 'Alt', 'Meta'];

const nameField = (): HTMLInputElement | null => document.querySelector('input.rename:focus');

const isFieldKey = (event: KeyboardEvent): boolean =>
  event.getModifierState('AltGraph') ||
  (hasCommandKey(event) ? /^[acvxz]$/.test(event.key) : !(event.ctrlKey || event.metaKey || event.altKey));

/** Does what the key would have done in the field, and tells whether it could. */
function edit(field: HTMLInputElement, event: KeyboardEvent): boolean {
  const { key, shiftKey } = event;
  const [start, end] = [field.selectionStart ?? 0, field.selectionEnd ?? 0];
  const [left, right] = start === end ? [Math.max(0, start - 1), end + 1] : [start, end];
  const caret = { ArrowLeft: left, ArrowRight: right, Home: 0, End: field.value.length }[key];
  if (hasCommandKey(event) && !event.getModifierState('AltGraph')) {
    if (key === 'a') field.select();
    return key === 'a';
  }
  if (caret !== undefined && !shiftKey) field.setSelectionRange(caret, caret);
  else if (key === 'Backspace') field.setRangeText('', left, end, 'end');
  else if (key === 'Delete') field.setRangeText('', start, right, 'end');
  else if ([...key].length === 1) field.setRangeText(key, start, end, 'end');
  else return false;
  return true;
}

/** What was typed, and what ended that: Enter, Escape, or something that leaves the field. */
interface Typing {
  keys: KeyboardEvent[];
  end?: 'confirmed' | 'abandoned';
}

/** It stops at a key that it cannot imitate, so that no other name than the one meant is confirmed. */
async function replay(pane: Pane, view: View, { keys, end }: Typing): Promise<void> {
  const field = nameField();
  if (field && end === 'abandoned') endRenaming(pane, view, undefined);
  else if (!keys.every((event) => field && edit(field, event))) {
    showIgnoredKeys();
    view.inputs.dropKeys();
  } else if (field && end === 'confirmed') await endRenaming(pane, view, field.value)?.();
}

/** Holds back the keys that follow an action, and types them into the field that it opens. Without one they are dropped. */
export const askingName =
  (action: (view: View, pane: Pane) => unknown): Action =>
  (pane) => {
    const typing: Typing = { keys: [] };
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    const finish = (end: Typing['end']): void => {
      typing.end = end;
      listening.abort();
    };
    const hold = (event: KeyboardEvent): void => {
      if (MODIFIERS.includes(event.key) || (event.target as Element).id !== pane.listId) return;
      // A folder that does not answer must not swallow the keys that lead out of it.
      if (pane.inputs.isOverdue) {
        finish('abandoned');
        return;
      }
      if (isFieldKey(event)) {
        event.preventDefault();
        event.stopPropagation();
      }
      if (!isFieldKey(event) || event.key === 'Escape') finish('abandoned');
      else if (event.key === 'Enter') finish('confirmed');
      else typing.keys.push(event);
    };
    window.addEventListener('keydown', hold, options);
    window.addEventListener('mousedown', () => finish('abandoned'), options);
    const askAndType = inTurn(async (view) => {
      await action(view, pane);
      listening.abort();
      await replay(pane, view, typing);
    });
    return askAndType(pane).then(() => listening.abort());
  };
