import { resolve } from 'node:path';
import { app } from 'electron';
import { pathOfFileAddress } from '../disk/file-address.ts';
import { runApp } from './run-app.ts';

// Run from a checkout, the first argument is the app itself. Desktops pass either paths or addresses.
const paths = process.argv
  .slice(1)
  .filter((argument) => !argument.startsWith('-'))
  .slice(process.defaultApp ? 1 : 0)
  .map((argument) => resolve(pathOfFileAddress(argument) ?? argument));

// A second launch hands its paths to the first.
if (app.requestSingleInstanceLock({ paths })) runApp(paths);
else app.exit();
