/** Opening, renaming, copying, moving and deleting files. */
export const FILE_ACTIONS = {
  'openFile.program.title': '“{name}” is a program',
  'openFile.program.text': 'Opening this file may run it as a program. Continue only if you trust its source.',
  'openFile.program.open': 'Open anyway',
  'openFile.stillCopying': 'Cannot open “{name}” yet. It is still being copied.',
  'openFile.brokenLink': 'Cannot open “{name}”. It is a link to an item that does not exist.',

  'openWith.title': '{count, plural, =1 {Open “{name}” with…} other {Open # items with…}}',
  'openWith.application': 'Application',
  'openWith.recommended': 'For this kind of file',
  'openWith.others': 'Other applications',
  'openWith.open': 'Open',
  'openWith.noApplications': 'OrderDir found no installed applications to choose from.',

  'fileAction.cannotRenameInTrash': 'Cannot rename an item in the trash. Restore the item first.',
  'fileAction.cannotDuplicate': 'Cannot duplicate items from different folders together. Select items in one folder.',

  'clipboard.copy': '{count, plural, one {# item} other {# items}} ready to copy. Choose Paste in the target folder.',
  'clipboard.cut': '{count, plural, one {# item} other {# items}} ready to move. Choose Paste in the target folder.',
  'clipboard.copiedLines': 'Copied {count, plural, one {# line} other {# lines}} of text.',
  'paste.nothingToPaste': 'There is nothing to paste.',
  'paste.notOnClipboard': 'Nothing was pasted, because the last Cut or Copy did not work. Cut or copy the items again.',

  'undo.nothingToUndo': 'There is nothing to undo in this folder.',
  'undo.nothingToRedo': 'There is nothing to redo in this folder.',

  'moveTo.title': '{count, plural, =1 {Move “{name}” to…} other {Move # items to…}}',
  'moveTo.folder': 'Folder',
  'moveTo.otherFolders': 'Other folders',
  'moveTo.position': 'Position',
  'moveTo.choose': 'Choose where to move to',
  'moveTo.position.default': 'Where new items go',
  'moveTo.position.first': 'First',
  'moveTo.position.last': 'Last',
  'moveTo.position.after': 'After “{name}”',
  'moveTo.move': 'Move',

  'deleteDialog.title': '{count, plural, =1 {Delete “{name}” permanently?} other {Delete # items permanently?}}',
  'deleteDialog.emptyTrashTitle': 'Empty the trash?',
  'deleteDialog.text':
    '{count, plural, =1 {“{name}” will be deleted.} other {# items will be deleted.}} This cannot be undone.',
  'deleteDialog.folderText': '“{name}” and everything in it will be deleted. This cannot be undone.',
  'deleteDialog.delete': 'Delete permanently',

  'trashBar.help': '“Restore” moves the selected items back to their original folders.',
  'trashBar.restore': 'Restore',
  'trashBar.empty': 'Empty the trash…',
  'trashBar.openTrashFirst': 'To restore an item, open the Trash and select the item there.',
} as const;
