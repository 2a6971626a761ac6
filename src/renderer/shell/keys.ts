import { COMMAND_IDS, COMMANDS, type CommandId, isRole } from '../../shared/commands.ts';
import { activePane } from '../features/tabs/tabs.ts';
import { keysFor } from '../ui/input.ts';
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

const commandOf = (event: KeyboardEvent): CommandId | undefined => {
  const accelerator = acceleratorOf(event);
  return COMMAND_IDS.find((each) => keysFor(each).includes(accelerator));
};

const isTextField = (element: Element | null): boolean =>
  element?.matches('input:not([type=checkbox]), textarea') ?? false;

const ECHO_MS = 1000;
const pressedAt = new Map<CommandId | undefined, number>();

/** Whether a command from macOS' menu is only a key that was left alone here, or one that has gone to a text field. */
export const isLeftKey = (id: CommandId): boolean =>
  performance.now() - (pressedAt.get(id) ?? -Infinity) < ECHO_MS ||
  (Boolean(COMMANDS[id].yieldsToText || COMMANDS[id].needsList) && isTextField(document.activeElement));

export function listenForKeys(): void {
  window.addEventListener('keydown', (event) => pressedAt.set(commandOf(event), performance.now()), { capture: true });
  window.addEventListener('keydown', (event) => {
    const id = commandOf(event);
    const target = event.target as HTMLElement;
    if (!id || isRole(id) || event.defaultPrevented) return;
    if (COMMANDS[id].needsList && !target.matches('.list')) return;
    if (COMMANDS[id].yieldsToText && (isTextField(target) || (id === 'copy' && String(getSelection())))) return;
    event.preventDefault();
    runCommand(id);
  });
  window.addEventListener('mouseup', (event) => {
    if (event.button !== MOUSE_BACK && event.button !== MOUSE_FORWARD) return;
    event.preventDefault();
    activePane().inputs.interrupt();
    runCommand(event.button === MOUSE_BACK ? 'back' : 'forward');
  });
}
