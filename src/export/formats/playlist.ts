// An M3U8 playlist of the audio and video files.

import { basename } from 'node:path';
import { isPlayable } from '../../engine/kinds.ts';
import { stemLength } from '../../engine/names/split.ts';
import { escapeM3uPath } from '../../engine/playlists.ts';
import { message } from '../../messages/message.ts';
import { type ExportFormat, filesIn, UnusableSource } from '../format.ts';
import { relativeLink } from '../read.ts';

const UNKNOWN_LENGTH = -1;

export const playlist: ExportFormat = {
  label: message('export.format.playlist'),
  makes: 'text',
  defaultName: (folder) => `${folder}.m3u8`,
  hasOnlyLinks: true,
  isFlat: true,
  reasonToLeaveOut: (path) => (isPlayable(basename(path)) ? undefined : message('export.leftOut.notPlayable')),
  async write(items, output) {
    await output.append('#EXTM3U\n');
    for (const item of filesIn(items))
      await output.processFile(item, async () => {
        const link = relativeLink(item.path, output.folder);
        if (/[\r\n]/.test(link)) throw new UnusableSource(message('export.leftOut.lineBreakInName'));
        if (!link.isWellFormed()) throw new UnusableSource(message('export.leftOut.nameNotUtf8'));
        const stem = item.name.slice(0, stemLength(item.name, false));
        const { duration, title = stem } = await output.readMedia(item.path);
        const seconds = duration ? Math.max(1, Math.round(duration)) : UNKNOWN_LENGTH;
        await output.append(
          `#EXTINF:${seconds},${title.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')}\n${escapeM3uPath(link)}\n`,
        );
      });
  },
};
