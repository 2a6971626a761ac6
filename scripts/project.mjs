import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { localBin, npmIn, root, run } from './shell.mjs';

/** Runs `step` unless the files at `inputs` are as they were when it last wrote `stamp`.
 * @param {string[]} inputs @param {string} stamp @param {() => void} step @returns {void} */
function whenChanged(inputs, stamp, step) {
  const hash = createHash('sha256');
  /** @param {string} path @returns {void} */
  const add = (path) => {
    if (fs.statSync(path).isDirectory()) for (const name of fs.readdirSync(path)) add(join(path, name));
    else hash.update(path).update(fs.readFileSync(path));
  };
  for (const input of inputs) add(join(root, input));
  const digest = hash.digest('hex');
  const stampPath = join(root, stamp);
  if (fs.existsSync(stampPath) && fs.readFileSync(stampPath, 'utf8') === digest) return;
  step();
  fs.writeFileSync(stampPath, digest);
}

/** @returns {void} */
export function ensureDependencies() {
  whenChanged(['package-lock.json'], 'node_modules/.installed', () => npmIn(root, ['ci', '--include=dev']));
}

/** @returns {void} */
export function ensureBuild() {
  const configs = ['electron.vite.config.ts', 'vite.library.config.ts', 'tsconfig.library.json'];
  whenChanged(['src', 'resources', 'package.json', 'package-lock.json', ...configs], 'out/.built', () => {
    run(localBin('electron-vite'), ['build', '--logLevel', 'warn']);
    run(localBin('vite'), ['build', '--config', 'vite.library.config.ts', '--logLevel', 'warn']);
    run(localBin('tsc'), ['-p', 'tsconfig.library.json']);
    fs.chmodSync(join(root, 'out/library/cli.mjs'), 0o755);
  });
}
