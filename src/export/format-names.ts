/** The export formats. They are listed apart from their code, so that checking a request does not load it. */
export const FORMAT_NAMES = ['copies', 'zip', 'cbz', 'pdf', 'playlist', 'contents', 'text'] as const;

export type FormatName = (typeof FORMAT_NAMES)[number];
