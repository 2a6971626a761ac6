import { expect, test } from 'vitest';
import { reduceInput } from './input-state.ts';

const paste = { kind: 'key', name: 'paste' };
const down = { kind: 'key', name: 'down' };
const trash = { kind: 'key', name: 'trash' };
const click = { kind: 'explicit', name: 'click' };
const refresh = { kind: 'update', name: 'refresh' };

const input = (value) => ({ type: 'input', input: value });
const ended = (value) => ({ type: 'ended', input: value });
const INTERRUPTED = { type: 'interrupted' };
const TIMEOUT = { type: 'timeout' };
const LEFT = { type: 'left' };

/** Sends the events to an idle pane, and collects which inputs (keys, clicks, refreshes) it starts and discards. */
function after(...events) {
  const result = { state: { status: 'idle' }, started: [], dropped: [] };
  for (const event of events) {
    const { state, start, dropped = [] } = reduceInput(Object.freeze(result.state), event);
    result.state = state;
    if (start) result.started.push(start);
    result.dropped.push(...dropped);
  }
  return result;
}

test('an idle pane starts an input at once', () => {
  expect(after(input(paste)).started).toEqual([paste]);
});

test('a pane is idle again when its only input has ended', () => {
  expect(after(input(paste), ended(paste)).state).toEqual({ status: 'idle' });
});

test('keys are buffered while an input runs', () => {
  const { state, started } = after(input(paste), input(down), input(trash));
  expect(started).toEqual([paste]);
  expect(state.buffered).toEqual([down, trash]);
});

test('the end of an input starts only the first buffered key', () => {
  expect(after(input(paste), input(down), input(trash), ended(paste)).started).toEqual([paste, down]);
});

test('keys and updates are replayed in the order of their arrival', () => {
  const { started } = after(
    input(paste),
    input(down),
    input(refresh),
    input(trash),
    ...[paste, down, refresh].map(ended),
  );
  expect(started).toEqual([paste, down, refresh, trash]);
});

test('an interruption drops the buffered keys', () => {
  const { started, dropped } = after(input(paste), input(down), input(trash), INTERRUPTED, ended(paste));
  expect(dropped).toEqual([down, trash]);
  expect(started).toEqual([paste]);
});

test('an interruption during the replay drops the remaining keys', () => {
  expect(after(input(paste), input(down), input(trash), ended(paste), INTERRUPTED).dropped).toEqual([trash]);
});

test('an interruption keeps clicks and updates', () => {
  const { state } = after(input(paste), input(click), input(trash), input(refresh), INTERRUPTED);
  expect(state.buffered).toEqual([click, refresh]);
});

test('a click waits for the running input', () => {
  expect(after(input(paste), INTERRUPTED, input(click)).started).toEqual([paste]);
});

test('a key that follows a click runs after that click', () => {
  const { started } = after(input(paste), INTERRUPTED, input(click), input(trash), ended(paste), ended(click));
  expect(started).toEqual([paste, click, trash]);
});

test('the timeout drops the buffered keys', () => {
  expect(after(input(paste), input(trash), TIMEOUT).dropped).toEqual([trash]);
});

test('a key is dropped at once after the timeout', () => {
  expect(after(input(paste), TIMEOUT, input(trash)).dropped).toEqual([trash]);
});

test('keys are buffered again after the input that timed out has ended', () => {
  const { state } = after(input(paste), TIMEOUT, input(refresh), ended(paste), input(down));
  expect(state.buffered).toEqual([down]);
});

test('leaving the folder drops everything that is buffered', () => {
  expect(after(input(paste), input(trash), input(click), input(refresh), LEFT).dropped).toEqual([
    trash,
    click,
    refresh,
  ]);
});

test('after leaving the folder, an input does not wait for the running input', () => {
  expect(after(input(paste), LEFT, input(down)).started).toEqual([paste, down]);
});

test('the end of an input in the previous folder starts no buffered input', () => {
  expect(after(input(paste), LEFT, input(down), input(trash), ended(paste)).started).toEqual([paste, down]);
});

test.each([INTERRUPTED, TIMEOUT, LEFT, ended(paste)])('an idle pane ignores the event $type', (event) => {
  expect(after(event)).toEqual({ state: { status: 'idle' }, started: [], dropped: [] });
});
