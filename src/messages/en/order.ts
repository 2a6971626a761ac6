/** The manual order and numbering in the window. */
export const ORDER = {} as const;
