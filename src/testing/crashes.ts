import { threadId } from 'node:worker_threads';
import { fs } from '../disk/fs/fs.ts';
import { systemCalls } from '../disk/fs/system-calls.ts';
import { releaseLocksOf } from '../disk/order/folder-lock.ts';

const CHANGES =
  'appendFileSync copyFileSync mkdirSync renameSync rmSync rmdirSync unlinkSync writeFileSync fsyncSync'.split(' ');

/**
 * Runs `work` as if its process died at its `nth` change of the disk, the journal's records included: from there on no
 * change gets through, not even a clean-up. A write that it dies in is cut in half. Tells whether it came to that.
 */
export async function crashingAt(nth: number, work: () => Promise<unknown>): Promise<boolean> {
  const calls = systemCalls();
  const hooked = [
    ...CHANGES.map((name) => [fs, name]),
    ...['renameExclusively', 'linkFollowing'].flatMap((name) => (calls[name] ? [[calls, name]] : [])),
  ];
  const originals = hooked.map(([owner, name]) => owner[name]);
  let count = 0;
  // Node keeps the functions that it finds when it first needs them, so a hook can outlive the crash.
  let isOver = false;
  for (const [at, [owner, name]] of hooked.entries())
    owner[name] = (...args) => {
      if (isOver || ++count < nth) return originals[at](...args);
      if (count === nth && name === 'writeFileSync')
        originals[at](args[0], args[1].slice(0, args[1].length >> 1), args[2]);
      throw new Error('The process is dead.');
    };
  try {
    await work();
  } finally {
    isOver = true;
    for (const [at, [owner, name]] of hooked.entries()) owner[name] = originals[at];
    releaseLocksOf(threadId);
  }
  return count >= nth;
}
