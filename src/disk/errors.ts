import { type ErrorCode, messageOf, OrderDirError } from '../engine/errors.ts';

const CAUSES: Record<string, [ErrorCode, string]> = {
  ENOENT: ['missing', 'it does not exist'],
  ENOTDIR: ['not-a-folder', 'it is not a folder'],
  ELOOP: ['missing', 'its links form a loop'],
  EACCES: ['denied', 'permission denied'],
  EPERM: ['denied', 'permission denied'],
  EROFS: ['read-only', 'the disk is read-only'],
  ENOSPC: ['disk-full', 'the disk is full'],
  EFBIG: ['too-large', 'it is too large for this drive'],
  EIO: ['failed', 'the drive reports a fault'],
  EDQUOT: ['disk-full', 'the disk quota is used up'],
};

export const systemCode = (error: unknown): string => (error as NodeJS.ErrnoException | undefined)?.code ?? '';

/** The one place where the system's errors become ours. */
export function describeFailure(error: unknown, attempt: string): OrderDirError {
  const [code, cause] =
    error instanceof OrderDirError
      ? [error.code, error.message]
      : (CAUSES[systemCode(error)] ?? ['failed', messageOf(error)]);
  return new OrderDirError(code, `${attempt}: ${cause}`);
}

export const causeOf = (error: unknown): string => CAUSES[systemCode(error)]?.[1] ?? messageOf(error);

export async function attempting<T>(attempt: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw describeFailure(error, attempt);
  }
}
