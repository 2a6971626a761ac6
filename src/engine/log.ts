// Errors that no message in the window explains. Each thread of the app sets where they go; the command line and the
// library set nothing, and keep no log.

export interface LogEntry {
  /** What was being done, such as "Saving the settings". */
  action: string;
  /** The error's stack, with its causes. */
  details: string;
}

let write: ((entry: LogEntry) => void) | undefined;

export function setLogWriter(writer: (entry: LogEntry) => void): void {
  write = writer;
}

function detailsOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const own = error.stack ?? error.message;
  return error.cause === undefined ? own : `${own}\nCaused by: ${detailsOf(error.cause)}`;
}

export function logError(action: string, error: unknown): void {
  write?.({ action, details: detailsOf(error) });
}

/** Logs an error unless its code, such as `ENOENT`, is one that the caller expects. */
export function logUnexpected(action: string, error: unknown, expectedCodes: readonly string[]): void {
  const code = (error as { code?: unknown } | undefined)?.code;
  if (typeof code !== 'string' || !expectedCodes.includes(code)) logError(action, error);
}
