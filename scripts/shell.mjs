import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
/** @type {{ name: string, version: string, author: string, description: string, devDependencies: Record<string, string> }} */
export const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
export const isRoot = process.getuid?.() === 0;

/** An expected failure of a script. Its message is printed without a stack trace. */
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
  // On Windows the command runs in a shell, so arguments with spaces must be quoted.
  const [program, ...rest] = [command, ...args].map((part) => (shell && part.includes(' ') ? `"${part}"` : part));
  const { status, error } = spawnSync(program, rest, { cwd: root, stdio: ['inherit', 2, 2], shell, ...options });
  if (status !== 0) throw new SetupError(`${command} ${args.join(' ')} failed${error ? `: ${error.message}` : ''}`);
}

/** @param {string} name @returns {string} */
export const localBin = (name) => join(root, 'node_modules', '.bin', name);

/** @param {string} command @returns {boolean} */
export const hasCommand = (command) => spawnSync('sh', ['-c', `command -v ${command}`]).status === 0;

/** @param {() => void | Promise<void>} script @returns {Promise<void>} */
export async function runScript(script) {
  try {
    await script();
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}

/** Runs npm in a folder. Settings such as `--global`, inherited from an npm that started this script, are removed.
 * @param {string} folder @param {string[]} args @returns {void} */
export function npmIn(folder, args) {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_config_(global|prefix|location|dry_run)$/i.test(name)),
  );
  run('npm', [...args, '--prefix', '.', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'], {
    cwd: folder,
    env,
  });
}
