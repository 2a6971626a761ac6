/** The titles, results and failures of Undo and Redo. `{action}` is the title of a job, such as "Copy 3 items". */
export const UNDO = {
  'undoJob.title.undo': 'Undo: {action}',
  'undoJob.title.redo': 'Redo: {action}',
  'undoJob.done.undo': 'Undone: {action}.',
  'undoJob.done.redo': 'Redone: {action}.',

  'undoJob.earlierActions': 'You can undo earlier actions in View › Activity.',
  'undoJob.error.permanent': 'This action cannot be undone: {action}.',
  'undoJob.error.nothingLeft': 'This action has nothing left to undo: {action}.',
  'undoJob.error.notInHistory': 'This action is no longer in the undo history: {action}.',

  // Each of these follows a sentence that names the item.
  'undoJob.cause.folderDiscarded': 'The folder “{name}” was moved to the trash or deleted.',
  'undoJob.cause.deleted': '“{name}” was deleted permanently.',
  'undoJob.cause.notInTrash': 'The item is no longer in the trash.',
  'undoJob.cause.inSystemTrash': 'OrderDir cannot find the item in the trash. Open your system’s trash to look for it.',
  'undoJob.cause.renamed': 'The item was later renamed to “{name}”. Undo that first, or give it its old name again.',
  'undoJob.cause.contentsGone':
    'The previous order is no longer in the undo history. Use “Earlier orders” to restore it.',
} as const;
