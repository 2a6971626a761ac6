/** The sort bar and the sort options. */
export const SORTING = {} as const;
