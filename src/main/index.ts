import { resolve } from 'node:path';
import { app } from 'electron';
import { posixPathOfFileUrl } from '../disk/fs/file-url.ts';
import { runApp } from './run-app.ts';

// Arguments that start with a dash are Chromium's switches, unless they come after `--`. The first other argument is
// the executable. When Electron runs the app from source (`defaultApp`), the second is the app's folder.
const switchesEnd = process.argv.includes('--') ? process.argv.indexOf('--') : Infinity;
const paths = process.argv
  .filter((argument, index) => index > switchesEnd || !argument.startsWith('-'))
  .slice(process.defaultApp ? 2 : 1)
  .map((argument) => resolve(posixPathOfFileUrl(argument) ?? argument));

// If the app is already running, this process passes its paths to that instance and exits.
if (app.requestSingleInstanceLock({ paths })) runApp(paths);
else app.exit();
