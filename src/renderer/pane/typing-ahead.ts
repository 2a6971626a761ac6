// People type a name right after the key that asks for it, before its field is there.

import { hasCommandKey } from '../ui/input.ts';
import type { Action } from './actions.ts';

/** A folder that does not answer must not swallow the keys for good. */
const PATIENCE_MS = 10_000;

const MODIFIERS = ['Shift', 'AltGraph', 'CapsLock'];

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

/** It stops at a key that it cannot imitate, so that no other name than the one meant is confirmed. */
function replay(keys: KeyboardEvent[]): void {
  const field = nameField();
  const end = keys.findIndex((event) => !field || !edit(field, event));
  if (!field || !['Enter', 'Escape'].includes(keys[end]?.key)) return;
  for (const event of keys.slice(end)) document.activeElement?.dispatchEvent(new KeyboardEvent('keydown', event));
}

/** Holds back the keys that follow an action, and types them into the field that it opens. Without one they are dropped. */
export const askingName =
  (action: Action): Action =>
  (pane) => {
    const keys: KeyboardEvent[] = [];
    const hold = (event: KeyboardEvent): void => {
      if (!isFieldKey(event) || MODIFIERS.includes(event.key) || (event.target as Element).id !== pane.listId) return;
      event.preventDefault();
      event.stopPropagation();
      keys.push(event);
    };
    window.addEventListener('keydown', hold, { capture: true, signal: AbortSignal.timeout(PATIENCE_MS) });
    action(pane);
    void pane
      .turn(async () => undefined)
      .then(() => {
        window.removeEventListener('keydown', hold, true);
        replay(keys);
      });
  };
