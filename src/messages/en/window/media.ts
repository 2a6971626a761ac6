/** The preview, the player and the slideshow. */
export const MEDIA = {
  'preview.title': 'Preview',
  'preview.sideBySide': 'Side by side',
  'preview.larger': 'Larger preview',
  'preview.close': 'Close preview',
  'preview.text': 'Text of the file',
  'preview.onlyStart': 'Only the beginning of the file is shown.',
  'preview.cannotPlay': 'OrderDir cannot play this file',
  'preview.none': 'No preview',
  'preview.nothing': 'Nothing to preview',

  'media.previous': 'Previous',
  'media.next': 'Next',
  'media.position': '{position, number} of {total, number}',

  'player.label': 'Player',
  'player.larger': 'Larger video',
  'player.nothingToPlay': 'There are no audio or video files here.',
  'player.cannotPlay':
    '{others, plural, =0 {OrderDir cannot play “{name}”.} one {OrderDir cannot play “{name}” and # other file.} other {OrderDir cannot play “{name}” and # other files.}}',

  'slideshow.play': 'Play',
  'slideshow.pause': 'Pause',
  'slideshow.timePerSlide': 'Time for each picture',
  'slideshow.seconds': '{seconds, number} s',
  'slideshow.moveEarlier': 'Move earlier',
  'slideshow.moveEarlierHint': 'Move this item earlier in the folder’s order ({shortcut})',
  'slideshow.moveLater': 'Move later',
  'slideshow.moveLaterHint': 'Move this item later in the folder’s order ({shortcut})',
  'slideshow.cannotLeaveFolder': 'The slideshow cannot move an item out of its folder.',
  'slideshow.noSlides': 'There are no pictures or videos here.',
  'slideshow.comparison': 'Two pictures',
  'slideshow.selectTwo': 'Select two pictures to compare.',
} as const;
