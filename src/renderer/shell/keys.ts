import { COMMAND_IDS, COMMANDS, isRole } from '../../shared/commands.ts';
import { keyLabel } from '../ui/input.ts';
import { runCommand } from './commands.ts';

const MOUSE_BACK = 3;
const MOUSE_FORWARD = 4;

function acceleratorOf(event: KeyboardEvent): string {
  // On a Cyrillic or Greek layout, and for the digits of a French one, shortcuts go by the key's place.
  const key =
    /^[^ -~]$/.test(event.key) || event.code.startsWith('Digit')
      ? event.code.replace(/Key|Digit/, '')
      : event.key.replace('Arrow', '');
  return [
    event.metaKey && 'Cmd',
    event.ctrlKey && 'Ctrl',
    event.altKey && 'Alt',
    event.shiftKey && 'Shift',
    key.length === 1 ? key.toUpperCase() : key,
  ]
    .filter(Boolean)
    .join('+');
}

export function listenForKeys(): void {
  window.addEventListener('keydown', (event) => {
    const accelerator = acceleratorOf(event);
    const id = COMMAND_IDS.find((each) => COMMANDS[each].keys?.map(keyLabel).includes(accelerator));
    const target = event.target as HTMLElement;
    if (!id || isRole(id) || event.defaultPrevented) return;
    if (COMMANDS[id].needsList && !target.matches('.list')) return;
    if (
      COMMANDS[id].yieldsToText &&
      (target.matches('input:not([type=checkbox]), textarea') || (id === 'copy' && String(getSelection())))
    )
      return;
    event.preventDefault();
    runCommand(id);
  });
  window.addEventListener('mouseup', (event) => {
    if (event.button !== MOUSE_BACK && event.button !== MOUSE_FORWARD) return;
    event.preventDefault();
    runCommand(event.button === MOUSE_BACK ? 'back' : 'forward');
  });
}
