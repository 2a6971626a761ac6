import { expect, test } from 'vitest';
import { createFormatter, ENGLISH_CATALOGUE, toEnglish } from './format.ts';
import { message, sentences, untranslated } from './message.ts';

test.each([
  [1, '1 item'],
  [1200, '1,200 items'],
])('the count %i chooses its plural form', (count, text) => {
  expect(toEnglish(message('count.items', { count }))).toBe(text);
});

test('numbers are written as in the locale of the user', () => {
  expect(createFormatter(ENGLISH_CATALOGUE, 'de')(message('count.items', { count: 1200 }))).toBe('1.200 items');
});

test('plural forms follow the language of the text, not the locale of the user', () => {
  expect(createFormatter(ENGLISH_CATALOGUE, 'ru')(message('count.items', { count: 21 }))).toBe('21 items');
});

test('a value that is a message is formatted too', () => {
  expect(toEnglish(sentences(message('system.missing'), untranslated('Sorry.')))).toBe('It does not exist. Sorry.');
});

test('ICU syntax in a value is shown as it is', () => {
  expect(toEnglish(untranslated("{a} <b> '#'"))).toBe("{a} <b> '#'");
});

test('a code that the catalogue lacks is shown as the code', () => {
  expect(toEnglish({ code: 'from.anotherRelease' })).toBe('from.anotherRelease');
});
