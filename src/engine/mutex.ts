/** Runs asynchronous tasks one at a time, in the order in which they were given. */
export class Mutex {
  private lastTask: Promise<unknown> = Promise.resolve();

  /** Starts `task` when all earlier tasks have ended, whether they succeeded or failed. */
  run<T>(task: () => T | Promise<T>): Promise<T> {
    const result = this.lastTask.then(task);
    this.lastTask = Promise.allSettled([result]);
    return result;
  }
}
