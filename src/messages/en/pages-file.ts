/** Errors and warnings about the content of pages.yaml. An error follows a sentence that says what failed. */
export const PAGES_FILE_TEXTS = {
  'pages.error.tooManyEntries': 'The file has more than {limit, number} entries.',
  'pages.error.notText': 'Line {line} of the file contains data that is not text.',
  'pages.error.tooComplex': 'The file is too long for the way it is written. Write one name on each line.',
  'pages.error.tooDeep': 'Line {line} of the file has lists inside lists, more than {limit} levels deep.',
  'pages.error.unknownKey':
    'Line {line} of the file has the unknown setting “{key}”. Only “order” and “defaultOrder” are allowed.',
  'pages.error.noOrder': 'The file has no “order” or “defaultOrder” setting.',
  'pages.error.notOneName': 'The entry on line {line} of the file is not a single name. Put the name in quotes.',
  'pages.error.mergeConflict': 'Line {line} of the file has the marks of a merge conflict, such as “=======”.',
  'pages.error.invalidYaml': 'Line {line} of the file is not valid YAML. Details: {details}',
  'pages.error.severalDocuments': 'A second YAML document starts on line {line} of the file. Only one is allowed.',
  'pages.error.orderNotAList': 'On line {line} of the file, “order” must be a list. Write “- ” before each name.',
  'pages.error.invalidDefaultOrder': 'On line {line} of the file, “defaultOrder” must be one of these: {allowed}.',
  'pages.error.cannotKeepLayout':
    'pages.yaml is written in a way that OrderDir cannot edit safely. Write one name on each line.',
  'pages.error.notInFolder': '“{name}” is not in this folder.',
  'pages.error.markerNameUsed':
    'This folder has an item named “...”. pages.yaml needs that name to mark where new items go, so rename the item first.',

  'pages.warning.emptyEntry': 'Line {line}: The entry is empty.',
  'pages.warning.noMatch': 'Line {line}: No item in this folder matches “{entry}”.',
  'pages.warning.noMatchWithSuggestion':
    'Line {line}: No item in this folder matches “{entry}”. Did you mean “{suggestion}”?',
  'pages.warning.skippedByOtherTools':
    'Line {line}: “{entry}” works in OrderDir, but tools that use path-order ignore it. For those tools, write “{baseName}”.',
  'pages.warning.more': '{count, plural, one {There is # more warning.} other {There are # more warnings.}}',
} as const;
