/** What the views thread says about a folder or a selection. */
export const VIEWS = {
  'view.closed': 'This folder is no longer open.',
  'view.outOfDate': 'The items in this folder have changed. Try again.',
  'view.folderReplaced': 'Nothing was done, because the folder “{name}” was moved, deleted or replaced.',
  'view.neighbourMissing': 'Nothing was done, because “{name}” is no longer in this folder.',
  'view.cannotReorderSearch': 'Search results cannot be put in a manual order. Clear the search first.',
  'view.cannotReadItem': 'Cannot read “{name}”.',
  'view.userWithId': 'User {id}',
  'view.treeTooLarge':
    'Cannot copy the list of folders and files, because it has more than {max, number} lines. Select fewer folders, or run “orderdir tree” in a terminal.',

  'view.order.unreadable': 'The saved order of “{folder}” cannot be used.',
  'view.order.earlierUnreadable': 'Cannot read this version of the order.',
  'view.order.notUsed': 'The order in pages.yaml is not used. OrderDir has not changed pages.yaml.',
  'view.order.conflictCopy':
    'A sync program saved a second version of this folder’s order as “{name}”. Open the folder to compare the two versions.',

  'view.explain.onlyItem': 'This is the only item shown.',
  'view.explain.onlyItemInFolder': 'This is the only item in its folder.',
  'view.explain.first': '“{earlier}” is first, before “{later}”.',
  'view.explain.after': '“{later}” comes after “{earlier}”.',

  'view.outline.linkLoop': 'This link cannot be expanded, because it points to a folder that contains it.',
  'view.outline.alreadyAtTopLevel': 'This item is not in a subfolder, so it cannot be moved out of one.',
  'view.outline.noFolderAbove': 'This item cannot move into a folder, because no folder is listed before it.',
  'view.outline.severalFolders': 'The selected items are in different folders. Drag them, or use “Move to…”.',

  'view.numbering.search': 'Search results cannot be numbered. Clear the search first.',
  'view.numbering.filteredOutline':
    'You cannot number items while the outline view (the folder tree) is filtered. Clear the filter first.',
  'view.numbering.tooMany': 'You can number at most {max, number} items at a time.',
  'view.numbering.fixOrderFirst': 'Fix or remove that folder’s pages.yaml file before you number the items.',
} as const;
