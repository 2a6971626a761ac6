/** The manual order and numbering in the window. */
export const ORDER = {
  'builtInPreset.newest': 'Newest first',
  'builtInPreset.versions': 'Versions',
  'builtInPreset.photos': 'Photos',
  'builtInPreset.albums': 'Albums',
  'builtInPreset.sourceCode': 'Source code',
} as const;
