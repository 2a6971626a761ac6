import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { ENGLISH } from './en/index.ts';
import { toEnglish } from './format.ts';
import { message } from './message.ts';
import { currentLanguage, setLanguage, t, translate } from './translate.ts';

afterEach(() => setLanguage('en'));

test.each([
  ['en-XA', 'en-XA'],
  ['en-xa', 'en-XA'],
  ['en-GB', 'en'],
  ['tlh', 'en'],
  ['', 'en'],
])('the tag "%s" chooses the catalogue %s', (tag, language) => {
  setLanguage(tag);
  expect(currentLanguage()).toBe(language);
});

describe('the pseudo-language', () => {
  const codesWithoutValues = Object.keys(ENGLISH).filter((code) => !ENGLISH[code].includes('{'));

  beforeEach(() => setLanguage('en-XA'));

  test('accents a text, makes it longer and puts it in brackets', () => {
    expect(t('command.copy')).toBe('⟦Çööþýý⟧');
  });

  test('leaves values as they are', () => {
    expect(t('sidebar.eject', { name: 'usb' })).toBe('⟦ÉÉĵééçţ usb⟧');
  });

  test.each([
    [1, '⟦1 îîţééḿ⟧'],
    [2, '⟦2 îîţééḿš⟧'],
  ])('keeps the plural form for %i', (count, text) => {
    expect(t('count.items', { count })).toBe(text);
  });

  test('does not make an untranslated text look translated', () => {
    expect(t('untranslated', { text: 'Plain English' })).toBe('Plain English');
  });

  test('leaves no letter without an accent', () => {
    expect(codesWithoutValues.filter((code) => /[a-z]/i.test(translate({ code })))).toEqual([]);
  });

  test('is about 35% longer than English, not counting the brackets', () => {
    const totalLength = (format) =>
      codesWithoutValues
        .map((code) => format({ code }))
        .join('')
        .replace(/[⟦⟧]/g, '').length;
    expect(totalLength(translate) / totalLength(toEnglish)).toBeCloseTo(1.35, 1);
  });

  test('does not change the language of the command line and the log', () => {
    expect(toEnglish(message('command.copy'))).toBe('Copy');
  });
});
