/** Export formats, and why an export leaves something out or fails. */
export const EXPORT = {} as const;
