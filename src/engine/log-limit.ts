export interface LogEntry {
  /** What was being done, such as "Saving the settings". */
  action: string;
  /** The error's stack, with its causes. */
  details: string;
}

/** The most characters that `action` and `details` may each have. */
export const MAX_ENTRY_LENGTH = 8000;

const PERIOD_MINUTES = 10;
const MAX_PER_ACTION = 20;
const MAX_TOTAL = 200;

const limitWarning = (errors: string): LogEntry => ({
  action: 'Too many errors',
  details: `${errors} are left out for up to ${PERIOD_MINUTES} minutes.`,
});

/** Keeps an error that repeats, or that hits thousands of files, from pushing all others out of the log. */
export class LogLimit {
  private periodStart = -Infinity;
  private total = 0;
  private readonly detailsByAction = new Map<string, Set<string>>();

  /**
   * Returns the entry to write, or undefined to skip it. The first entry over a limit is replaced by a warning about
   * the limit.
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
