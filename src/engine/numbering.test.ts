import { expect, test } from 'vitest';
import { numbered, playlistOf, withoutNumber } from './numbering.ts';

test('only a position is stripped from a name', () => {
  const names = ['01_a.md', '2. b.mp3', '03 - c', '2024-05-06.jpg', '07.mp3', '1.5 kg.txt', '01_.env'];
  expect(names.map(withoutNumber)).toEqual(['a.md', 'b.mp3', 'c', ...names.slice(3)]);
});

test('numbers replace old ones and are padded to the largest', () => {
  expect(numbered(['02_$&.tar.gz', 'b'], '{n} {name}', 99).map(([, name]) => name)).toEqual(['099 $&.tar.gz', '100 b']);
});

test('a playlist holds what can be played, and no name reads as a comment', () => {
  expect(playlistOf(['b.mp3', 'cover.png', '#1.flac'])).toEqual({ text: '#EXTM3U\nb.mp3\n./#1.flac\n', count: 2 });
});
