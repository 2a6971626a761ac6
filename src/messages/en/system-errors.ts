/** The causes that the operating system reports. */
export const SYSTEM_ERRORS = {} as const;
