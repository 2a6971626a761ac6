const QUIET_MS = 1000;
const SLICE_MS = 4;
/** The chores of one burst are done at once for so long, which for most is all of them. */
const AT_ONCE_MS = 20;

/** Work that can wait, done in slices between the requests. */
export class IdleQueue {
  private readonly waiting = new Set<() => void>();
  private timer: NodeJS.Timeout | undefined;
  private spent = 0;

  private readonly work = (): void => {
    const end = performance.now() + SLICE_MS;
    for (const chore of this.waiting) {
      this.waiting.delete(chore);
      chore();
      if (performance.now() > end) break;
    }
    this.timer = this.waiting.size > 0 ? setTimeout(this.work, SLICE_MS) : undefined;
    if (!this.timer) this.spent = 0;
  };

  add(chore: () => void): void {
    const start = performance.now();
    if (this.spent < AT_ONCE_MS) chore();
    else this.waiting.add(chore);
    this.spent += performance.now() - start;
    this.timer ??= setTimeout(this.work, QUIET_MS);
    this.timer.refresh();
  }

  /** Tells whether it was still waiting. */
  cancel(chore: () => void): boolean {
    return this.waiting.delete(chore);
  }
}
