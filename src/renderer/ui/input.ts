import { platformOf } from '../../engine/platforms.ts';
import { type CommandId, shortcutsOf } from '../../shared/commands.ts';

export const isMac = navigator.userAgent.includes('Macintosh');

/** The value that `process.platform` has in the main process. The sandboxed renderer cannot read it. */
function platformName(): 'darwin' | 'win32' | 'linux' {
  if (isMac) return 'darwin';
  return navigator.userAgent.includes('Windows') ? 'win32' : 'linux';
}

export const PLATFORM = platformOf(platformName());
export const MIDDLE_BUTTON = 1;

/** Whether Cmd is held on macOS, or Ctrl on other systems. */
export const hasCommandKey = (event: { metaKey: boolean; ctrlKey: boolean }): boolean =>
  isMac ? event.metaKey : event.ctrlKey;

/** A command's keyboard shortcuts on this system. */
export const shortcutsFor = (id: CommandId): string[] => shortcutsOf(id, isMac);
