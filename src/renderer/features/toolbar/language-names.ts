import { currentLanguage, t } from '../../../messages/translate.ts';

export interface SortLanguage {
  /** A language tag such as `sv` or `de-u-co-phonebk`. Undefined stands for the language of the system. */
  tag: string | undefined;
  /** The name in the language of the window, such as "Swedish". */
  label: string;
  /** The name in the language itself, such as "svenska", if that differs from the label. */
  nativeName?: string;
}

/**
 * The Unicode codes of alternative alphabetical orders that the app has a label for, such as German phone book order.
 */
const COLLATIONS = ['phonebk', 'trad', 'stroke', 'unihan', 'dict', 'compat', 'searchjl'] as const;

/** Chromium can sort in these languages but has no names for them, so the app's own translations provide the names. */
const UNNAMED_LANGUAGES = ['bo', 'chr', 'dsb', 'dz', 'ff', 'hsb', 'kl', 'lkt', 'se', 'smn', 'wae'] as const;

/** The native names that Chromium lacks. They are the same in every language of the window. */
const NATIVE_NAMES: Record<string, string> = {
  af: 'Afrikaans',
  az: 'azərbaycan',
  be: 'беларуская',
  bs: 'bosanski',
  cy: 'Cymraeg',
  eo: 'esperanto',
  eu: 'euskara',
  fo: 'føroyskt',
  ga: 'Gaeilge',
  gl: 'galego',
  hy: 'հայերեն',
  is: 'íslenska',
  ka: 'ქართული',
  kk: 'қазақ тілі',
  km: 'ខ្មែរ',
  ky: 'кыргызча',
  lb: 'Lëtzebuergesch',
  lo: 'ລາວ',
  mk: 'македонски',
  mn: 'монгол',
  mt: 'Malti',
  my: 'မြန်မာ',
  ne: 'नेपाली',
  si: 'සිංහල',
  sq: 'shqip',
  ur: 'اردو',
  uz: 'o‘zbek',
};

function nameOf({ baseName, language }: Intl.Locale): string {
  const names = new Intl.DisplayNames(currentLanguage(), {
    type: 'language',
    languageDisplay: 'standard',
    fallback: 'none',
  });
  const name = names.of(baseName);
  if (name) return name;
  const unnamed = UNNAMED_LANGUAGES.find((each) => each === language);
  // Keep any script or region of the tag: `ff-Adlm` becomes "Fula-Adlm".
  return unnamed ? baseName.replace(language, t(`languageName.${unnamed}`)) : baseName;
}

function nativeNameOf({ baseName, language }: Intl.Locale): string | undefined {
  if (NATIVE_NAMES[language]) return NATIVE_NAMES[language];
  if (Intl.DisplayNames.supportedLocalesOf(baseName).length === 0) return undefined;
  return new Intl.DisplayNames(baseName, { type: 'language', fallback: 'none' }).of(baseName);
}

/** Adds the sort order to the name of a language, as in "German (phone book)". */
function withCollation(language: string, collation: string): string {
  const known = COLLATIONS.find((each) => each === collation);
  return known ? t(`collation.${known}`, { language }) : t('collation.other', { language, collation });
}

export function sortLanguageOf(tag: string | undefined): SortLanguage {
  if (!tag) return { tag: undefined, label: t('sortLanguage.system') };
  const locale = new Intl.Locale(tag);
  const name = nameOf(locale);
  const nativeName = nativeNameOf(locale);
  return {
    tag,
    label: locale.collation ? withCollation(name, locale.collation) : name,
    nativeName: nativeName === name ? undefined : nativeName,
  };
}
