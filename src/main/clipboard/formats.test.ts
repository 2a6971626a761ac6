import { expect, test } from 'vitest';
import { decodeFiles, encodeFiles } from './formats.ts';

test.each(['linux', 'darwin'].flatMap((platform) => [true, false].map((isCut) => [platform, isCut])))(
  'on %s, decoding encoded files gives the same files (cut: %s)',
  (platform, isCut) => {
    const files = { paths: ['/a b/é #1', '/100%'], isCut };
    expect(decodeFiles(encodeFiles(files, platform), platform)).toEqual(files);
  },
);

test.each([
  [
    'linux',
    { 'text/uri-list': 'file:///a%20(1)\r\nfile://localhost/é/', 'application/x-kde-cutselection': '1' },
    ['/a (1)', '/é'],
    true,
  ],
  ['linux', { 'x-special/gnome-copied-files': 'cut\nfile:///a\0' }, ['/a'], true],
  ['linux', { 'text/uri-list': '# note\nhttps://example.com/a' }, [], false],
  [
    'win32',
    { 'text/uri-list': 'file:///C:/a%20b\r\nfile://nas/share/c', 'Preferred DropEffect': '\x02\0\0\0' },
    ['C:\\a b', '\\\\nas\\share\\c'],
    true,
  ],
])('on %s, the clipboard content %j is decoded', (platform, contents, paths, isCut) => {
  expect(decodeFiles(contents, platform)).toEqual({ paths, isCut });
});
