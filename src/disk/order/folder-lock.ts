// Allows one writer per folder, across threads and processes. A lock is a folder that holds one file, whose name
// identifies the owner: `PID-THREAD-TIME-RANDOM`. So the lock of a process that has died is taken over at once. The
// usual npm packages for locks are not used, because they judge a lock only by its age.

import { createHash, randomBytes } from 'node:crypto';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { threadId } from 'node:worker_threads';
import { logUnexpected } from '../../engine/log.ts';
import { systemCode } from '../fs/errors.ts';
import { fs, realPath } from '../fs/fs.ts';
import { lockTimeoutError } from './errors.ts';

const RETRY_DELAY_MS = 10;
const LOCK_TIMEOUT_MS = 30_000;
/** No write takes this long. If another process's lock is older, its owner has died and the process id was reused. */
const MAX_LOCK_AGE_MS = 25_000;

/** Locks are kept in the temporary folder, so that sync tools never see them. */
const locksFolder = (): string => join(tmpdir(), `orderdir-locks-${process.getuid?.() ?? 0}`);

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A killed process still answers the signal until its parent has waited for it. Linux shows its state as Z.
    return process.platform !== 'linux' || !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch (error) {
    return systemCode(error) === 'EPERM';
  }
}

/**
 * Whether a thread of this process took the lock. Such a lock never expires: renaming many files can take long, and
 * `releaseLocksOf` removes the locks of a thread that crashes.
 */
function isFromThisProcess(owner: string): boolean {
  const [pid, , lockedAt] = owner.split('-').map(Number);
  return pid === process.pid && lockedAt >= Date.now() - process.uptime() * 1000;
}

function isAbandoned(owner: string): boolean {
  const [pid, , lockedAt] = owner.split('-').map(Number);
  return !isFromThisProcess(owner) && (!isRunning(pid) || Math.abs(Date.now() - lockedAt) > MAX_LOCK_AGE_MS);
}

function isHeldByThisProcess(lock: string): boolean {
  try {
    return fs.readdirSync(lock).some(isFromThisProcess);
  } catch (error) {
    logUnexpected('Reading a lock', error, ['ENOENT']);
    return false;
  }
}

function release(lock: string, shouldRemove: (owner: string) => boolean): void {
  try {
    for (const owner of fs.readdirSync(lock).filter(shouldRemove)) fs.unlinkSync(join(lock, owner));
    fs.rmdirSync(lock);
  } catch (error) {
    // The expected errors mean that the lock still has an owner, or that another writer has removed it first.
    logUnexpected('Releasing a lock', error, ['ENOTEMPTY', 'EEXIST', 'ENOENT', 'EPERM']);
  }
}

/**
 * Takes the lock by renaming a prepared folder to the path `lock`. The rename is atomic, and fails if that path is a
 * folder with another owner's file in it.
 */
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

const lockPathOf = (folder: string): string =>
  join(locksFolder(), createHash('sha256').update(realPath(folder)).digest('hex').slice(0, 32));

/** Returns the function that unlocks, or undefined if the lock is held. Clears an abandoned lock for the next try. */
function takeIfFree(lock: string): (() => void) | undefined {
  const newOwner = [process.pid, threadId, Date.now(), randomBytes(4).toString('hex')].join('-');
  if (tryToTake(lock, newOwner)) return () => release(lock, (owner) => owner === newOwner);
  release(lock, isAbandoned);
  return undefined;
}

/** Like `lockFolder`, but does not wait. Returns undefined if the folder is locked, or if locking fails. */
export function tryLockFolder(folder: string): (() => void) | undefined {
  try {
    return takeIfFree(lockPathOf(folder));
  } catch (error) {
    logUnexpected(`Locking ${folder}`, error, ['ENOENT', 'ENOSPC']);
    return undefined;
  }
}

/**
 * Waits for the folder's lock, and returns the function that releases it. Only waiting for other processes times out.
 */
export async function lockFolder(folder: string): Promise<() => void> {
  const lock = lockPathOf(folder);
  let start = Date.now();
  while (Date.now() - start < LOCK_TIMEOUT_MS) {
    const unlock = takeIfFree(lock);
    if (unlock) return unlock;
    if (isHeldByThisProcess(lock)) start = Date.now();
    await delay(RETRY_DELAY_MS);
  }
  throw lockTimeoutError();
}

export async function withFolderLock<T>(folder: string, write: () => T | Promise<T>): Promise<T> {
  const unlock = await lockFolder(folder);
  try {
    return await write();
  } finally {
    unlock();
  }
}

/** Releases the locks of a thread of this process that has crashed. */
export function releaseLocksOf(thread: number): void {
  const locks = fs.existsSync(locksFolder()) ? fs.readdirSync(locksFolder()) : [];
  for (const lock of locks.filter((name) => !name.includes('-')))
    release(join(locksFolder(), lock), (owner) => owner.startsWith(`${process.pid}-${thread}-`));
}
