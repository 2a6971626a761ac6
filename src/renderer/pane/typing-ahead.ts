// People type a name right after the key that asks for it, before its field is there.

import type { Action } from './actions.ts';

/** A folder that does not answer must not swallow the keys for good. */
const PATIENCE_MS = 10_000;

const nameField = (): HTMLInputElement | null => document.querySelector('input.rename:focus');

function typeInto(field: HTMLInputElement, key: string): void {
  const [start, end] = [field.selectionStart ?? 0, field.selectionEnd ?? 0];
  const reach = Number(start === end);
  if (key === 'Backspace') field.setRangeText('', Math.max(0, start - reach), end, 'end');
  else if (key === 'Delete') field.setRangeText('', start, end + reach, 'end');
  else if ([...key].length === 1) field.setRangeText(key, start, end, 'end');
  else field.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true }));
}

/** Holds back the keys that follow an action, and types them into the field that it opens. Without one they are dropped. */
export const askingName =
  (action: Action): Action =>
  (pane) => {
    const keys: string[] = [];
    const hold = (event: KeyboardEvent): void => {
      const isShortcut = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState('AltGraph');
      if (isShortcut || (event.target as Element).id !== pane.listId) return;
      event.preventDefault();
      event.stopPropagation();
      keys.push(event.key);
    };
    window.addEventListener('keydown', hold, { capture: true, signal: AbortSignal.timeout(PATIENCE_MS) });
    action(pane);
    void pane
      .turn(async () => undefined)
      .then(() => {
        window.removeEventListener('keydown', hold, true);
        for (const key of keys) {
          const field = nameField();
          if (field) typeInto(field, key);
        }
      });
  };
