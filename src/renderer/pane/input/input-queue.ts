import { logError } from '../../../engine/log.ts';
import { clearIgnoredKeys, showError, showIgnoredKeys } from '../../app/store.ts';
import type { View } from '../view/view.ts';
import { type Input, type InputEvent, type InputState, reduceInput } from './input-state.ts';

/** How long buffered keys wait for a job or for a slow folder before they are dropped. */
const INPUT_TIMEOUT_MS = 3000;

interface QueuedInput extends Input {
  run(view: View): unknown;
  /** Resolves to true when the input has finished, and to false if it was dropped or threw an error. */
  done: PromiseWithResolvers<boolean>;
  /** Resolves when the input must stop waiting for its job. The job then continues in the background. */
  stopWaiting: PromiseWithResolvers<undefined>;
}

/**
 * The running inputs of all panes. This includes inputs that are still running in a folder that their pane has left.
 */
const allRunningInputs = new Set<Promise<unknown>>();

export async function allInputsFinished(): Promise<void> {
  while (allRunningInputs.size > 0) await Promise.all(allRunningInputs);
}

/** Runs a pane's inputs one at a time. `reduceInput` decides which inputs run and which are dropped. */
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
   * Queues an input. Resolves to true when the input has finished, and to false if it was dropped or threw an error.
   */
  add(kind: Input['kind'], run: QueuedInput['run']): Promise<boolean> {
    const input: QueuedInput = { kind, run, done: Promise.withResolvers(), stopWaiting: Promise.withResolvers() };
    if (kind !== 'update') clearIgnoredKeys();
    this.dispatch({ type: 'input', input });
    return input.done.promise;
  }

  /** Drops the buffered keys. Call this when the keys could now act on other items than the user meant. */
  dropKeys(): void {
    this.dispatch({ type: 'interrupted' });
  }

  /** Drops the buffered keys and moves the running job to the background, so that a click takes effect at once. */
  interrupt(): void {
    this.stopWaitingAndDispatch({ type: 'interrupted' });
  }

  /**
   * Drops all buffered inputs, and lets the next input start without waiting for the running input. The returned
   * promise resolves when the running input has finished.
   */
  leave(): Promise<unknown> | undefined {
    const { running } = this;
    this.stopWaitingAndDispatch({ type: 'left' });
    return running?.done.promise;
  }

  /**
   * The running input calls this to wait for its job. Resolves to undefined if the job moves to the background first.
   */
  waitForJob<T>(ended: Promise<T>): Promise<T | undefined> {
    return Promise.race([ended, this.running?.stopWaiting.promise]);
  }

  /** Call this while an input waits for the user, as during a drag, so that the input does not time out. */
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
