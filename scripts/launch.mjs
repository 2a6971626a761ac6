// What `orderdir FOLDER` runs.
import { runScript } from './shell.mjs';
import { openWindow } from './window.mjs';

await runScript(() => openWindow(process.argv.slice(2), process.cwd()));
