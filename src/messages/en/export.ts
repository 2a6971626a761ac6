/** Export formats, and why an export leaves something out or fails. */
export const EXPORT = {
  'export.format.copies': 'Numbered copies',
  'export.format.zip': 'Zip archive',
  'export.format.cbz': 'Comic book (CBZ)',
  'export.format.pdf': 'PDF',
  'export.format.playlist': 'Playlist',
  'export.format.contents': 'Table of contents',
  'export.format.text': 'One text file',

  'export.label': 'Export to “{name}”',
  'export.done': 'Exported {count, plural, one {# file} other {# files}} to “{name}”.',
  'export.leftOutCount': '{count, plural, one {# item was} other {# items were}} left out.',
  'export.itemLeftOut': '“{path}” was left out. {reason}',
  'export.moreLeftOut': '{count, plural, one {# more item was} other {# more items were}} left out.',
  'export.kept':
    '{count, plural, one {This item was} other {These items were}} already there and not changed: {names}.',
  'export.names.one': '“{name}”',
  'export.names.list': '{names}, “{name}”',
  'export.names.andMore': '{names} and {count, number} more',

  // Why an item is left out. Each is shown next to the item's name.
  'export.leftOut.subfolder': 'Subfolders are not included.',
  'export.leftOut.brokenLink': 'It is a link to something that does not exist.',
  'export.leftOut.linkToFolder': 'It is a link to a folder.',
  'export.leftOut.notRegularFile': 'It is not a regular file.',
  'export.leftOut.tooLarge': 'It is larger than {megabytes, number} MB.',
  'export.leftOut.damaged': 'It is damaged.',
  'export.leftOut.encrypted': 'It is encrypted.',
  'export.leftOut.animation': 'It is an animation.',
  'export.leftOut.notPicture': 'It is not a picture.',
  'export.leftOut.notPictureOrPdf': 'It is not a picture or a PDF.',
  'export.leftOut.pictureType': 'This type of picture cannot be put in a PDF.',
  'export.leftOut.notPlayable': 'It is not audio or video.',
  'export.leftOut.lineBreakInName': 'A playlist cannot hold a name with a line break.',
  'export.leftOut.nameNotUtf8': 'Its name has characters that a playlist cannot hold.',
  'export.leftOut.playlistWouldBreak': 'This playlist would not find its files under their new names.',
  'export.leftOut.notMarkdown': '{name} can list only Markdown (.md) files.',
  'export.leftOut.notText': 'It is not text.',
  'export.leftOut.codeOrData': 'Code and data files are not included.',
  'export.leftOut.tableOfContents': 'It is a table of contents.',

  'export.nothing': 'There is nothing to export.',
  'export.nothingInFormat': 'None of the items can be exported in this format.',
  'export.tooManyItems':
    'There are more than {limit, number} items. Select fewer items, or use the command “orderdir export”.',
  'export.pattern.needsNumber': 'The name pattern must contain {placeholder}, which stands for the number.',
  'export.pattern.hasSlash': 'The name pattern cannot contain a slash.',
  'export.pattern.startsWithDot': 'The name pattern cannot start with a dot, because that would hide the copies.',

  // Each of the causes below follows this sentence.
  'export.failed': 'Cannot export to “{path}”.',
  'export.driveNotConnected': 'The drive at “{path}” is not connected. Connect it, or export to another location.',
  'export.driveGone': 'The drive is no longer connected, or the folder was moved.',
  'export.parentMissing': 'The folder “{name}” does not exist.',
  'export.targetNotRegularFile': 'That name belongs to a special system file. Choose another name.',
  'export.targetIsOrderFile': 'That file stores the order of a folder. Choose another name.',
  'export.targetContainsSource': 'That folder contains the items that you are exporting. Choose another folder.',
  'export.targetIsSource': 'That folder is one of the folders that you are exporting. Choose another folder.',
  'export.sourceLinksToTarget':
    '“{name}” is a link to a file that this export would replace. Export to another location.',
  'export.folderHasCopyName':
    'An exported file would get the same name as the folder “{path}”. Rename or move that folder.',
  'export.cannotCreate': 'Cannot create “{name}”.',
  'export.sourceChanged': '“{name}” changed during the export. Try again.',
  'export.pdfTooLarge': 'The PDF would be larger than 10 GB.',
  'export.noSpace': 'The export needs {needed}, and the drive has {free} free.',
  'export.noSpaceEvenWithoutEarlier':
    'The export needs {needed}, but the drive has only {free} free. Deleting the earlier export would make that {freeWithoutEarlier}, which is still too little.',
  'export.trashFreesNoSpace':
    'The copies from the earlier export are in the trash, where they still use space. Delete them permanently first.',
  'export.size.megabytes': '{size, number, ::.#} MB',
  'export.size.gigabytes': '{size, number, ::.##} GB',
} as const;
