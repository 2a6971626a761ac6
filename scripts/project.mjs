import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { basename, join } from 'node:path';
import { localBin, manifest, npmIn, root, run } from './shell.mjs';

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

/** The bundler knows the licences of code, and not those of the fonts and decoders that come with the PDF reader.
 * @returns {void} */
function addNotices() {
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
    addNotices();
    // MediaInfo looks for its code one folder above its script, which serves the app and the library alike.
    fs.copyFileSync(
      join(root, 'node_modules/mediainfo.js/dist/MediaInfoModule.wasm'),
      join(root, 'out/MediaInfoModule.wasm'),
    );
  });
}

/**
 * In a global install from git, npm prepares its temporary clone with `--global` still set. That links the clone in
 * place of the package's folder, and the package is then unpacked into a clone that is about to be deleted.
 * @returns {void}
 */
export function mendGlobalInstall() {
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
