import { resolve } from 'node:path';
import { readMediaOnThisThread } from '../disk/media/read-on-this-thread.ts';
import { hasManualOrder } from '../disk/read/folder.ts';
import { descend, readLevel } from '../disk/read/walk.ts';
import { printLines } from './output.ts';

export async function check(path: string, { recursive }: { recursive?: boolean }): Promise<void> {
  const warnings: string[] = [];
  const top = await readLevel(resolve(path), {
    depth: recursive ? Infinity : 1,
    readMedia: readMediaOnThisThread,
    warn: (message) => warnings.push(message),
    // Warnings about entries are produced only when a folder is read in manual order. Another program's pages.yaml is
    // skipped.
    specFor: ({ file }) => (hasManualOrder(file) ? { keys: [{ key: 'manual' }] } : {}),
  });
  for await (const _ of descend(top));
  process.exitCode = warnings.length > 0 ? 1 : 0;
  await printLines(warnings);
}
