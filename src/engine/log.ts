// Logs errors that no message in the window explains. Each thread of the app calls `setLogWriter`. The command line and
// the library do not, so they keep no log.

import { OrderDirError } from './errors.ts';
import { type LogEntry, LogLimit, MAX_ENTRY_LENGTH } from './log-limit.ts';

export type { LogEntry };

/**
 * Errors that are not bugs: an error thrown on purpose, a cancelled request, or an item that is
 * missing, locked or unreachable.
 */
const ORDINARY_CODES = [
  'OrderDirError',
  'AbortError',
  'ENOENT',
  'ENOTDIR',
  'EISDIR',
  'ELOOP',
  'ENAMETOOLONG',
  'EACCES',
  'EPERM',
  'EBUSY',
  'EROFS',
  'ENOTCONN',
  'ENODEV',
  'ESTALE',
  'EHOSTDOWN',
  'ETIMEDOUT',
];

/** The chain of `error.cause` can form a cycle, so only this many causes are logged. */
const MAX_CAUSES = 8;

let write: ((entry: LogEntry) => void) | undefined;
const limit = new LogLimit();
const actionsLoggedOnce = new Set<string>();

/** Sets the function that writes this thread's log entries. That function must not throw. */
export function setLogWriter(writer: (entry: LogEntry) => void): void {
  write = writer;
}

/** Writes a log entry, which may come from another thread. Repeats and entries over the rate limit are dropped. */
export function logEntry(entry: LogEntry): void {
  const allowed = limit.filter(entry, Date.now());
  if (allowed) write?.(allowed);
}

function detailsOf(error: unknown, causesLeft = MAX_CAUSES): string {
  if (!(error instanceof Error)) {
    // `String` throws for an object without a prototype.
    const isPlainText = typeof error !== 'object' || error === null || 'toString' in error;
    return isPlainText ? String(error) : 'An object that is not an error';
  }
  const own = error.stack || `${error.name}: ${error.message}`;
  if (error.cause === undefined || causesLeft === 0) return own;
  return `${own}\nCaused by: ${detailsOf(error.cause, causesLeft - 1)}`;
}

export function logError(action: string, error: unknown): void {
  if (!write) return;
  logEntry({ action: action.slice(0, MAX_ENTRY_LENGTH), details: detailsOf(error).slice(0, MAX_ENTRY_LENGTH) });
}

function hasCode(error: unknown, codes: readonly unknown[]): boolean {
  const { code, name } = (error ?? {}) as { code?: unknown; name?: unknown };
  return codes.includes(code) || codes.includes(name);
}

/** Logs an error unless the caller expects its code, such as `ENOENT`, or its name, such as `AbortError`. */
export function logUnexpected(action: string, error: unknown, expectedCodes: readonly string[]): void {
  if (!hasCode(error, expectedCodes)) logError(action, error);
}

/** Whether an error is an everyday failure and not a bug. If it wraps another error, the wrapped error is checked. */
function isOrdinary(error: unknown): boolean {
  const isWrapper = error instanceof OrderDirError && error.cause !== undefined;
  return isWrapper ? isOrdinary(error.cause) : hasCode(error, ORDINARY_CODES);
}

/** Logs an error unless it has one of `ORDINARY_CODES` or of `otherExpectedCodes`. */
export function logUnlessOrdinary(action: string, error: unknown, otherExpectedCodes: readonly string[] = []): void {
  if (!isOrdinary(error)) logUnexpected(action, error, otherExpectedCodes);
}

/** Makes a handler for a promise's `catch`, which calls `logUnlessOrdinary` and returns `value`. */
export function fallBackTo<T>(value: T, action: string): (error: unknown) => T {
  return (error) => {
    logUnlessOrdinary(action, error);
    return value;
  };
}

/**
 * Logs only the first unexpected error of each `action` in this thread. Parsers and decoders use this, because a
 * damaged file throws the same errors as a bug, and many damaged files would fill the log.
 */
export function logFirst(action: string, error: unknown): void {
  if (actionsLoggedOnce.has(action) || isOrdinary(error)) return;
  actionsLoggedOnce.add(action);
  logError(action, error);
}
