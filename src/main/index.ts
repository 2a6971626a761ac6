import { resolve } from 'node:path';
import { app } from 'electron';
import { pathOfFileAddress } from '../disk/fs/file-address.ts';
import { runApp } from './run-app.ts';

// Chromium takes what begins with a dash, up to a `--`. Run from a checkout, the first of the rest is the app itself.
const switchesEnd = process.argv.includes('--') ? process.argv.indexOf('--') : Infinity;
const paths = process.argv
  .filter((argument, at) => at > switchesEnd || !argument.startsWith('-'))
  .slice(process.defaultApp ? 2 : 1)
  .map((argument) => resolve(pathOfFileAddress(argument) ?? argument));

// A second launch hands its paths to the first.
if (app.requestSingleInstanceLock({ paths })) runApp(paths);
else app.exit();
