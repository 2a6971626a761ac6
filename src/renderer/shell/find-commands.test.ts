import { expect, test } from 'vitest';
import { COMMAND_IDS, COMMANDS } from '../../shared/commands.ts';
import { findCommands } from './find-commands.ts';

const OFFERED = COMMAND_IDS.filter((id) => id !== 'palette');

test('"trash" finds the Trash before the command that trashes', () => {
  expect(findCommands('trash').slice(0, 2)).toEqual(['openTrash', 'trash']);
});

test('every command is the first match for its own label', () => {
  const firstMatches = OFFERED.map((id) => findCommands(COMMANDS[id].label)[0]);
  expect(firstMatches).toEqual(OFFERED);
});

test('a label is exact without its ellipsis, in any case and with extra spaces', () => {
  expect(findCommands(' MOVE  to ')[0]).toBe('moveTo');
});

test('a label that starts with the text comes before one that only contains it', () => {
  expect(findCommands('tra')[0]).toBe('openTrash');
});

test('without any text, all commands are listed in the order of the menu', () => {
  expect(findCommands('')).toEqual(OFFERED);
});
