/** The frame of the window: toolbar, tabs, sidebar, status bar and palette. */
export const WINDOW = {} as const;
