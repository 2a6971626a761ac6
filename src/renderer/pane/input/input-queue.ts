import { logError } from '../../../engine/log.ts';
import { clearIgnoredKeys, showError, showIgnoredKeys } from '../../app/store.ts';
import type { View } from '../view/view.ts';
import { type Input, type InputEvent, type InputState, reduceInput } from './input-state.ts';

/**
 * Keys that are typed while a pane waits for a job or a slow folder are queued. After this time, they are discarded.
 */
const INPUT_TIMEOUT_MS = 3000;

interface QueuedInput extends Input {
  run(view: View): unknown;
  /** Resolves to true when this key, click or refresh has been handled, and to false if it was discarded or threw. */
  done: PromiseWithResolvers<boolean>;
  /** Resolves when the pane must stop waiting for the job that `run` started. The job continues in the background. */
  stopWaiting: PromiseWithResolvers<undefined>;
}

/** The keys, clicks and refreshes that are being handled now in all panes, even in a folder that the pane has left. */
const allRunningInputs = new Set<Promise<unknown>>();

export async function allInputsFinished(): Promise<void> {
  while (allRunningInputs.size > 0) await Promise.all(allRunningInputs);
}

/**
 * Handles a pane's inputs (key presses, clicks, drops and refreshes) one at a time. `reduceInput` decides which of them
 * run and which are discarded.
 */
export class InputQueue {
  private state: InputState<QueuedInput> = { status: 'idle' };
  private timer: number | undefined;
  private readonly currentView: () => View;

  constructor(currentView: () => View) {
    this.currentView = currentView;
  }

  private get running(): QueuedInput | undefined {
    return this.state.status === 'waiting' ? this.state.running : undefined;
  }

  get hasTimedOut(): boolean {
    return this.state.status === 'waiting' && this.state.hasTimedOut;
  }

  /**
   * Queues a key press, click or refresh. Resolves to true once it has run, and to false if it was discarded or threw.
   */
  add(kind: Input['kind'], run: QueuedInput['run']): Promise<boolean> {
    const input: QueuedInput = { kind, run, done: Promise.withResolvers(), stopWaiting: Promise.withResolvers() };
    if (kind !== 'update') clearIgnoredKeys();
    this.dispatch({ type: 'input', input });
    return input.done.promise;
  }

  /** Discards the queued key presses. Call this when they could now act on other items than the user meant. */
  dropKeys(): void {
    this.dispatch({ type: 'interrupted' });
  }

  /** Discards the queued key presses and stops waiting for the current job, so that a click takes effect at once. */
  interrupt(): void {
    this.stopWaitingAndDispatch({ type: 'interrupted' });
  }

  /**
   * Call this when the pane leaves its folder. It discards all queued keys, clicks and refreshes, and lets new ones
   * start without waiting for the one that is being handled. The returned promise resolves when that one has finished.
   */
  leave(): Promise<unknown> | undefined {
    const { running } = this;
    this.stopWaitingAndDispatch({ type: 'left' });
    return running?.done.promise;
  }

  /**
   * A command calls this to wait for the job that it started. Resolves to undefined if the pane stops waiting first,
   * for example after a click. The job then continues in the background.
   */
  waitForJob<T>(ended: Promise<T>): Promise<T | undefined> {
    return Promise.race([ended, this.running?.stopWaiting.promise]);
  }

  /** Stops the timer that discards queued keys. Call this while a command waits for the user, as during a drag. */
  stopTimeout(): void {
    clearTimeout(this.timer);
  }

  restartTimeout(): void {
    this.stopTimeout();
    const { running } = this;
    this.timer = window.setTimeout(() => {
      if (this.running === running) this.stopWaitingAndDispatch({ type: 'timeout' });
    }, INPUT_TIMEOUT_MS);
  }

  private stopWaitingAndDispatch(event: InputEvent<QueuedInput>): void {
    this.running?.stopWaiting.resolve(undefined);
    this.dispatch(event);
  }

  private dispatch(event: InputEvent<QueuedInput>): void {
    const { state, start, dropped = [] } = reduceInput(this.state, event);
    this.state = state;
    for (const input of dropped) input.done.resolve(false);
    if (dropped.some(({ kind }) => kind !== 'update')) showIgnoredKeys();
    if (start) void this.start(start);
  }

  private async start(input: QueuedInput): Promise<void> {
    allRunningInputs.add(input.done.promise);
    this.restartTimeout();
    try {
      await input.run(this.currentView());
      input.done.resolve(true);
    } catch (error) {
      logError('Carrying out an input', error);
      showError(error);
      this.dropKeys();
      input.done.resolve(false);
    }
    allRunningInputs.delete(input.done.promise);
    this.dispatch({ type: 'ended', input });
  }
}
