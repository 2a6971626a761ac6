/** Texts that several parts of the window use. */
export const COMMON = {
  untranslated: '{text}',
  twoSentences: '{first} {second}',

  'button.cancel': 'Cancel',
  'button.close': 'Close',
  'button.undo': 'Undo',
  'count.items': '{count, plural, one {# item} other {# items}}',
} as const;
