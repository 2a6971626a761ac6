import { logError } from '../../../engine/log.ts';
import { clearIgnoredKeys, report, showIgnoredKeys } from '../../app/store.ts';
import type { View } from '../view/view.ts';
import { type Input, type InputEvent, type InputState, reduceInput } from './input-state.ts';

/** How long keys wait for a job, or for a folder to answer. */
const INPUT_TIMEOUT_MS = 3000;

interface QueuedInput extends Input {
  run(view: View): unknown;
  /** Resolves to false if the input was dropped or has thrown. */
  done: PromiseWithResolvers<boolean>;
  /** Resolves when the input should stop waiting for its job, which then goes on in the background. */
  released: PromiseWithResolvers<undefined>;
}

/** The running inputs of all panes, with those that a pane has left behind. */
const running = new Set<Promise<unknown>>();

export async function allInputsFinished(): Promise<void> {
  while (running.size > 0) await Promise.all(running);
}

/** Runs a pane's inputs one at a time, as `reduceInput` decides. */
export class InputQueue {
  private state: InputState<QueuedInput> = { status: 'idle' };
  private timer: number | undefined;
  private readonly currentView: () => View;

  constructor(currentView: () => View) {
    this.currentView = currentView;
  }

  private get job(): QueuedInput | undefined {
    return this.state.status === 'waiting' ? this.state.job : undefined;
  }

  get isOverdue(): boolean {
    return this.state.status === 'waiting' && this.state.isOverdue;
  }

  /** Resolves to whether the input was carried out. */
  add(kind: Input['kind'], run: QueuedInput['run']): Promise<boolean> {
    const input: QueuedInput = { kind, run, done: Promise.withResolvers(), released: Promise.withResolvers() };
    if (kind !== 'update') clearIgnoredKeys();
    this.dispatch({ type: 'input', input });
    return input.done.promise;
  }

  /** Call this when the buffered keys may no longer find the items that they were meant for. */
  dropKeys(): void {
    this.dispatch({ type: 'interrupted' });
  }

  /** Drops the buffered keys, and moves the running job to the background, so that a click takes effect at once. */
  interrupt(): void {
    this.release({ type: 'interrupted' });
  }

  /** Drops all buffered inputs. Resolves when the running one has finished, which the next input does not wait for. */
  leave(): Promise<unknown> | undefined {
    const { job } = this;
    this.release({ type: 'left' });
    return job?.done.promise;
  }

  /** Lets the running input wait for a job. Gives undefined if the job moves to the background first. */
  waitForJob<T>(ended: Promise<T>): Promise<T | undefined> {
    return Promise.race([ended, this.job?.released.promise]);
  }

  /** The time that the user spends on a dialog or a drag does not count. */
  stopTimeout(): void {
    clearTimeout(this.timer);
  }

  restartTimeout(): void {
    this.stopTimeout();
    const { job } = this;
    this.timer = window.setTimeout(() => this.job === job && this.release({ type: 'timeout' }), INPUT_TIMEOUT_MS);
  }

  private release(event: InputEvent<QueuedInput>): void {
    this.job?.released.resolve(undefined);
    this.dispatch(event);
  }

  private dispatch(event: InputEvent<QueuedInput>): void {
    const { state, start, dropped = [] } = reduceInput(this.state, event);
    this.state = state;
    for (const input of dropped) input.done.resolve(false);
    if (dropped.some(({ kind }) => kind !== 'update')) showIgnoredKeys();
    if (start) void this.start(start);
  }

  private async start(job: QueuedInput): Promise<void> {
    running.add(job.done.promise);
    this.restartTimeout();
    try {
      await job.run(this.currentView());
      job.done.resolve(true);
    } catch (error) {
      logError('Carrying out an input', error);
      report(error);
      this.dropKeys();
      job.done.resolve(false);
    }
    running.delete(job.done.promise);
    this.dispatch({ type: 'ended', job });
  }
}
