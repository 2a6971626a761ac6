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

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
