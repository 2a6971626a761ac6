import type { Format } from '../format.ts';
import { contents } from './contents.ts';
import { copies } from './copies.ts';
import { pdf } from './pdf.ts';
import { playlist } from './playlist.ts';
import { text } from './text.ts';
import { cbz, zip } from './zip.ts';

const TABLE = { copies, zip, cbz, pdf, playlist, contents, text };

export type FormatName = keyof typeof TABLE;
export const FORMATS: Record<FormatName, Format> = TABLE;
export const FORMAT_NAMES = Object.keys(TABLE) as FormatName[];

export const formatFor = ({ as, to }: { as: FormatName; to: string }): Format =>
  FORMATS[as === 'zip' && /\.cbz$/i.test(to) ? 'cbz' : as];
