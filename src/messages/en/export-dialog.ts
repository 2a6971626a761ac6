/** The Export dialog and its notice. */
export const EXPORT_DIALOG = {} as const;
