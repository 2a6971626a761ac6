// One writer per folder, across threads and processes. A lock is a folder that holds one file, named after its owner,
// so that a dead owner's lock is taken over at once and no living one's ever is. The packages for this go by age alone.
import { createHash, randomBytes } from 'node:crypto';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { threadId } from 'node:worker_threads';
import { OrderDirError } from '../../engine/errors.ts';
import { logUnexpected } from '../../engine/log.ts';
import { systemCode } from '../fs/errors.ts';
import { fs, realPath } from '../fs/fs.ts';

const RETRY_MS = 10;
const PATIENCE_MS = 30_000;
/** No write takes this long, so the owner's process number has passed to another program. */
const ABANDONED_MS = 25_000;

/** Outside the folder, where sync tools do not see it. */
const locksFolder = (): string => join(tmpdir(), `orderdir-locks-${process.getuid?.() ?? 0}`);

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A killed process answers until its parent has waited for it.
    return process.platform !== 'linux' || !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch (error) {
    return systemCode(error) === 'EPERM';
  }
}

/** Our own threads can take long over a numbering, and a lock of one that crashes is released. */
function isOurs(owner: string): boolean {
  const [pid, , since] = owner.split('-').map(Number);
  return pid === process.pid && since >= Date.now() - process.uptime() * 1000;
}

function isAbandoned(owner: string): boolean {
  const [pid, , since] = owner.split('-').map(Number);
  return !isOurs(owner) && (!isRunning(pid) || Math.abs(Date.now() - since) > ABANDONED_MS);
}

function isHeldHere(lock: string): boolean {
  try {
    return fs.readdirSync(lock).some(isOurs);
  } catch (error) {
    logUnexpected('Reading a lock', error, ['ENOENT']);
    return false;
  }
}

function release(lock: string, isGone: (owner: string) => boolean): void {
  try {
    for (const owner of fs.readdirSync(lock).filter(isGone)) fs.unlinkSync(join(lock, owner));
    fs.rmdirSync(lock);
  } catch (error) {
    // It is held, or another writer was quicker.
    logUnexpected('Releasing a lock', error, ['ENOTEMPTY', 'EEXIST', 'ENOENT', 'EPERM']);
  }
}

/** A folder cannot be renamed onto one that holds something. */
function tryToTake(lock: string, owner: string): boolean {
  const claim = `${lock}-${owner}`;
  fs.mkdirSync(claim, { recursive: true, mode: 0o700 });
  fs.writeFileSync(join(claim, owner), '');
  try {
    fs.renameSync(claim, lock);
    return true;
  } catch (error) {
    logUnexpected('Taking a lock', error, ['ENOTEMPTY', 'EEXIST', 'EPERM']);
    release(claim, () => true);
    return false;
  }
}

const lockOf = (folder: string): string =>
  join(locksFolder(), createHash('sha256').update(realPath(folder)).digest('hex').slice(0, 32));

function takeIfFree(lock: string): (() => void) | undefined {
  const mine = [process.pid, threadId, Date.now(), randomBytes(4).toString('hex')].join('-');
  if (tryToTake(lock, mine)) return () => release(lock, (owner) => owner === mine);
  release(lock, isAbandoned);
  return undefined;
}

/** Like `lockFolder`, but gives undefined at once if the lock cannot be had. */
export function tryLockFolder(folder: string): (() => void) | undefined {
  try {
    return takeIfFree(lockOf(folder));
  } catch (error) {
    logUnexpected(`Locking ${folder}`, error, ['ENOENT', 'ENOSPC']);
    return undefined;
  }
}

/** Gives the function that lets go of it. */
export async function lockFolder(folder: string): Promise<() => void> {
  const lock = lockOf(folder);
  for (let start = Date.now(); Date.now() - start < PATIENCE_MS; await delay(RETRY_MS)) {
    const unlock = takeIfFree(lock);
    if (unlock) return unlock;
    if (isHeldHere(lock)) start = Date.now();
  }
  throw new OrderDirError('conflict', 'another program is changing it');
}

export async function asOnlyWriter<T>(folder: string, write: () => T | Promise<T>): Promise<T> {
  const unlock = await lockFolder(folder);
  try {
    return await write();
  } finally {
    unlock();
  }
}

/** For a thread of this process that has crashed. */
export function releaseLocksOf(thread: number): void {
  const locks = fs.existsSync(locksFolder()) ? fs.readdirSync(locksFolder()) : [];
  for (const lock of locks.filter((name) => !name.includes('-')))
    release(join(locksFolder(), lock), (owner) => owner.startsWith(`${process.pid}-${thread}-`));
}
