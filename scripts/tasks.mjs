// Entry point of the npm scripts. Each task first installs and builds whatever it needs.

import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { checkLayers } from './check-layers.mjs';
import { makePackages } from './package.mjs';
import { testPlatforms } from './platforms.mjs';
import { ensureBuild, ensureDependencies, fixGlobalInstall } from './project.mjs';
import { ensureRuntime } from './runtime.mjs';
import { hasCommand, isRoot, localBin, run, runScript, SetupError } from './shell.mjs';
import { ensureCommands } from './system-packages.mjs';
import { hasDisplay, openWindow, requireDisplay } from './window.mjs';

/** Runs a command that controls the built app. If Xvfb is installed, the app gets a virtual display.
 * @param {string} command @param {string[]} args @param {NodeJS.ProcessEnv} [xvfbEnv] @returns {Promise<void>} */
async function runWithDisplay(command, args, xvfbEnv) {
  const env = {
    ...process.env,
    ELECTRON_EXEC_PATH: await ensureRuntime(),
    WAYLAND_DISPLAY: undefined,
    XDG_SESSION_TYPE: undefined,
  };
  ensureBuild();
  if (!hasDisplay) ensureCommands(['xvfb', 'xauth']);
  if (isRoot && hasCommand('apt-get')) ensureCommands(['xdotool', 'xclip']);
  if (process.platform !== 'linux' || !hasCommand('xvfb-run')) return run(command, args, { env, stdio: 'inherit' });
  run('xvfb-run', ['-a', '-s', '-screen 0 1440x900x24', command, ...args], {
    env: { ...env, ...xvfbEnv },
    stdio: 'inherit',
  });
}

/** Installs the programs that tests use to read exports and to create drives. Without them, those tests are skipped.
 * @returns {void} */
function ensureTestPrograms() {
  if (isRoot && hasCommand('apt-get'))
    ensureCommands([
      'unzip',
      'poppler-utils',
      'mpv',
      'dosfstools',
      'mtools',
      'fusefat',
      'exfatprogs',
      'exfat-fuse',
      'attr',
    ]);
}

/** @typedef {(args: string[]) => void | Promise<void>} Task */

/** @type {Record<string, Task> & Record<'lint' | 'typecheck' | 'unit' | 'e2e', Task>} */
const tasks = {
  build: ensureBuild,
  prepare() {
    ensureBuild();
    fixGlobalInstall();
  },
  async runtime() {
    ensureBuild();
    console.log(await ensureRuntime());
  },
  start(args) {
    ensureBuild();
    return openWindow(args, resolve(process.env.INIT_CWD ?? '.'));
  },
  package() {
    ensureBuild();
    return makePackages();
  },
  async dev() {
    requireDisplay();
    ensureBuild();
    const env = { ...process.env, ELECTRON_EXEC_PATH: await ensureRuntime() };
    run(localBin('electron-vite'), ['dev', '--watch', ...(isRoot ? ['--noSandbox'] : [])], { env, stdio: 'inherit' });
  },
  e2e: (args) => runWithDisplay(localBin('playwright'), ['test', '--project=app', ...args], { OWN_DISPLAYS: 'true' }),
  async 'e2e-packages'(args) {
    ensureBuild();
    await makePackages();
    await runWithDisplay(localBin('playwright'), ['test', '--project=packages', ...args]);
  },
  bench(args) {
    run(localBin('vite'), ['build', '--ssr', 'bench/run.ts', '--outDir', 'out/bench', '--logLevel', 'warn']);
    return runWithDisplay(process.execPath, ['out/bench/run.js', ...args]);
  },
  lint() {
    run(localBin('biome'), ['ci', '--error-on-warnings'], { stdio: 'inherit' });
    checkLayers();
  },
  typecheck() {
    run(localBin('tsc'), [], { stdio: 'inherit' });
  },
  unit(args) {
    ensureBuild();
    ensureTestPrograms();
    run(localBin('vitest'), ['run', ...args], { stdio: 'inherit' });
  },
  async test() {
    await tasks.lint([]);
    await tasks.typecheck([]);
    await tasks.unit([]);
    await tasks.e2e([]);
  },
  'test-platforms'(args) {
    ensureBuild();
    ensureTestPrograms();
    return testPlatforms(args);
  },
  async 'test-long'([part]) {
    const env = { SEQUENCES: '10000', ...process.env };
    if (part !== 'kills') run(localBin('vitest'), ['run', 'src/jobs/model.test.ts'], { env, stdio: 'inherit' });
    if (part !== 'model') await runWithDisplay(localBin('playwright'), ['test', '--project=long']);
  },
};

await runScript(() => {
  const [name = '', ...args] = process.argv.slice(2);
  const task = tasks[name];
  if (!task) throw new SetupError(`Unknown task "${name}". Choose from: ${Object.keys(tasks).join(', ')}`);
  // npm has normally installed the dependencies before it runs `prepare`. In a global install from git, it has not.
  if (name !== 'prepare' || !existsSync(localBin('electron-vite'))) ensureDependencies();
  return task(args);
});
