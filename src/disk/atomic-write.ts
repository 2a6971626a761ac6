import { randomBytes } from 'node:crypto';
import { basename, dirname, join } from 'node:path';
import { systemCode } from './errors.ts';
import { fs, realPath, toBytes } from './fs.ts';
import { despiteLocks } from './retry.ts';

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
      try {
        if (old) fs.fchmodSync(file, old.mode);
        if (old) fs.fchownSync(file, old.uid, old.gid);
      } catch (error) {
        // Only root may give a file away, which sshfs answers with EACCES, and some file systems have no modes.
        if (!['EPERM', 'EACCES', 'ENOTSUP', 'EINVAL', 'ENOSYS'].includes(systemCode(error))) throw error;
      }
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
