/** What the main process says: sidebar locations, other programs, and the system's file dialogs. */
export const MAIN = {
  'location.home': 'Home',
  'location.desktop': 'Desktop',
  'location.documents': 'Documents',
  'location.downloads': 'Downloads',
  'location.pictures': 'Pictures',
  'location.music': 'Music',
  'location.videos': 'Videos',
  'location.trash': 'Trash',
  'location.computer': 'Computer',

  'desktop.noTerminal':
    'No terminal program was found. Install one, or put its name in the system’s TERMINAL environment variable.',
  'desktop.terminalFailed': 'The terminal program “{program}” did not start.',
  'desktop.noApplication': 'No installed application can open this type of file.',
  'desktop.applicationMissing': 'That application is no longer installed.',
  'desktop.applicationFailed':
    '{application} could not open {count, plural, one {the selected item} other {the selected items}}.',
  'desktop.tooManyFiles': '{application} must be started once for each file. Select {limit, number} files or fewer.',

  'desktop.ejectMissing': 'Cannot eject the drive. It is no longer connected.',
  'desktop.ejectBusy':
    'Cannot eject “{name}”. A program is still using it. Close the files on this drive, and try again.',
  'desktop.ejectRefused': 'Cannot eject “{name}”. The system did not allow it.',
  'desktop.ejectDuringJob': 'Cannot eject the drive until this action has finished: {action}',

  'fileDialog.openFolder': 'Open Folder',
  'fileDialog.exportTo': 'Export To',
  'fileDialog.exportSort': 'Export Sort Settings',
  'fileDialog.applications': 'Applications',

  'main.notInTrash': 'You cannot do this to an item in the trash. Restore the item first, or drag it to a folder.',
  'main.folderNotOpen': 'The folder is not open. Open it, and try again.',
  'main.jobCrashed': 'The action stopped because of an internal error.',
  'main.readingCrashed': 'Cannot read the folder because of an internal error.',
  'main.readingCancelled': 'OrderDir stopped reading a folder because it took too long.',
  'main.closing': 'OrderDir is closing.',
} as const;
