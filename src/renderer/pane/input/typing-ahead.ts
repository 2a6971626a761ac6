// Users often press F2 or "New folder" and start typing before the name field has appeared.
// This file records those keys, and replays them into the field when it opens.

import { showIgnoredKeys } from '../../app/store.ts';
import { hasCommandKey } from '../../ui/input.ts';
import { endRenaming } from '../changes/renaming.ts';
import type { Pane } from '../pane.ts';
import type { View } from '../view/view.ts';
import { type Action, queuedAction } from './actions.ts';

const MODIFIER_KEYS = ['Shift', 'AltGraph', 'CapsLock', 'Control', 'Alt', 'Meta'];

const focusedNameField = (): HTMLInputElement | null => document.querySelector('input.rename:focus');

/** Whether a text field would handle the key: a character, an editing key, or select all, copy, paste, cut or undo. */
function isTextFieldKey(event: KeyboardEvent): boolean {
  if (event.getModifierState('AltGraph')) return true;
  if (hasCommandKey(event)) return /^[acvxz]$/.test(event.key);
  return !(event.ctrlKey || event.metaKey || event.altKey);
}

/**
 * Changes the field as the key would have changed it. Returns false for a key that cannot be replayed, such as Ctrl+V.
 */
function replayKey(field: HTMLInputElement, event: KeyboardEvent): boolean {
  const { key, shiftKey } = event;
  if (hasCommandKey(event) && !event.getModifierState('AltGraph')) {
    if (key !== 'a') return false;
    field.select();
    return true;
  }
  const start = field.selectionStart ?? 0;
  const end = field.selectionEnd ?? 0;
  const hasSelection = start !== end;
  const left = hasSelection ? start : Math.max(0, start - 1);
  const right = hasSelection ? end : end + 1;
  const caret = { ArrowLeft: left, ArrowRight: right, Home: 0, End: field.value.length }[key];
  const isCharacter = [...key].length === 1;
  if (caret !== undefined && !shiftKey) field.setSelectionRange(caret, caret);
  else if (key === 'Backspace') field.setRangeText('', left, end, 'end');
  else if (key === 'Delete') field.setRangeText('', start, right, 'end');
  else if (isCharacter) field.setRangeText(key, start, end, 'end');
  else return false;
  return true;
}

/** The keys that the user typed before the name field opened. */
interface TypedKeys {
  keys: KeyboardEvent[];
  /**
   * `confirmed` after Enter. `cancelled` after Escape, a click or a shortcut. Undefined if the user is still typing.
   */
  end?: 'confirmed' | 'cancelled';
}

async function replay(pane: Pane, view: View, { keys, end }: TypedKeys): Promise<void> {
  const field = focusedNameField();
  if (field && end === 'cancelled') {
    endRenaming(pane, view, undefined);
    return;
  }
  for (const event of keys) {
    if (field && replayKey(field, event)) continue;
    // This key cannot be replayed. Skip the remaining keys, even Enter, or the item would get a wrong name.
    showIgnoredKeys();
    view.inputs.dropKeys();
    return;
  }
  if (field && end === 'confirmed') {
    const rename = endRenaming(pane, view, field.value);
    await rename?.();
  }
}

/**
 * Wraps an action that opens the name field. Keys that are typed before the field appears are replayed into the field.
 * If the action opens no field, those keys are dropped.
 */
export const withTypeAhead =
  (action: (view: View, pane: Pane) => unknown): Action =>
  (pane) => {
    const typed: TypedKeys = { keys: [] };
    const listeners = new AbortController();
    const options = { capture: true, signal: listeners.signal };
    const stopRecording = (end: TypedKeys['end']): void => {
      typed.end = end;
      listeners.abort();
    };
    const recordKey = (event: KeyboardEvent): void => {
      if (MODIFIER_KEYS.includes(event.key) || (event.target as Element).id !== pane.listId) return;
      // If the pane has been busy for too long, stop recording keys, so that Backspace can leave a folder that hangs.
      if (pane.inputs.hasTimedOut || !isTextFieldKey(event)) {
        stopRecording('cancelled');
        return;
      }
      event.preventDefault();
      event.stopPropagation();
      if (event.key === 'Escape') stopRecording('cancelled');
      else if (event.key === 'Enter') stopRecording('confirmed');
      else typed.keys.push(event);
    };
    window.addEventListener('keydown', recordKey, options);
    window.addEventListener('mousedown', () => stopRecording('cancelled'), options);
    const openFieldAndReplay = queuedAction(async (view) => {
      await action(view, pane);
      listeners.abort();
      await replay(pane, view, typed);
    });
    return openFieldAndReplay(pane).then(() => listeners.abort());
  };
