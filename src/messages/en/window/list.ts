/** The list of files: its rows, columns, drags and previews. */
export const LIST = {
  'list.label': 'Files',
  'list.newName': 'New name',
  'list.folderNotShown':
    'Nothing was changed, because the folder is not open yet. Wait until its items appear, and try again.',

  'column.words': 'Words',
  'column.deleted': 'Deleted',
  'column.originalFolder': 'Original folder',

  'cell.brokenLink': 'Broken link',
  'cell.link': '{kind} link',
  'cell.emptyFolder': 'Empty',
  'cell.moreItemsThan': '{count, number}+',
  'cell.resolution': '{width} × {height}',
  'cell.trackOnDisc': '{track} (disc {disc})',

  'row.position': 'Position {position}',
  'row.isCut': 'Cut',
  'row.newItemsGoHere': 'New items go here',
  'row.newItemsGoAbove': 'New items go above this',
  'row.newItemsGoBelow': 'New items go below this',

  'badge.arriving': 'Copying…',
  'badge.arriving.tooltip': 'This item is being copied into this folder.',
  'badge.new': 'Not placed yet',
  'badge.new.tooltip': 'This item was added after the folder’s order was saved. Drag it to the position that you want.',
  'badge.automatic': 'Automatic',
  'badge.automatic.tooltip': 'This item is not in the saved order, so it is sorted automatically.',
  'badge.orderError': 'Error in saved order',
  'badge.cannotOpen': 'Cannot be opened',

  'drag.copyHere': 'Copy here',
  'drag.moveHere': 'Move here',
  'drag.copyInto': 'Copy into “{folder}”',
  'drag.moveInto': 'Move into “{folder}”',
  'drag.moveToTrash': 'Move to the trash',
  'drag.itemsToFolder': '{items} → {folder}',
  'drag.notAFile':
    'The item that you dropped is not a file on a disk. Save it as a file first, and then drag that file.',

  'viewer.cannotShow': 'Cannot show this file. It is damaged, too large, or in a format that is not supported.',
  'viewer.pdfNeedsPassword': 'This PDF needs a password.',
  'viewer.page': 'Page {page, number}',
  'viewer.pageOfTotal': 'Page {page, number} of {total, number}',
  'viewer.previousPage': 'Previous page',
  'viewer.nextPage': 'Next page',
} as const;
