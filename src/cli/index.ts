#!/usr/bin/env node
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runCommandLine } from './program.ts';

await runCommandLine(process.argv.slice(2), (path) => {
  const launcher = resolve(fileURLToPath(import.meta.url), '../../../scripts/launch.mjs');
  process.exitCode = spawnSync(process.execPath, [launcher, ...(path ? [path] : [])], { stdio: 'inherit' }).status ?? 1;
});
