// Short English texts for system errors, as `orderdir check` and the library's warnings print them.
// Scripts may compare these texts, so they are never translated or reworded. The window's wording is in src/messages.
import { OrderDirError, systemCause } from './errors.ts';

const SHORT_CAUSES: Record<string, string> = {
  ENOENT: 'it does not exist',
  ENOTDIR: 'it is not a folder',
  EISDIR: 'it is a folder',
  ELOOP: 'its links form a loop',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it is too large for this drive',
  EIO: 'the drive reports a fault',
  EBUSY: 'it is in use',
  ETXTBSY: 'it is a program that is running',
  EEXIST: 'its name is taken',
  ENOTEMPTY: 'the folder is not empty',
  ENAMETOOLONG: 'the name is too long',
  EILSEQ: 'the drive does not allow its name',
  EINVAL: 'the drive does not allow it',
  ENOSYS: 'the drive cannot do that',
  ENOTSUP: 'the drive cannot do that',
  EXDEV: 'it is on another drive',
  EMFILE: 'too many files are open',
  ENOTCONN: 'the drive is no longer connected',
  ENODEV: 'the drive is no longer connected',
  ESTALE: 'the drive is no longer connected',
  EHOSTDOWN: 'the drive does not answer',
  ETIMEDOUT: 'the drive does not answer',
};

/** Returns the root cause of an error as a lowercase phrase that follows a path and a colon, such as "permission denied". */
export function shortCauseOf(error: unknown): string {
  if (error instanceof OrderDirError && error.cause !== undefined) return shortCauseOf(error.cause);
  const text = error instanceof Error ? error.message : String(error);
  if (!systemCause(error)) return text;
  const { code } = error as { code: string };
  // Node writes such errors as "EPROTO: protocol error, open '/path'".
  return SHORT_CAUSES[code] ?? /^E\w+: ([^,]+),/.exec(text)?.[1] ?? 'the system refused it, and gave no reason';
}
