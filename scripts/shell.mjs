import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const isRoot = process.getuid?.() === 0;

/** A failure whose message says all the user needs: printed without a stack. */
export class SetupError extends Error {}

/**
 * Runs a command with its output on standard error, leaving standard output for results.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {void}
 */
export function run(command, args, options = {}) {
  const shell = process.platform === 'win32' && !command.endsWith('.exe');
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: ['inherit', 2, 2], shell, ...options });
  if (status !== 0) throw new SetupError(`${command} ${args.join(' ')} failed${error ? `: ${error.message}` : ''}`);
}

/** @param {string} name @returns {string} */
export const localBin = (name) => join(root, 'node_modules', '.bin', name);

/** @param {string} command @returns {boolean} */
export const hasCommand = (command) => spawnSync('sh', ['-c', `command -v ${command}`]).status === 0;
