// The rule for inputs that arrive while a pane is busy, as a pure reducer. `input-queue.ts` carries it out.

export interface Input {
  /**
   * - `key`: depends on the result of the inputs before it, as Delete acts on whatever they leave selected.
   * - `explicit`: names its own items, as a click, a drop or a confirmed dialog does.
   * - `update`: the window's own work, such as a refresh.
   */
  kind: 'key' | 'explicit' | 'update';
}

export type InputState<T extends Input> =
  | { status: 'idle' }
  /** `job` is the input that is running. It `isOverdue` once the timeout has passed. */
  | { status: 'waiting'; job: T; buffered: T[]; isOverdue: boolean };

export type InputEvent<T extends Input> =
  | { type: 'input'; input: T }
  | { type: 'ended'; job: T }
  /** A failure, a question, a click, or the window is closing. */
  | { type: 'interrupted' }
  | { type: 'timeout' }
  /** The pane leaves its folder without waiting. The job goes on by itself. */
  | { type: 'left' };

export interface Transition<T extends Input> {
  state: InputState<T>;
  /** The input to run now. */
  start?: T;
  /** The inputs that will never run. */
  dropped?: T[];
}

function startFirst<T extends Input>(inputs: T[]): Transition<T> {
  if (inputs.length === 0) return { state: { status: 'idle' } };
  const [job, ...buffered] = inputs;
  return { state: { status: 'waiting', job, buffered, isOverdue: false }, start: job };
}

function dropKeys<T extends Input>(state: Extract<InputState<T>, { status: 'waiting' }>): Transition<T> {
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
      return state.isOverdue ? dropKeys(next) : { state: next };
    }
    case 'ended':
      return event.job === state.job ? startFirst(state.buffered) : { state };
    case 'interrupted':
      return dropKeys(state);
    case 'timeout':
      return dropKeys({ ...state, isOverdue: true });
    case 'left':
      return { state: { status: 'idle' }, dropped: state.buffered };
  }
}
