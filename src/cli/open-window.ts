import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fs } from '../disk/fs.ts';
import { OrderDirError } from '../engine/errors.ts';
import { UsageError } from './order-flags.ts';

/** Starts the app as `npm start` does, which obtains Electron if need be. */
export function openWindow(folder: string | undefined): void {
  if (folder !== undefined && !fs.existsSync(folder))
    throw new UsageError(`"${folder}" is neither a command nor a folder; see orderdir --help`);
  const tasks = resolve(fileURLToPath(import.meta.url), '../../../scripts/tasks.mjs');
  if (!fs.existsSync(tasks))
    throw new OrderDirError(
      'missing',
      'this package holds the command line and the library; the window needs a clone of the project',
    );
  const { status } = spawnSync(process.execPath, [tasks, 'start', ...(folder === undefined ? [] : [resolve(folder)])], {
    stdio: 'inherit',
  });
  process.exitCode = status ?? 1;
}
