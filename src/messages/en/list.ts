/** The list of files: its rows, columns and drags. */
export const LIST = {} as const;
