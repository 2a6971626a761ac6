// Decides what happens to inputs that arrive while a pane is busy.
// This is a pure reducer: input-queue.ts runs the inputs.

export interface Input {
  /**
   * - `key`: depends on the inputs before it. For example, Delete acts on the selection that they leave.
   * - `explicit`: names its own items, like a click, a drop or a confirmed dialog.
   * - `update`: comes from the app and not from the user, like a refresh.
   */
  kind: 'key' | 'explicit' | 'update';
}

interface WaitingState<T extends Input> {
  status: 'waiting';
  running: T;
  /** The inputs that will run next, oldest first. */
  buffered: T[];
  /** Whether the running input has taken longer than the timeout. New keys are then dropped instead of buffered. */
  hasTimedOut: boolean;
}

export type InputState<T extends Input> = { status: 'idle' } | WaitingState<T>;

export type InputEvent<T extends Input> =
  | { type: 'input'; input: T }
  | { type: 'ended'; input: T }
  /** The buffered keys may now act on the wrong items: a job failed or asked a question, or the user clicked. */
  | { type: 'interrupted' }
  | { type: 'timeout' }
  /** The pane leaves its folder and stops waiting. The running input continues in the background. */
  | { type: 'left' };

interface Transition<T extends Input> {
  state: InputState<T>;
  /** The input to run now. */
  start?: T;
  /** The inputs that will never run. */
  dropped?: T[];
}

function startFirst<T extends Input>(inputs: T[]): Transition<T> {
  if (inputs.length === 0) return { state: { status: 'idle' } };
  const [running, ...buffered] = inputs;
  return { state: { status: 'waiting', running, buffered, hasTimedOut: false }, start: running };
}

function dropKeys<T extends Input>(state: WaitingState<T>): Transition<T> {
  return {
    state: { ...state, buffered: state.buffered.filter(({ kind }) => kind !== 'key') },
    dropped: state.buffered.filter(({ kind }) => kind === 'key'),
  };
}

export function reduceInput<T extends Input>(state: InputState<T>, event: InputEvent<T>): Transition<T> {
  if (state.status === 'idle') return event.type === 'input' ? startFirst([event.input]) : { state };
  switch (event.type) {
    case 'input': {
      const next = { ...state, buffered: [...state.buffered, event.input] };
      return state.hasTimedOut ? dropKeys(next) : { state: next };
    }
    case 'ended':
      return event.input === state.running ? startFirst(state.buffered) : { state };
    case 'interrupted':
      return dropKeys(state);
    case 'timeout':
      return dropKeys({ ...state, hasTimedOut: true });
    case 'left':
      return { state: { status: 'idle' }, dropped: state.buffered };
  }
}
