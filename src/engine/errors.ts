import { toEnglish } from '../messages/format.ts';
import { type Message, type MessageCode, message, untranslated } from '../messages/message.ts';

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

const isMessage = (text: Message | string): text is Message =>
  typeof text === 'object' && text !== null && !(text instanceof Error);

/** An expected failure. `message` is one line of English for people, and `code` is for programs. */
export class OrderDirError extends Error {
  override readonly name = 'OrderDirError';
  readonly code: ErrorCode;
  /** @internal The text that the window shows for this error. */
  declare readonly userMessage: Message;

  /**
   * `options.plainText` overrides the English `message` that the command line and the library show.
   * The window always shows `text`.
   */
  constructor(code: ErrorCode, text: Message | string, options?: { cause?: unknown; plainText?: string }) {
    super(options?.plainText ?? (isMessage(text) ? toEnglish(text) : text), options);
    this.code = code;
    // The property is not enumerable, so programs that use the library do not find it in the error's JSON.
    Object.defineProperty(this, 'userMessage', { value: isMessage(text) ? text : untranslated(this.message) });
  }
}

const SYSTEM_CAUSES: Record<string, [ErrorCode, MessageCode]> = {
  ENOENT: ['missing', 'system.missing'],
  ENOTDIR: ['not-a-folder', 'system.notAFolder'],
  EISDIR: ['failed', 'system.isAFolder'],
  ELOOP: ['missing', 'system.linkLoop'],
  EACCES: ['denied', 'system.denied'],
  EPERM: ['denied', 'system.denied'],
  EROFS: ['read-only', 'system.readOnly'],
  ENOSPC: ['disk-full', 'system.diskFull'],
  EDQUOT: ['disk-full', 'system.quotaUsedUp'],
  EFBIG: ['too-large', 'system.tooLarge'],
  EIO: ['failed', 'system.driveError'],
  EBUSY: ['failed', 'system.inUse'],
  ETXTBSY: ['failed', 'system.runningProgram'],
  EEXIST: ['failed', 'system.nameExists'],
  ENOTEMPTY: ['failed', 'system.folderNotEmpty'],
  ENAMETOOLONG: ['failed', 'system.nameTooLong'],
  EILSEQ: ['failed', 'system.nameNotAllowed'],
  EINVAL: ['failed', 'system.notAllowed'],
  ENOSYS: ['failed', 'system.notSupported'],
  ENOTSUP: ['failed', 'system.notSupported'],
  EXDEV: ['failed', 'system.otherDrive'],
  EMFILE: ['failed', 'system.tooManyOpenFiles'],
  ENOTCONN: ['failed', 'system.disconnected'],
  ENODEV: ['failed', 'system.disconnected'],
  ESTALE: ['failed', 'system.disconnected'],
  EHOSTDOWN: ['failed', 'system.noResponse'],
  ETIMEDOUT: ['failed', 'system.noResponse'],
};

/** Turns an error of the operating system into a code and a plain sentence. Undefined for any other error. */
export function systemCause(error: unknown): [ErrorCode, Message] | undefined {
  const { code, message: text = '' } = (error ?? {}) as { code?: unknown; message?: string };
  if (typeof code !== 'string' || !/^(E[A-Z\d]+|UNKNOWN|Unknown system error.*)$/.test(code)) return undefined;
  const known = SYSTEM_CAUSES[code];
  if (known) return [known[0], { code: known[1] }];
  // Node writes such errors as "EPROTO: protocol error, open '/path'".
  const reason = /^E\w+: ([^,]+),/.exec(text)?.[1];
  return ['failed', reason ? message('system.other', { reason }) : message('system.noReason')];
}

/** Returns the message that the window shows for any error. */
export function userMessageOf(error: unknown): Message {
  if (error instanceof OrderDirError) return error.userMessage;
  const cause = systemCause(error)?.[1];
  if (!cause) return untranslated(error instanceof Error ? error.message : String(error));
  const { path } = error as { path?: unknown };
  return path ? message('system.errorAtPath', { path: String(path), cause }) : cause;
}

/** Returns the English text of any error, for the command line, the library and the log. */
export const messageOf = (error: unknown): string =>
  error instanceof OrderDirError ? error.message : toEnglish(userMessageOf(error));
