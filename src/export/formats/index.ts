import type { Format } from '../format.ts';
import type { FormatName } from '../format-names.ts';
import { contents } from './contents.ts';
import { copies } from './copies.ts';
import { pdf } from './pdf.ts';
import { playlist } from './playlist.ts';
import { text } from './text.ts';
import { cbz, zip } from './zip.ts';

export const FORMATS: Record<FormatName, Format> = { copies, zip, cbz, pdf, playlist, contents, text };

export const formatFor = ({ as, to }: { as: FormatName; to: string }): Format =>
  FORMATS[as === 'zip' && /\.cbz$/i.test(to) ? 'cbz' : as];
