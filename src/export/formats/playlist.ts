import { basename } from 'node:path';
import { isPlayable } from '../../engine/kinds.ts';
import { stemLength } from '../../engine/names/split.ts';
import { inM3u } from '../../engine/playlists.ts';
import { type Format, filesIn, Unusable } from '../format.ts';
import { linkTo } from '../read.ts';

const UNKNOWN_LENGTH = -1;

export const playlist: Format = {
  label: 'Playlist',
  makes: 'text',
  nameFor: (folder) => `${folder}.m3u8`,
  links: true,
  isFlat: true,
  refusal: (path) => (isPlayable(basename(path)) ? undefined : 'it is not audio or video'),
  async write(items, output) {
    await output.put('#EXTM3U\n');
    for (const item of filesIn(items))
      await output.use(item, async () => {
        const link = linkTo(item.path, output.folder);
        if (/[\r\n]/.test(link)) throw new Unusable('a playlist cannot hold a name with a line break');
        if (!link.isWellFormed()) throw new Unusable('its name is not UTF-8');
        const { duration, title = item.name.slice(0, stemLength(item.name, false)) } = await output.readMedia(
          item.path,
        );
        const seconds = duration ? Math.max(1, Math.round(duration)) : UNKNOWN_LENGTH;
        await output.put(`#EXTINF:${seconds},${title.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')}\n${inM3u(link)}\n`);
      });
  },
};
