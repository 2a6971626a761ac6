// Entry point of the npm scripts. Each task first obtains whatever it needs.
import { resolve } from 'node:path';
import { ensureBuild, ensureDependencies } from './project.mjs';
import { ensureRuntime } from './runtime.mjs';
import { isRoot, localBin, root, run, SetupError } from './shell.mjs';
import { ensureCommands } from './system-packages.mjs';

const hasDisplay = process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** @returns {void} */
function requireDisplay() {
  if (hasDisplay) return;
  throw new SetupError(
    'OrderDir needs a display and none is set. Run it from a desktop, over `ssh -X`, or unseen with `xvfb-run -a npm start`.',
  );
}

/** Runs a command that drives the built app, on a display of its own if there is none.
 * @param {string} command @param {string[]} args @returns {Promise<void>} */
async function driveApp(command, args) {
  const env = { ...process.env, ELECTRON_EXEC_PATH: await ensureRuntime() };
  ensureBuild();
  if (hasDisplay) return run(command, args, { env, stdio: 'inherit' });
  ensureCommands(['xvfb', 'xauth']);
  run('xvfb-run', ['-a', '-s', '-screen 0 1440x900x24', command, ...args], { env, stdio: 'inherit' });
}

/** @type {Record<string, (args: string[]) => void | Promise<void>>} */
const tasks = {
  build: ensureBuild,
  async runtime() {
    ensureBuild();
    console.log(await ensureRuntime());
  },
  async start(args) {
    requireDisplay();
    const electron = await ensureRuntime();
    ensureBuild();
    const cwd = resolve(process.env.INIT_CWD ?? '.');
    run(electron, [root, ...(isRoot ? ['--no-sandbox'] : []), ...args], { cwd, stdio: 'inherit' });
  },
  async dev() {
    requireDisplay();
    const env = { ...process.env, ELECTRON_EXEC_PATH: await ensureRuntime() };
    run(localBin('electron-vite'), ['dev', '--watch', ...(isRoot ? ['--noSandbox'] : [])], { env, stdio: 'inherit' });
  },
  e2e: (args) => driveApp(localBin('playwright'), ['test', ...args]),
  bench(args) {
    run(localBin('vite'), ['build', '--ssr', 'bench/run.ts', '--outDir', 'out/bench', '--logLevel', 'warn']);
    return driveApp(process.execPath, ['out/bench/run.js', ...args]);
  },
  async test() {
    run(localBin('biome'), ['ci', '--error-on-warnings'], { stdio: 'inherit' });
    run(localBin('tsc'), [], { stdio: 'inherit' });
    ensureBuild();
    run(localBin('vitest'), ['run'], { stdio: 'inherit' });
    await driveApp(localBin('playwright'), ['test']);
  },
};

try {
  const [name = '', ...args] = process.argv.slice(2);
  const task = tasks[name];
  if (!task) throw new SetupError(`Unknown task "${name}". Choose from: ${Object.keys(tasks).join(', ')}`);
  ensureDependencies();
  await task(args);
} catch (error) {
  if (!(error instanceof SetupError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
