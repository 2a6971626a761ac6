import { report } from '../app/store.ts';
import type { View } from './view.ts';

/** Inputs that follow each other without a click, so that each counts on what the one before does. */
interface Chain {
  isBroken: boolean;
}

/** Runs the user's inputs in turn, so that quick key presses each see the result of the one before. */
export class InputQueue {
  /** The view that inputs apply to. Entering a folder replaces it, for the inputs that follow. */
  view: View | undefined;
  /** How many of the user's inputs have not started yet. */
  waiting = 0;
  isRunningInput = false;
  /** How many were not carried out. */
  ignored = 0;
  /** Resolves once it is known in which folder its inputs start. */
  routed: Promise<unknown> | undefined;
  private tail: Promise<unknown> = Promise.resolve();
  private beforeLastInput = this.tail;
  private newest: Chain = { isBroken: false };
  private running = this.newest;

  /** For the window's own work, such as a refresh. */
  schedule(work: () => unknown): void {
    this.tail = this.tail.then(work).catch(report);
  }

  /** Resolves after the input's turn, to whether it was carried out. */
  add(input: (view: View) => unknown): Promise<boolean> {
    const chain = this.newest;
    let isDone = false;
    this.waiting++;
    this.beforeLastInput = this.tail;
    this.schedule(async () => {
      const { view } = this;
      this.waiting--;
      this.running = chain;
      if (chain.isBroken || !view) return this.noteIgnored();
      this.isRunningInput = true;
      try {
        await input(view);
        isDone = true;
      } finally {
        this.isRunningInput = false;
        if (!isDone) this.breakChain();
      }
    });
    return this.tail.then(() => isDone);
  }

  noteIgnored(): void {
    this.ignored++;
    this.view?.set({ confirmation: 'Ignored keys typed ahead' });
  }

  /** For an input that says by itself which items it means. */
  startChain(): void {
    this.newest = { isBroken: false };
  }

  /** The input at hand has not done what the keys after it count on, so they would act on the wrong items. */
  breakChain(): void {
    this.running.isBroken = true;
    if (this.newest === this.running) this.startChain();
  }

  /** Like `breakChain`, where the input goes on, and the keys from now on count on it again. */
  restartChain(): void {
    const isNewest = this.newest === this.running;
    this.breakChain();
    if (isNewest) this.running = this.newest;
  }

  /** Resolves once no input is waiting for its turn. */
  started(): Promise<unknown> {
    return Promise.all([this.routed, this.beforeLastInput]);
  }

  async drained(): Promise<void> {
    for (let seen: unknown; seen !== this.tail; await seen) seen = this.tail;
  }
}
