import { tmpdir } from 'node:os';
import { newFolder, removeFolder } from './folders.ts';

const VARIABLES: Record<string, string> = { win32: 'APPDATA', darwin: 'HOME' };

/** The environment variable that decides where the command line and the library keep the app's data. */
export const APP_DATA_VARIABLE: string = VARIABLES[process.platform] ?? 'XDG_CONFIG_HOME';

/** Keeps this process and its children out of the user's own app data. Returns the function that cleans up. */
export default function redirectAppData(): () => void {
  const folder = newFolder(tmpdir());
  process.env[APP_DATA_VARIABLE] = folder;
  return () => removeFolder(folder);
}
