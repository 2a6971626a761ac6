import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { basename, join } from 'node:path';
import { localBin, manifest, npmIn, root, run } from './shell.mjs';

/** Runs `step` if the files in `inputs` have changed since its last run. The file `stamp` stores their hash.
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

/** Adds the licences of pdf.js's fonts and decoders to licenses.md. The bundler only collects those of code.
 * @returns {void} */
function addPdfLicences() {
  for (const part of ['cmaps', 'standard_fonts', 'wasm']) {
    const folder = join(root, 'node_modules/pdfjs-dist', part);
    for (const name of fs.readdirSync(folder).filter((each) => each.startsWith('LICENSE'))) {
      const notice = `\n## pdfjs-dist/${part}/${name}\n\n${fs.readFileSync(join(folder, name), 'utf8')}`;
      fs.appendFileSync(join(root, 'out/renderer/licenses.md'), notice);
    }
  }
}

/** @returns {void} */
export function ensureBuild() {
  const configs = ['electron.vite.config.ts', 'vite.library.config.ts', 'tsconfig.library.json'];
  whenChanged(['src', 'resources', 'package.json', 'package-lock.json', ...configs], 'out/.built', () => {
    run(localBin('electron-vite'), ['build', '--logLevel', 'warn']);
    run(localBin('vite'), ['build', '--config', 'vite.library.config.ts', '--logLevel', 'warn']);
    run(localBin('tsc'), ['-p', 'tsconfig.library.json']);
    fs.chmodSync(join(root, 'out/library/cli.mjs'), 0o755);
    addPdfLicences();
    // MediaInfo loads its WebAssembly file from the folder above its script. For both the app and the library, that is `out`.
    fs.copyFileSync(
      join(root, 'node_modules/mediainfo.js/dist/MediaInfoModule.wasm'),
      join(root, 'out/MediaInfoModule.wasm'),
    );
  });
}

/**
 * Works around an npm bug in `npm install --global` from git. npm builds the package in a temporary clone, and installs
 * a link to that clone by mistake. It would then unpack the package through the link, and delete it with the clone.
 * So this replaces the link with an empty folder.
 * @returns {void}
 */
export function fixGlobalInstall() {
  if (process.env.npm_config_global !== 'true' || !basename(root).startsWith('git-clone')) return;
  const home = join(execSync('npm root --global', { encoding: 'utf8' }).trim(), manifest.name);
  if (
    !fs.lstatSync(home, { throwIfNoEntry: false })?.isSymbolicLink() ||
    fs.realpathSync(home) !== fs.realpathSync(root)
  )
    return;
  fs.unlinkSync(home);
  fs.mkdirSync(home);
}
