import type { ExportFormat } from '../format.ts';
import type { FormatName } from '../format-names.ts';
import { contents } from './contents.ts';
import { copies } from './copies.ts';
import { pdf } from './pdf.ts';
import { playlist } from './playlist.ts';
import { text } from './text.ts';
import { cbz, zip } from './zip.ts';

export const FORMATS: Record<FormatName, ExportFormat> = { copies, zip, cbz, pdf, playlist, contents, text };

/** A zip that is exported to a path ending in `.cbz` becomes a comic book. */
export const formatFor = ({ as, to }: { as: FormatName; to: string }): ExportFormat =>
  FORMATS[as === 'zip' && /\.cbz$/i.test(to) ? 'cbz' : as];
