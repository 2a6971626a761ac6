import { ensureRuntime } from './runtime.mjs';
import { isRoot, root, run, SetupError } from './shell.mjs';

export const hasDisplay = process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** @returns {void} */
export function requireDisplay() {
  if (hasDisplay) return;
  throw new SetupError(
    'OrderDir needs a display and none is set. Run it from a desktop, over `ssh -X`, or without a visible window under `xvfb-run -a`.',
  );
}

/** Runs the built app until it is closed. @param {string[]} args @param {string} cwd @returns {Promise<void>} */
export async function openWindow(args, cwd) {
  requireDisplay();
  run(await ensureRuntime(), [root, ...(isRoot ? ['--no-sandbox'] : []), ...args], { cwd, stdio: 'inherit' });
}
