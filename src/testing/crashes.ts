import { threadId } from 'node:worker_threads';
import { fs } from '../disk/fs/fs.ts';
import { systemCalls } from '../disk/fs/system-calls.ts';
import { releaseLocksOf } from '../disk/order/folder-lock.ts';

const WRITING_FUNCTIONS =
  'appendFileSync copyFileSync mkdirSync renameSync rmSync rmdirSync unlinkSync writeFileSync fsyncSync'.split(' ');

/**
 * Simulates a crash during `work`. The file system calls that change the disk are counted. Call number `crashAtCall`
 * and all later ones throw, so nothing can be cleaned up. If the crashing call writes a file, half of the data is
 * written. Returns whether the crash happened before `work` ended.
 */
export async function crashingAt(crashAtCall: number, work: () => Promise<unknown>): Promise<boolean> {
  const calls = systemCalls();
  const hooked = [
    ...WRITING_FUNCTIONS.map((name) => [fs, name]),
    ...['renameExclusively', 'linkFollowing'].flatMap((name) => (calls[name] ? [[calls, name]] : [])),
  ];
  const originals = hooked.map(([owner, name]) => owner[name]);
  let count = 0;
  // Node caches some of these functions on first use, so a replacement can still be called after it was removed.
  let isOver = false;
  for (const [index, [owner, name]] of hooked.entries())
    owner[name] = (...args) => {
      if (!isOver) count++;
      if (isOver || count < crashAtCall) return originals[index](...args);
      if (count === crashAtCall && name === 'writeFileSync')
        originals[index](args[0], args[1].slice(0, args[1].length >> 1), args[2]);
      throw new Error('The process is dead.');
    };
  try {
    await work();
  } finally {
    isOver = true;
    for (const [index, [owner, name]] of hooked.entries()) owner[name] = originals[index];
    releaseLocksOf(threadId);
  }
  return count >= crashAtCall;
}
