/** The export formats. This list has its own file, so that validating a request does not load the formats' code. */
export const FORMAT_NAMES = ['copies', 'zip', 'cbz', 'pdf', 'playlist', 'contents', 'text'] as const;

export type FormatName = (typeof FORMAT_NAMES)[number];
