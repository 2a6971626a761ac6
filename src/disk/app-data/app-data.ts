import { homedir } from 'node:os';
import { join } from 'node:path';

/** The folder that Electron gives the app by default, for the command line and the library, which cannot ask Electron. */
export function appDataFolder(): string {
  const { APPDATA, XDG_CONFIG_HOME } = process.env;
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'OrderDir');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'OrderDir');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'OrderDir');
}
