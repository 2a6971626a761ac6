// The fallback runtime is an older Electron, used when the official one cannot be downloaded.
// It lacks the built-in code that makes `electron APP` load the app in the folder APP, so this file does that.
const { app } = require('electron');
const { readFileSync } = require('node:fs');
const { join, resolve } = require('node:path');

const appPath = resolve(process.argv.slice(1).find((argument) => !argument.startsWith('-')) ?? '.');
const manifest = JSON.parse(readFileSync(join(appPath, 'package.json'), 'utf8'));
const undocumented = /** @type {{ setAppPath(path: string): void, setVersion(version: string): void }} */ (
  /** @type {unknown} */ (app)
);
undocumented.setAppPath(appPath);
undocumented.setVersion(manifest.version);
app.setName(manifest.productName ?? manifest.name);
Object.defineProperty(process, 'defaultApp', { value: true });
require(join(appPath, manifest.main));
