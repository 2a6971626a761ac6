/** Errors and warnings about the content of pages.yaml. An error follows a sentence that says what failed. */
export const PAGES_FILE_TEXTS = {
  'pages.error.tooManyEntries':
    'pages.yaml lists more than {limit, number} names, which is the limit. Remove some of them.',
  'pages.error.notText': 'Line {line} of pages.yaml contains data that is not text.',
  'pages.error.tooComplex':
    'pages.yaml is too long to read in the way that it is written. Write one name on each line.',
  'pages.error.tooDeep': 'Line {line} of pages.yaml has lists inside lists, more than {limit} levels deep.',
  'pages.error.unknownKey':
    'Line {line} of pages.yaml has the unknown setting “{key}”. Only “order” and “defaultOrder” are allowed.',
  'pages.error.noOrder': 'pages.yaml has no line that starts with “order:” or “defaultOrder:”, so it gives no order.',
  'pages.error.notOneName': 'Line {line} of pages.yaml cannot be read as one name. Put the name in quotes.',
  'pages.error.mergeConflict':
    'Line {line} of pages.yaml has marks such as “=======”, which Git writes when two versions conflict. Keep one version, and remove the marks.',
  'pages.error.invalidYaml': 'Line {line} of pages.yaml is not written correctly. Details: {details}',
  'pages.error.severalDocuments':
    'Line {line} of pages.yaml starts a second part with “---”. Only one part is allowed, so remove the second.',
  'pages.error.orderNotAList': 'On line {line} of pages.yaml, “order” must be a list. Write “- ” before each name.',
  'pages.error.invalidDefaultOrder': 'On line {line} of pages.yaml, “defaultOrder” must be one of these: {allowed}.',
  'pages.error.cannotKeepLayout':
    'pages.yaml is written in a way that OrderDir cannot edit safely. Write one name on each line.',
  'pages.error.notInFolder': '“{name}” is not in this folder.',
  'pages.error.markerNameUsed':
    'This folder has an item named “...”. pages.yaml needs that name to mark where new items go, so rename the item first.',

  'pages.warning.emptyEntry': 'Line {line}: The name is missing.',
  'pages.warning.noMatch': 'Line {line}: No item in this folder matches “{entry}”.',
  'pages.warning.noMatchWithSuggestion':
    'Line {line}: No item in this folder matches “{entry}”. Did you mean “{suggestion}”?',
  'pages.warning.skippedByOtherTools':
    'Line {line}: “{entry}” works in OrderDir, but other programs that read pages.yaml ignore it. For those, write “{baseName}”.',
  'pages.warning.more': '{count, plural, one {There is # more warning.} other {There are # more warnings.}}',
} as const;
