import { randomBytes } from 'node:crypto';
import type { Stats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { systemCode } from '../fs/errors.ts';
import { fs, realPath, toBytes } from '../fs/fs.ts';
import { retryIfLocked } from '../fs/retry.ts';

/**
 * Changes an owner or a mode, and returns false if that is not permitted. Only root may change a file's owner, and some
 * drives have no modes.
 */
function tryChange(change: () => void): boolean {
  try {
    change();
    return true;
  } catch (error) {
    if (['EPERM', 'EACCES', 'ENOTSUP', 'EINVAL', 'ENOSYS'].includes(systemCode(error))) return false;
    throw error;
  }
}

const SAME_OWNER = -1;

/**
 * Gives a new file the owner, group and mode of the old one. If the owner cannot be set, the group is still set, so
 * that other members of the group can continue to write the file.
 */
function keepOwnerAndMode(file: number, { uid, gid, mode }: Stats): void {
  if (!tryChange(() => fs.fchownSync(file, uid, gid))) tryChange(() => fs.fchownSync(file, SAME_OWNER, gid));
  tryChange(() => fs.fchmodSync(file, mode));
}

/**
 * Writes a temporary file and renames it to `path`, so that a crash never leaves a half-written file. The old file's
 * mode and owner are kept, and a symbolic link at `path` is followed. The npm packages for this are not used, because
 * they support neither `original-fs` nor paths that are not UTF-8.
 */
export function writeAtomically(path: string, content: string | Uint8Array, { syncs = true } = {}): void {
  const old = fs.statSync(toBytes(path), { throwIfNoEntry: false });
  const target = old ? realPath(path) : path;
  // Fail if the file is read-only. The rename below would replace it without checking that.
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
    retryIfLocked(() => fs.renameSync(temporary, toBytes(target)));
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** Picks the names in `siblings` that are temporary files which `writeAtomically` created for the file `name`. */
export function temporaryFilesOf(name: string, siblings: string[]): string[] {
  const prefix = `.${name}.`;
  return siblings.filter(
    (sibling) => sibling.startsWith(prefix) && /^[0-9a-f]{12}\.tmp$/.test(sibling.slice(prefix.length)),
  );
}
