const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
/** Scripts and regions that sort differently from their language. */
const TAILORED = ['bs-Cyrl', 'de-AT-u-co-phonebk', 'fa-AF', 'ff-Adlm', 'fr-CA', 'sr-Latn', 'zh-Hant'];
/** Trying all 17,576 codes of three letters takes seconds; these are the ones that CLDR gives a collation. */
const LONG_CODES = 'blo ceb chr dsb fil haw hsb kok lij lkt nso sgs smn ssy wae yue'.split(' ');
const NOT_ALPHABETS = ['emoji', 'eor'];

/** Every collation of the runtime that sorts. `Intl` cannot list them, so language codes are tried. */
export function languages(): string[] {
  const pairs = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));
  const codes = [...pairs, ...LONG_CODES];
  const plain = Intl.Collator.supportedLocalesOf(codes).filter((tag) => !tag.includes('-'));
  const variants = plain.flatMap((tag) => {
    // Chromium 130 has the getter, and later ones the method.
    const locale = new Intl.Locale(tag) as { collations?: string[]; getCollations?(): string[] };
    const names = (locale.getCollations?.() ?? locale.collations ?? []).filter((name) => !NOT_ALPHABETS.includes(name));
    return names
      .filter((name) => new Intl.Collator(`${tag}-u-co-${name}`).resolvedOptions().collation === name)
      .map((name) => `${tag}-u-co-${name}`);
  });
  const tailored = Intl.Collator.supportedLocalesOf(TAILORED).filter(
    (tag) => !tag.includes('-u-') || new Intl.Collator(tag).resolvedOptions().collation !== 'default',
  );
  return [...plain, ...variants, ...tailored];
}
