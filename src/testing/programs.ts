import { execFileSync, spawnSync } from 'node:child_process';
import type { TestContext } from 'vitest';

/** Returns a function that runs a program and returns its output. Skips the test if the program is not installed. */
export function program(context: TestContext, name: string) {
  context.skip(spawnSync(name, ['--version'], { timeout: 10_000 }).error !== undefined, `it needs ${name}`);
  return (...args: string[]) =>
    execFileSync(name, args, { env: { ...process.env, LC_ALL: 'C.UTF-8' }, maxBuffer: 2 ** 28, stdio: 'pipe' });
}
