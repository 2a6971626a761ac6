export interface LogEntry {
  /** What was being done, such as "Saving the settings". */
  action: string;
  /** The error's stack, with its causes. */
  details: string;
}

/** In characters, for each of the two fields. */
export const MAX_ENTRY_LENGTH = 8000;

const PERIOD_MINUTES = 10;
const MAX_PER_ACTION = 20;
const MAX_IN_ALL = 200;

const noticeAbout = (errors: string): LogEntry => ({
  action: 'Too many errors',
  details: `${errors} are left out for up to ${PERIOD_MINUTES} minutes.`,
});

/** Keeps an error that repeats, or that hits thousands of files, from pushing all others out of the log. */
export class LogLimit {
  private periodStart = -Infinity;
  private total = 0;
  private readonly detailsByAction = new Map<string, Set<string>>();

  /** Returns what to write: the entry, a notice in place of the first entry over a limit, or nothing. */
  filter(entry: LogEntry, now: number): LogEntry | undefined {
    // The clock can also be set back.
    if (Math.abs(now - this.periodStart) >= PERIOD_MINUTES * 60_000) {
      this.periodStart = now;
      this.total = 0;
      this.detailsByAction.clear();
    }
    const seen = this.detailsByAction.get(entry.action) ?? new Set();
    if (this.total > MAX_IN_ALL || seen.size > MAX_PER_ACTION || seen.has(entry.details)) return undefined;
    seen.add(entry.details);
    this.detailsByAction.set(entry.action, seen);
    this.total++;
    if (this.total > MAX_IN_ALL) return noticeAbout('All further errors');
    if (seen.size > MAX_PER_ACTION) return noticeAbout(`Further errors in “${entry.action.slice(0, 200)}”`);
    return entry;
  }
}
