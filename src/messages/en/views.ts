/** What the views thread says about a folder or a selection. */
export const VIEWS = {} as const;
