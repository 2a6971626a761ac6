/** The Activity panel, and the questions that a running job asks. */
export const ACTIVITY = {
  'activity.title': 'Activity',
  'activity.close': 'Close activity',
  'activity.empty': 'Copies, moves and other actions appear here.',
  'activity.clear': 'Clear',
  'activity.resume': 'Resume',
  'activity.retry': 'Retry',
  'activity.failures': 'Failures',
  'activity.unfinished': 'Unfinished',
  'activity.done': 'Done',
  'activity.cancelled': 'Cancelled',
  'activity.cancelledJob': 'Cancelled: {label}',
  'activity.errorCount': '{count, plural, one {There was # error.} other {There were # errors.}}',
  'activity.moreJobs': '{count, plural, one {# more action} other {# more actions}}',
  'activity.waitingForJob': 'Waiting for another action that uses the same items',
  'activity.waitingForAnswer': 'Waiting for your answer',
  'activity.itemsDone': '{done, number} of {total, plural, one {# item} other {# items}}',
  'activity.bytes': '{size} copied',
  'activity.bytesOfTotal': '{size} of {total} copied',
  'activity.speed': '{size}/s',

  'alert.details': 'Details',
  'alert.dismiss': 'Dismiss',

  'jobQuestion.skip': 'Skip',

  'conflict.title': 'An item named “{name}” already exists',
  'conflict.titleForAll': '{count, plural, one {# name is} other {# names are}} already in use',
  'conflict.listLabel': 'Names already in use',
  'conflict.existingFile': 'Existing file in “{folder}”: {size}. Modified: {time}',
  'conflict.existingFolder': 'Existing folder in “{folder}”. Modified: {time}',
  'conflict.twoNewItems': 'Another item that you are adding to “{folder}” has the same name',
  'conflict.newFile': 'New file from “{folder}”: {size}. Modified: {time}',
  'conflict.newFolder': 'New folder from “{folder}”. Modified: {time}',
  'conflict.keepBoth': 'Keep both',
  'conflict.merge': 'Merge',
  'conflict.replace': 'Replace',
  'conflict.keepBothAddsNumber': '“Keep both” adds a number to the name of the new item.',
  'conflict.mergeCombinesFolders': '“Merge” puts the items of the new folder into the existing folder.',
  'conflict.replaceTrashesFile': '“Replace” moves the existing file to the trash.',
  'conflict.replaceTrashesFolder': '“Replace” moves the existing folder and everything in it to the trash.',
  'conflict.replaceAddsToFolder': '“Replace” adds the copies to the existing folder, and removes nothing from it.',
  'conflict.replaceTrashesItems':
    '“Replace” puts the copies into the existing folder, and moves {count, plural, one {# item} other {# items}} from that folder to the trash:',
  'conflict.mayBeOnlyCopies':
    '{count, plural, =1 {“{name}” may be the only copy of its content. It was changed, came from another folder, or its original is gone.} other {# items, such as “{name}”, may be the only copies of their content. They were changed, came from another folder, or their originals are gone.}}',
  'conflict.replacedItems': 'Replaced items',
  'conflict.itemsStay': '{count, plural, one {# item stays} other {# items stay}} in the folder:',
  'conflict.keptItems': 'Kept items',
  'conflict.forAll': 'Do this for all {count, plural, one {# item} other {# items}}',

  'obstacleDialog.name.title': 'The name “{name}” is not allowed on this drive',
  'obstacleDialog.name.text': '{cause} “Rename” changes the name to “{newName}”.',
  'obstacleDialog.link.title': 'Cannot put the link “{name}” on this drive',
  'obstacleDialog.link.text':
    'This drive cannot store links (shortcuts to other items). You can skip the link, and copy the real item later.',
  'obstacleDialog.room.title': 'Delete the earlier export in “{name}” to make space?',
  'obstacleDialog.room.text':
    'The export needs {needed}, but the drive has only {free} free. It will fit if the items below are deleted. They come from an earlier export and have not been changed. Deleting them cannot be undone.',
  'obstacleDialog.room.listLabel': 'Items to delete',
  'obstacleDialog.trash.title': 'Delete “{name}” permanently?',
  'obstacleDialog.trash.fileText':
    'This file cannot be moved to the trash on this drive. You can delete it permanently, but that cannot be undone.',
  'obstacleDialog.trash.folderText':
    'This folder cannot be moved to the trash on this drive. You can permanently delete it and everything in it, but that cannot be undone.',
  'obstacleDialog.rename': 'Rename',
  'obstacleDialog.delete': 'Delete permanently',
  'obstacleDialog.forAll': 'Do this for all items with the same problem',

  'undoDialog.undo.title': 'Undo this action: {label}?',
  'undoDialog.undo.rest': 'Undo the other items',
  'undoDialog.undo.anyway': 'Undo anyway',
  'undoDialog.redo.title': 'Redo this action: {label}?',
  'undoDialog.redo.rest': 'Redo the other items',
  'undoDialog.redo.anyway': 'Redo anyway',
  'undoDialog.listLabel': 'Items to check',
  'undoDialog.changed': 'This item was changed after the action. If you continue, it will be moved to the trash.',
  'undoDialog.replaced':
    'This item was saved again or replaced after the action. If you continue, its current version will be moved back.',
  'undoDialog.originalGone':
    'The original is missing or was changed, so this may be the only copy. If you continue, this copy will be moved to the trash.',
  'undoDialog.originalUnknown':
    'OrderDir cannot check whether the original still exists. If you continue, this copy will be moved to the trash.',
  'undoDialog.stays': 'This item cannot be put back, so it stays where it is now.',
} as const;
