// Compares `orderdir ls` with the system's `ls`.
import { execFileSync } from 'node:child_process';
import { bestOf, report } from './measure.ts';
import { folderOf } from './names.ts';

export async function benchList(sizes: number[]): Promise<void> {
  const time = (command: string, ...args: string[]): Promise<number> =>
    bestOf(3, () => execFileSync(command, args, { stdio: 'ignore' }));
  for (const size of sizes) {
    const folder = folderOf(size);
    report(`list ${size} (ms)`, {
      'orderdir ls --limit 50': await time(process.execPath, 'out/library/cli.mjs', 'ls', folder, '--limit', '50'),
      'ls -f': await time('ls', '-f', folder),
      'ls -v': await time('ls', '-v', folder),
    });
  }
}
