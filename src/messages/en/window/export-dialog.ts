/** The Export dialog, and the banner that appears after an export. */
export const EXPORT_DIALOG = {
  'exportDialog.title': 'Export in this order',
  'exportDialog.export': 'Export',
  'exportDialog.format': 'Format',
  'exportDialog.items': 'Items',
  'exportDialog.allItems': 'All items',
  'exportDialog.matchingItems': 'All items that match the filter',
  'exportDialog.selectedItems': '{count, plural, one {# selected item} other {# selected items}}',
  'exportDialog.includeSubfolders': 'Include subfolders',
  'exportDialog.flat': 'Combine all subfolders into one list',
  'exportDialog.pattern': 'Name pattern',
  'exportDialog.patternHelp': 'Write {number} for the number, and {name} for the current name',
  'exportDialog.saveAs': 'Save as',
  'exportDialog.choose': 'Choose…',
  'exportDialog.preview': 'Preview',
  'exportDialog.leftOut': 'Left out',
  'exportDialog.leftOutCount': '{count, plural, one {# item} other {# items}} left out',

  'exportDialog.waiting': 'Waiting for sorting to finish…',
  'exportDialog.summary': '{count, plural, one {# file} other {# files}} will be exported to “{name}”.',
  'exportDialog.replacesEarlier': 'This folder’s earlier export will be moved to the trash.',
  'exportDialog.targetInUse':
    'An item with that name already exists. You will be asked before anything is replaced that could be lost.',
  'exportDialog.sortedByName': '{problem} The items in that folder will be sorted by name.',
  'exportDialog.moreSortedByName':
    'The items in {count, plural, one {# more folder} other {# more folders}} will also be sorted by name.',

  'exportNotice.open': 'Open',
  'exportNotice.showInFolder': 'Show in its folder',
  'exportNotice.close': 'Close this notice',
} as const;
