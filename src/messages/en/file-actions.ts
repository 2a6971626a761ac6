/** Opening, moving and trashing files, and their details. */
export const FILE_ACTIONS = {} as const;
