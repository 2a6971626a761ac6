import { expect, test } from 'vitest';
import { updatePlaylistPaths } from './playlists.ts';

const NEW_NAMES = new Map([
  ['café & co.mp3', '01_café & co.mp3'],
  ['CD', '02_CD'],
]);

/** Each `¤` marks a position where the prefix `01_` must be inserted. */
test.each([
  ['a.m3u', '#EXTM3U\r\n#EXTINF:1,café & co.mp3\r\n¤café & co.mp3\r\nother/café & co.mp3\r\n', 'latin1'],
  ['a.m3u8', '\ufeff¤café & co.mp3\n./¤café & co.mp3\n/music/x/¤café & co.mp3\n/else/café & co.mp3', 'utf8'],
  ['a.M3U', '\ufeff¤café & co.mp3\n', 'utf16le'],
  ['a.m3u', 'file:///music/x/¤caf%C3%A9%20%26%20co.mp3\n', 'utf8'],
  ['a.m3u', '../x/¤café & co.mp3\nfile://localhost/music/x/¤caf%C3%A9%20%26%20co.mp3\n', 'utf8'],
  ['a.pls', '[playlist]\nFile1=¤café & co.mp3\nTitle1=café & co.mp3\n', 'utf8'],
  ['a.cue', 'FILE "¤café & co.mp3" MP3\n  TRACK 01 AUDIO\n', 'latin1'],
  ['a.xspf', '<track><location>¤caf%C3%A9%20%26%20co.mp3</location></track>', 'utf8'],
  ['a.wpl', '<media src="¤café &amp; co.mp3"/>', 'utf8'],
])('the paths in %s are updated: %j in %s', (name, text, encoding) => {
  const [before, after] = ['', '01_'].map((number) => Buffer.from(text.replaceAll('¤', number), encoding));
  expect(Buffer.from(updatePlaylistPaths(name, before, '/music/x', NEW_NAMES)).toString(encoding)).toBe(
    after.toString(encoding),
  );
});

test('a path that contains a renamed folder is updated', () => {
  const bytes = updatePlaylistPaths('a.m3u', Buffer.from('CD\\CD\nCD/a.mp3\n'), '/music/x', NEW_NAMES);
  expect(Buffer.from(bytes).toString()).toBe('02_CD\\CD\n02_CD/a.mp3\n');
});

test('a new name is quoted and encoded as its playlist needs', () => {
  const bytes = Buffer.from('TITLE "caf\xe9"\nFILE a.flac WAVE\n', 'latin1');
  expect(
    Buffer.from(updatePlaylistPaths('a.cue', bytes, '/x', new Map([['a.flac', '01 – a.flac']]))).toString('latin1'),
  ).toBe('TITLE "caf\xe9"\nFILE "01 \x96 a.flac" WAVE\n');
});
