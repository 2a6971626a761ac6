import { platformOf } from '../../engine/platforms.ts';
import { COMMANDS, type CommandId, keysOf } from '../../shared/commands.ts';

export const isMac = navigator.userAgent.includes('Macintosh');
export const PLATFORM = platformOf(isMac ? 'darwin' : navigator.userAgent.includes('Windows') ? 'win32' : 'linux');
export const MIDDLE_BUTTON = 1;

export const hasCommandKey = (event: { metaKey: boolean; ctrlKey: boolean }): boolean =>
  isMac ? event.metaKey : event.ctrlKey;

export const keysFor = (id: CommandId): string[] => keysOf(COMMANDS[id], isMac);
