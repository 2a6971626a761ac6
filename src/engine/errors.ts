import { toEnglish } from '../messages/format.ts';
import { type Message, untranslated } from '../messages/message.ts';

export type ErrorCode =
  | 'invalid'
  | 'missing'
  | 'denied'
  | 'not-a-folder'
  | 'read-only'
  | 'disk-full'
  | 'too-large'
  | 'foreign-file'
  | 'conflict'
  | 'failed';

/** A failure with a one-line message meant for the user, and a code meant for programs. */
export class OrderDirError extends Error {
  override readonly name = 'OrderDirError';
  readonly code: ErrorCode;
  /** What `message` says in English, in a form that the window can translate. */
  readonly userMessage: Message;

  constructor(code: ErrorCode, message: Message | string, options?: { cause?: unknown }) {
    super(typeof message === 'string' ? message : toEnglish(message), options);
    this.code = code;
    this.userMessage = typeof message === 'string' ? untranslated(message) : message;
  }
}

const CAUSES: Record<string, [ErrorCode, string]> = {
  ENOENT: ['missing', 'it does not exist'],
  ENOTDIR: ['not-a-folder', 'it is not a folder'],
  EISDIR: ['failed', 'it is a folder'],
  ELOOP: ['missing', 'its links form a loop'],
  EACCES: ['denied', 'permission denied'],
  EPERM: ['denied', 'permission denied'],
  EROFS: ['read-only', 'the disk is read-only'],
  ENOSPC: ['disk-full', 'the disk is full'],
  EDQUOT: ['disk-full', 'the disk quota is used up'],
  EFBIG: ['too-large', 'it is too large for this drive'],
  EIO: ['failed', 'the drive reports a fault'],
  EBUSY: ['failed', 'it is in use'],
  ETXTBSY: ['failed', 'it is a program that is running'],
  EEXIST: ['failed', 'its name is taken'],
  ENOTEMPTY: ['failed', 'the folder is not empty'],
  ENAMETOOLONG: ['failed', 'the name is too long'],
  EILSEQ: ['failed', 'the drive does not allow its name'],
  EINVAL: ['failed', 'the drive does not allow it'],
  ENOSYS: ['failed', 'the drive cannot do that'],
  ENOTSUP: ['failed', 'the drive cannot do that'],
  EXDEV: ['failed', 'it is on another drive'],
  EMFILE: ['failed', 'too many files are open'],
  ENOTCONN: ['failed', 'the drive is no longer connected'],
  ENODEV: ['failed', 'the drive is no longer connected'],
  ESTALE: ['failed', 'the drive is no longer connected'],
  EHOSTDOWN: ['failed', 'the drive does not answer'],
  ETIMEDOUT: ['failed', 'the drive does not answer'],
};

/** The one place where the system's errors get plain words. Undefined for any other error. */
export function systemCause(error: unknown): [ErrorCode, string] | undefined {
  const { code, message = '' } = (error ?? {}) as { code?: unknown; message?: string };
  if (typeof code !== 'string' || !/^(E[A-Z\d]+|UNKNOWN|Unknown system error.*)$/.test(code)) return undefined;
  // Node's own words stand between the code and the call.
  return (
    CAUSES[code] ?? ['failed', /^E\w+: ([^,]+),/.exec(message)?.[1] ?? 'the system refused it, and gave no reason']
  );
}

export function messageOf(error: unknown): string {
  const [, cause] = systemCause(error) ?? [];
  if (cause === undefined) return error instanceof Error ? error.message : String(error);
  const { path } = error as { path?: unknown };
  return path ? `${path}: ${cause}` : cause;
}

/** What the window shows for any error. */
export function userMessageOf(error: unknown): Message {
  return error instanceof OrderDirError ? error.userMessage : untranslated(messageOf(error));
}
