import { expect, test } from 'vitest';
import { COMMANDS, keysOf } from './commands.ts';

test.each([true, false])('no two commands share a key, on macOS: %s', (isMac) => {
  const keys = Object.values(COMMANDS).flatMap((command) => keysOf(command, isMac));
  expect(keys.filter((key, at) => keys.indexOf(key) !== at)).toEqual([]);
});

test('macOS keeps its own keys, and a text field those that move through it', () => {
  const taken = (commands) => commands.flatMap((command) => keysOf(command, true));
  const all = Object.values(COMMANDS);
  expect(taken(all).filter((key) => ['Cmd+H', 'Cmd+M', 'Cmd+Tab'].includes(key))).toEqual([]);
  const always = taken(all.filter(({ yieldsToText, needsList }) => !yieldsToText && !needsList));
  expect(always.filter((key) => /Left|Right|Up|Down|Backspace/.test(key))).toEqual([]);
});
