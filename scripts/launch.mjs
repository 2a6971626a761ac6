// Opens the app's window. The command `orderdir FOLDER` runs this script.
import { runScript } from './shell.mjs';
import { openWindow } from './window.mjs';

await runScript(() => openWindow(process.argv.slice(2), process.cwd()));
