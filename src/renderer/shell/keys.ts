import { COMMAND_IDS, COMMANDS, type CommandId, isRole } from '../../shared/commands.ts';
import { activePane } from '../features/tabs/tabs.ts';
import { shortcutsFor } from '../ui/input.ts';
import { runCommand } from './commands.ts';

const MOUSE_BACK = 3;
const MOUSE_FORWARD = 4;

/** The key press in the form that `COMMANDS` uses for shortcuts, such as `Ctrl+Shift+N`. */
function shortcutOf(event: KeyboardEvent): string {
  // Use the physical key if it types a non-ASCII letter, as on a Cyrillic or Greek keyboard. Do the same for the digit
  // keys, which type punctuation on a French keyboard.
  const usesPhysicalKey = /^[^ -~]$/.test(event.key) || event.code.startsWith('Digit');
  const key = usesPhysicalKey ? event.code.replace(/Key|Digit/, '') : event.key.replace('Arrow', '');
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

function commandOf(event: KeyboardEvent): CommandId | undefined {
  const shortcut = shortcutOf(event);
  return COMMAND_IDS.find((id) => shortcutsFor(id).includes(shortcut));
}

const isTextField = (element: Element | null): boolean =>
  element?.matches('input:not([type=checkbox]), textarea') ?? false;

/** A menu command that arrives this soon after its shortcut was pressed is taken to come from that key press. */
const SHORTCUT_TO_MENU_MS = 1000;
const lastShortcutTimes = new Map<CommandId, number>();

/**
 * Whether a menu command comes from a shortcut that the window chose not to handle. On macOS, such a key press goes on
 * to the application menu, which sends the command to the window. The command must not run, because the key was ignored
 * on purpose or was meant for a text field.
 */
export function isIgnoredShortcut(id: CommandId): boolean {
  const wasJustPressed = performance.now() - (lastShortcutTimes.get(id) ?? -Infinity) < SHORTCUT_TO_MENU_MS;
  const isForTextField = COMMANDS[id].keyScope !== undefined && isTextField(document.activeElement);
  return wasJustPressed || isForTextField;
}

function recordShortcut(event: KeyboardEvent): void {
  const id = commandOf(event);
  if (id) lastShortcutTimes.set(id, performance.now());
}

/** Whether the command's shortcut works while `focused` has the focus. */
function isInKeyScope(id: CommandId, focused: HTMLElement): boolean {
  const { keyScope } = COMMANDS[id];
  if (keyScope === 'list') return focused.matches('.list');
  if (keyScope === undefined) return true;
  // If text is selected, such as an error message, the browser copies that text instead of the selected files.
  const copiesText = id === 'copy' && String(getSelection()) !== '';
  return !isTextField(focused) && !copiesText;
}

function runShortcut(event: KeyboardEvent): void {
  const id = commandOf(event);
  if (!id || isRole(id) || event.defaultPrevented || !isInKeyScope(id, event.target as HTMLElement)) return;
  event.preventDefault();
  runCommand(id);
}

function runMouseButton(event: MouseEvent): void {
  if (event.button !== MOUSE_BACK && event.button !== MOUSE_FORWARD) return;
  event.preventDefault();
  activePane().inputs.interrupt();
  runCommand(event.button === MOUSE_BACK ? 'back' : 'forward');
}

/** Runs commands for keyboard shortcuts, and for the Back and Forward buttons of the mouse. */
export function listenForKeys(): void {
  window.addEventListener('keydown', recordShortcut, { capture: true });
  window.addEventListener('keydown', runShortcut);
  window.addEventListener('mouseup', runMouseButton);
}
