/** The names of commands and menus. */
export const COMMANDS = {} as const;
