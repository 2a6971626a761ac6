import { randomBytes } from 'node:crypto';
import type { Stats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { systemCode } from '../fs/errors.ts';
import { fs, realPath, toBytes } from '../fs/fs.ts';
import { despiteLocks } from '../fs/retry.ts';

/** Tells whether it could. Only root may give a file away (sshfs answers EACCES), and some drives have no modes. */
function ifPermitted(change: () => void): boolean {
  try {
    change();
    return true;
  } catch (error) {
    if (['EPERM', 'EACCES', 'ENOTSUP', 'EINVAL', 'ENOSYS'].includes(systemCode(error))) return false;
    throw error;
  }
}

const SAME_OWNER = -1;

/** A colleague's file cannot keep its owner. It still keeps its group, so that the colleague can go on writing it. */
function keepOwnerAndMode(file: number, { uid, gid, mode }: Stats): void {
  if (!ifPermitted(() => fs.fchownSync(file, uid, gid))) ifPermitted(() => fs.fchownSync(file, SAME_OWNER, gid));
  ifPermitted(() => fs.fchmodSync(file, mode));
}

/**
 * Replaces a file whole or not at all, keeping its mode, its owner and any link to it.
 * Written here because the packages for this take neither `original-fs` nor paths that are not UTF-8.
 */
export function writeAtomically(path: string, content: string | Uint8Array, { syncs = true } = {}): void {
  const old = fs.statSync(toBytes(path), { throwIfNoEntry: false });
  const target = old ? realPath(path) : path;
  // A rename would replace even a file that its owner made read-only.
  if (old) fs.accessSync(toBytes(target), fs.constants.W_OK);
  const temporary = toBytes(join(dirname(target), `.${basename(target)}.${randomBytes(6).toString('hex')}.tmp`));
  const file = fs.openSync(temporary, 'wx');
  try {
    try {
      fs.writeFileSync(file, content);
      if (old) keepOwnerAndMode(file, old);
      if (syncs) fs.fsyncSync(file);
    } finally {
      fs.closeSync(file);
    }
    despiteLocks(() => fs.renameSync(temporary, toBytes(target)));
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** The temporary files, among `siblings`, of writers of the file `name`. */
export function temporariesOf(name: string, siblings: string[]): string[] {
  const prefix = `.${name}.`;
  return siblings.filter(
    (sibling) => sibling.startsWith(prefix) && /^[0-9a-f]{12}\.tmp$/.test(sibling.slice(prefix.length)),
  );
}
