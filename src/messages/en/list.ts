/** The list of files: its rows, columns and drags. */
export const LIST = {
  'column.words': 'Words',
  'column.deleted': 'Deleted',
  'column.originalFolder': 'Original folder',
} as const;
