// Decides what happens to inputs (key presses, clicks, drops and refreshes) that arrive while a pane is busy. This is a
// pure reducer. The inputs are run by input-queue.ts.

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
  /** The key presses, clicks and refreshes that will run next, oldest first. */
  buffered: T[];
  /** Whether the pane has been busy with `running` for too long. New key presses are then discarded and not queued. */
  hasTimedOut: boolean;
}

export type InputState<T extends Input> = { status: 'idle' } | WaitingState<T>;

export type InputEvent<T extends Input> =
  | { type: 'input'; input: T }
  | { type: 'ended'; input: T }
  /** The queued key presses may now act on the wrong items: a job failed or asked a question, or the user clicked. */
  | { type: 'interrupted' }
  | { type: 'timeout' }
  /** The pane leaves its folder. The command that it was waiting for continues in the background. */
  | { type: 'left' };

interface Transition<T extends Input> {
  state: InputState<T>;
  /** The key press, click or refresh to handle now. */
  start?: T;
  /** The key presses, clicks and refreshes that are discarded and will never run. */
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
