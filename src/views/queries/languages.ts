const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
/** Locales with a script or a region that sorts differently from the plain language. */
const REGIONAL_LOCALES = ['bs-Cyrl', 'de-AT-u-co-phonebk', 'fa-AF', 'ff-Adlm', 'fr-CA', 'sr-Latn', 'zh-Hant'];
/** The three-letter language codes that have sort rules in Unicode's CLDR. Testing all 17,576 would take seconds. */
const THREE_LETTER_CODES = 'blo ceb chr dsb fil haw hsb kok lij lkt nso sgs smn ssy wae yue'.split(' ');
/** Every language offers these collations, but they are not a sort order of that language. */
const GENERIC_COLLATIONS = ['emoji', 'eor'];

const collationOf = (tag: string): string => new Intl.Collator(tag).resolvedOptions().collation;

/** The tags of a language's other sort orders, such as `de-u-co-phonebk` for the German phone book order. */
function variantsOf(language: string): string[] {
  // Chromium 130 has the property `collations`. Later versions have the method `getCollations`.
  const locale = new Intl.Locale(language) as { collations?: string[]; getCollations?(): string[] };
  return (locale.getCollations?.() ?? locale.collations ?? [])
    .filter((name) => !GENERIC_COLLATIONS.includes(name) && collationOf(`${language}-u-co-${name}`) === name)
    .map((name) => `${language}-u-co-${name}`);
}

/** The tags of all locales that this runtime can sort in. `Intl` cannot list them, so every likely code is tested. */
export function sortLanguages(): string[] {
  const twoLetterCodes = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));
  const supported = Intl.Collator.supportedLocalesOf([...twoLetterCodes, ...THREE_LETTER_CODES]);
  const languages = supported.filter((tag) => !tag.includes('-'));
  const regional = Intl.Collator.supportedLocalesOf(REGIONAL_LOCALES).filter(
    (tag) => !tag.includes('-u-') || collationOf(tag) !== 'default',
  );
  return [...languages, ...languages.flatMap(variantsOf), ...regional];
}
