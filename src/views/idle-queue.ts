/** Postponed tasks start when no task has been added for this long. */
const IDLE_DELAY_MS = 1000;
/** Postponed tasks run for this long at a time, and then pause for as long, so that requests are not delayed. */
const SLICE_MS = 4;
/** New tasks run immediately until they have taken this long in total. After that they are postponed. */
const IMMEDIATE_BUDGET_MS = 20;

/** Runs tasks that are not urgent. A few run immediately, and a large burst is postponed until the thread is idle. */
export class IdleQueue {
  private readonly postponed = new Set<() => void>();
  private timer: NodeJS.Timeout | undefined;
  private spentMs = 0;

  private readonly runSlice = (): void => {
    const deadline = performance.now() + SLICE_MS;
    for (const task of this.postponed) {
      this.postponed.delete(task);
      task();
      if (performance.now() > deadline) break;
    }
    if (this.postponed.size > 0) {
      this.timer = setTimeout(this.runSlice, SLICE_MS);
    } else {
      this.timer = undefined;
      this.spentMs = 0;
    }
  };

  add(task: () => void): void {
    const start = performance.now();
    if (this.spentMs < IMMEDIATE_BUDGET_MS) task();
    else this.postponed.add(task);
    this.spentMs += performance.now() - start;
    this.timer ??= setTimeout(this.runSlice, IDLE_DELAY_MS);
    this.timer.refresh();
  }

  /** Removes a postponed task. Returns false if the task was not waiting to run. */
  cancel(task: () => void): boolean {
    return this.postponed.delete(task);
  }
}
