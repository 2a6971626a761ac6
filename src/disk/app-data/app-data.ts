import { homedir } from 'node:os';
import { join } from 'node:path';

/**
 * Returns the app's data folder: the same path as Electron's default `userData`. The command line and the library use
 * this function because they run without Electron.
 */
export function appDataFolder(): string {
  const { APPDATA, XDG_CONFIG_HOME } = process.env;
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'OrderDir');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'OrderDir');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'OrderDir');
}
