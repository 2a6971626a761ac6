import { expect, test } from 'vitest';
import { translate } from '../../messages/translate.ts';
import { COMMAND_IDS, commandLabel } from '../../shared/commands.ts';
import { commandContext } from '../../testing/command-context.ts';
import { findCommands, paletteCommands } from './find-commands.ts';

const find = (typed) => findCommands(typed, COMMAND_IDS);

test('"trash" finds Trash before Move to trash', () => {
  expect(find('trash').slice(0, 2)).toEqual(['openTrash', 'trash']);
});

test('every command is the first match for its own label', () => {
  const firstMatches = COMMAND_IDS.map((id) => find(translate(commandLabel(id)))[0]);
  expect(firstMatches).toEqual(COMMAND_IDS);
});

test('an exact match ignores the ellipsis, letter case and extra spaces', () => {
  expect(find(' MOVE  to ')[0]).toBe('moveTo');
});

test('a label that starts with the text comes before a label that only contains it', () => {
  expect(find('tra')[0]).toBe('openTrash');
});

test('a keyword finds its command', () => {
  expect(find('recycle')).toEqual(['openTrash']);
});

test('without any text, all commands are listed in the order of the table', () => {
  expect(find('')).toEqual(COMMAND_IDS);
});

test('the palette offers a command that applies', () => {
  expect(paletteCommands(commandContext({ selectedCount: 1 }))).toContain('trash');
});

test('the palette leaves out a command that does not apply', () => {
  expect(paletteCommands(commandContext({ selectedCount: 0 }))).not.toContain('trash');
});

test('the palette does not offer itself', () => {
  expect(paletteCommands(commandContext())).not.toContain('palette');
});
