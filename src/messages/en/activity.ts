/** The Activity panel, and the questions that jobs ask. */
export const ACTIVITY = {} as const;
