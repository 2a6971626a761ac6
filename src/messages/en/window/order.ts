/** The manual order: moving items, the banners about pages.yaml, earlier orders, numbering, and the sort presets. */
export const ORDER = {
  'builtInPreset.newest': 'Newest first',
  'builtInPreset.versions': 'Versions',
  'builtInPreset.photos': 'Photos',
  'builtInPreset.albums': 'Albums',
  'builtInPreset.sourceCode': 'Source code',

  'reorder.saving': 'Saving the order…',
  'reorder.moved': '{count, plural, =1 {Moved to position {position}} other {# items moved to position {position}}}',
  'reorder.movedToFolder':
    '{count, plural, =1 {Moved to position {position} in “{folder}”} other {# items moved to position {position} in “{folder}”}}',

  'replaceOrder.title': 'Replace the saved order?',
  'replaceOrder.text':
    '“{folder}” has a saved order, but its items are now sorted in another way. If you continue, the order that you see replaces the saved order. You can get the old order back from “Earlier orders”.',
  'replaceOrder.show': 'Show the saved order',
  'replaceOrder.replace': 'Replace the saved order',

  'moveOrderFile.title': 'Move pages.yaml out of its folder?',
  'moveOrderFile.text':
    'pages.yaml stores the order of its folder. If you move it, the items in that folder will be sorted automatically.',
  'moveOrderFile.move': 'Move anyway',

  'pin.tooMany':
    'Cannot pin more than {max, number} items at once. To pin more, open the sort options and add a rule that matches their names.',
  'pin.cannotUnpinInManualOrder': 'To unpin an item in manual order, drag it to another position.',

  'resetOrder.title': 'Reset the order of this folder?',
  'resetOrder.text': 'The items will be sorted automatically. You can get the saved order back from “Earlier orders”.',
  'resetOrder.reset': 'Reset order',
  'resetOrder.noSavedOrder': 'This folder has no saved order.',
  'resetOrder.fixFileFirst': 'Fix pages.yaml, or restore an earlier order.',

  'orderBanner.fileNotUsed': 'The saved order is not used. OrderDir has not changed pages.yaml.',
  'orderBanner.earlierOrders': 'Earlier orders…',
  'orderBanner.saveInterrupted': 'Saving the order of this folder was interrupted. The previous order is not damaged.',
  'orderBanner.conflictCopy': 'A sync program has saved a second version of this folder’s order as “{name}”.',
  'orderBanner.compare': 'Compare…',
  'orderBanner.renamed':
    '{count, plural, =1 {Another program renamed “{oldName}” to “{newName}”. The item keeps its position.} other {Another program renamed # items. They keep their positions.}}',
  'orderBanner.updateFile': 'Update pages.yaml',
  'orderBanner.warnings': 'pages.yaml has {count, plural, one {# warning} other {# warnings}}',
  'orderBanner.closeExplanation': 'Close explanation',

  'earlierOrders.title': 'Earlier orders of “{folder}”',
  'earlierOrders.none':
    'This folder has no earlier orders yet. OrderDir keeps the last 50 saved orders of each folder.',
  'earlierOrders.versions': 'Versions',
  'earlierOrders.version.current': '{time} · current',
  'earlierOrders.version.saved': '{time} · saved in OrderDir',
  'earlierOrders.version.found': '{time} · saved by another program',
  'earlierOrders.version.conflict': '{time} · second version from a sync program',
  'earlierOrders.preview': 'Preview',
  'earlierOrders.currentPosition': 'now {position, number}',
  'earlierOrders.noChange': 'The items are already in this order.',
  'earlierOrders.changes': '{count, plural, one {# item} other {# items}} would change position.',
  'earlierOrders.conflictCopyHelp':
    'If you restore this order, the extra file that the sync program made is moved to the trash. The current order stays in this list.',
  'earlierOrders.restore': 'Restore',
  'earlierOrders.trashCopy': 'Move this version to the trash',

  'numbering.addTitle': 'Number files in this order',
  'numbering.removeTitle': 'Turn numbers into a manual order',
  'numbering.removeHelp': 'The numbers are removed from the names, and the order is saved in pages.yaml.',
  'numbering.pattern': 'Pattern',
  'numbering.patternHelp':
    '{numberTag} is the number, and {nameTag} is the current name. Files that differ only in their extension get the same number.',
  'numbering.startAt': 'Start at',
  'numbering.removeOldNumbers': 'Remove old numbers',
  'numbering.replaceOldNumbers': 'Replace old numbers',
  'numbering.withSubfolders': 'Also number the items in each subfolder separately',
  'numbering.preview': 'Preview',
  'numbering.rename': 'Rename',
  'numbering.notInSearch': 'Search results cannot be numbered. Clear the search first.',
  'numbering.waiting': 'Waiting until the folder is sorted…',
  'numbering.oneFolderOnly': 'The selected items are in different folders. Select items in one folder.',
  'numbering.needsNumberTag': 'The name pattern must contain {numberTag}, which stands for the number.',
  'numbering.nothingToRename': 'There is nothing to rename. Hidden items, system files and playlists keep their names.',
  'numbering.alreadyNumbered': 'There is nothing to rename. The names already have these numbers.',
  'numbering.noNumbers': 'There is nothing to rename. No name starts with a number. Dates do not count as numbers.',
  'numbering.noCommonStyle':
    'Only some names start with a number, or the numbers are written in different ways. To remove them anyway, select “Remove old numbers”.',
  'numbering.invalidNames': '{count, number} of {total, plural, one {# item} other {# items}} cannot get the new name.',
  'numbering.renames.selection': '{count, plural, one {# item} other {# items}} in the selection will be renamed.',
  'numbering.renames.folder': '{count, plural, one {# item} other {# items}} in this folder will be renamed.',
  'numbering.renames.filter': '{count, plural, one {# item} other {# items}} in the filtered list will be renamed.',
  'numbering.includesSubfolders': 'Items in subfolders are renamed too.',
  'numbering.includesCompanions':
    'This includes {count, plural, one {# related file} other {# related files}}, such as subtitles or RAW photos.',
} as const;
