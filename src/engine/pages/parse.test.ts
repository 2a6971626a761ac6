import { expect, test } from 'vitest';
import { toEnglish } from '../../messages/format.ts';
import { parsePages } from './parse.ts';

test.each([
  ['order: [a]\n\0', 'Line 2 of the file contains data that is not text.'],
  ['order: [a]\ntitle: x', 'Line 2 of the file has the unknown setting “title”.'],
  ['- a', 'The file has no “order” or “defaultOrder” setting.'],
  ['order:\n- [a]', 'The entry on line 2 of the file is not a single name.'],
  ['order:\n=======', 'Line 2 of the file has the marks of a merge conflict'],
  ['order: [a', 'Line 1 of the file is not valid YAML.'],
  ['order: [a]\n---\norder: [b]', 'A second YAML document starts on line 2 of the file.'],
  ['order: a', 'On line 1 of the file, “order” must be a list.'],
  ['defaultOrder: x', '“defaultOrder” must be one of these: NATURAL,'],
  [`order: ${'['.repeat(40)}`, 'more than 32 levels deep'],
])('the window explains the broken file %j with: %s', async (text, expected) => {
  const error = await parsePages(Buffer.from(text)).catch((thrown) => thrown);
  expect(toEnglish(error.userMessage)).toContain(expected);
});
