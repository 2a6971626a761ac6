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
    // Sort each folder that has a pages.yaml in manual order, because only that produces warnings about the file's
    // entries. A pages.yaml that belongs to another program is skipped.
    specFor: ({ file }) => (hasManualOrder(file) ? { keys: [{ key: 'manual' }] } : {}),
  });
  for await (const _ of descend(top));
  process.exitCode = warnings.length > 0 ? 1 : 0;
  await printLines(warnings);
}
