import { resolve } from 'node:path';
import { readMediaHere } from '../disk/media/read-here.ts';
import { hasManualOrder } from '../disk/read/folder.ts';
import { descend, readLevel } from '../disk/read/walk.ts';
import { printLines } from './output.ts';

export async function check(path: string, { recursive }: { recursive?: boolean }): Promise<void> {
  const findings: string[] = [];
  const top = await readLevel(resolve(path), {
    depth: recursive ? Infinity : 1,
    readMedia: readMediaHere,
    warn: (message) => findings.push(message),
    // Reading in manual order raises the findings; a foreign file is no order, and so has none.
    specFor: ({ file }) => (hasManualOrder(file) ? { keys: [{ key: 'manual' }] } : {}),
  });
  for await (const _ of descend(top));
  process.exitCode = findings.length > 0 ? 1 : 0;
  await printLines(findings);
}
