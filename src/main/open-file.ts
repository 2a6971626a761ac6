import { execFile } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';
import { shell } from 'electron';
import { toBytes } from '../disk/fs.ts';
import { OrderDirError } from '../engine/errors.ts';

/** On Linux the opener may run for as long as the application does, so only a prompt failure is reported. */
const FAILURE_MS = 1500;

/** Arguments must be UTF-8 for Node and Electron alike, so other bytes travel as octal escapes through a shell. */
function openByBytes(path: Buffer): Promise<string> {
  const escaped = Array.from(path, (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  return new Promise((settle) =>
    execFile('sh', ['-c', 'exec xdg-open "$(printf "$1")"', 'sh', escaped], (error) =>
      settle(error ? 'no application took it' : ''),
    ),
  );
}

export async function openFile(path: string): Promise<undefined> {
  const bytes = toBytes(path);
  const failure = await Promise.race([
    typeof bytes === 'string' ? shell.openPath(path) : openByBytes(bytes),
    delay(FAILURE_MS),
  ]);
  if (failure) throw new OrderDirError('failed', `Cannot open ${path}: ${failure}`);
}
