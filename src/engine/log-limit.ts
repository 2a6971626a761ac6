export interface LogEntry {
  /** What was being done, such as "Saving the settings". */
  action: string;
  /** The error's stack, with its causes. */
  details: string;
}

/** The most characters that the `action` and the `details` of a log entry may each have. */
export const MAX_ENTRY_LENGTH = 8000;

const PERIOD_MINUTES = 10;
const MAX_PER_ACTION = 20;
const MAX_TOTAL = 200;

const limitWarning = (errors: string): LogEntry => ({
  action: 'Too many errors',
  details: `${errors} are left out for up to ${PERIOD_MINUTES} minutes.`,
});

/**
 * Limits how many errors are logged, so that one error which repeats, or which hits thousands of files, does not push
 * all other errors out of the log.
 */
export class LogLimit {
  private periodStart = -Infinity;
  private total = 0;
  private readonly detailsByAction = new Map<string, Set<string>>();

  /**
   * Returns the log entry to write, or undefined to skip it.
   * When a limit is first exceeded, it returns a warning about the limit instead.
   */
  filter(entry: LogEntry, now: number): LogEntry | undefined {
    // `Math.abs` also starts a new period if the clock was set back.
    if (Math.abs(now - this.periodStart) >= PERIOD_MINUTES * 60_000) {
      this.periodStart = now;
      this.total = 0;
      this.detailsByAction.clear();
    }
    const seen = this.detailsByAction.get(entry.action) ?? new Set();
    if (this.total > MAX_TOTAL || seen.size > MAX_PER_ACTION || seen.has(entry.details)) return undefined;
    seen.add(entry.details);
    this.detailsByAction.set(entry.action, seen);
    this.total++;
    if (this.total > MAX_TOTAL) return limitWarning('All further errors');
    if (seen.size > MAX_PER_ACTION) return limitWarning(`Further errors in “${entry.action.slice(0, 200)}”`);
    return entry;
  }
}
