import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allowsInvalidUtf8, hasPipes } from '../../testing/abilities.ts';
import { mediaSamples } from '../../testing/folders.ts';
import { folderWith, namesIn } from '../../testing/unit.ts';
import { toBytes } from '../fs/fs.ts';
import { readMedia } from './read.ts';

test.each([
  ['red.jpg', { taken: Date.parse('2021-06-01T03:00:00Z'), zone: 9 * 3_600_000, width: 64, height: 48, rating: 5 }],
  ['blue.jpg', { taken: Date.parse('2021-06-01T08:00:00.250Z'), zone: 0, width: 480, height: 640, rating: 2 }],
  ['green.png', { width: 32, height: 32 }],
  ['alpha.mp3', { album: 'Dawn', track: 10, duration: expect.closeTo(3, 0) }],
  ['beta.flac', { album: 'Dawn', track: 2, duration: 1, rating: 4 }],
  ['gamma.opus', { album: 'Dawn', track: 1, disc: 2, duration: expect.closeTo(2, 1) }],
  ['clip.webm', { width: 96, height: 64, duration: 4 }],
  ['film.mp4', { width: 128, height: 64, duration: 5, taken: Date.parse('2020-01-02T03:04:05Z') }],
])('%s is read, also under a name that is not UTF-8', async (name, media) => {
  expect(await readMedia(join('fixtures/media', name))).toEqual(media);
  const path = join(folderWith([]), `${allowsInvalidUtf8 ? '\udce9' : 'é'}${name}`);
  fs.copyFileSync(join('fixtures/media', name), toBytes(path));
  expect(await readMedia(path)).toEqual(media);
});

test.each([
  ['taken', 'asc', ['film.mp4', 'red.jpg', 'blue.jpg']],
  ['resolution', 'desc', ['blue.jpg', 'film.mp4', 'clip.webm', 'red.jpg', 'green.png']],
  ['duration', 'asc', ['beta.flac', 'gamma.opus', 'alpha.mp3', 'clip.webm', 'film.mp4']],
  ['album', 'desc', ['alpha.mp3', 'beta.flac', 'gamma.opus']],
  ['track', 'asc', ['beta.flac', 'alpha.mp3', 'gamma.opus']],
  ['rating', 'desc', ['red.jpg', 'beta.flac', 'blue.jpg']],
])('sorting by %s puts files without that value last, by name', async (key, direction, leading) => {
  const folder = folderWith({ ...mediaSamples(), 'a.txt': '', 'broken.jpg': 'no picture', 'empty.mp3': '' });
  const rest = (await namesIn(folder)).filter((name) => !leading.includes(name));
  expect(await namesIn(folder, { keys: [{ key, direction }] })).toEqual([...leading, ...rest]);
});

test('a truncated or corrupted file gives only strings and finite numbers', async () => {
  const folder = folderWith([]);
  const samples = Object.entries(mediaSamples());
  const property = fc.asyncProperty(
    fc.constantFrom(...samples),
    fc.nat(),
    fc.nat(),
    async ([name, bytes], cut, offset) => {
      const damaged = Buffer.from(bytes.subarray(0, cut % 2 ? cut % bytes.length : undefined));
      fs.writeFileSync(
        join(folder, name),
        damaged.fill(0xff, Math.min(offset % 400, damaged.length), Math.min((offset % 400) + 4, damaged.length)),
      );
      const values = Object.values(await readMedia(join(folder, name)));
      expect(values.filter((value) => typeof value !== 'string' && !Number.isFinite(value))).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 8, numRuns: 300 });
});

test('the command line sorts by media tags without warnings about damaged files', () => {
  const folder = folderWith({ ...mediaSamples(), 'cut.mp4': Buffer.alloc(300, 0xff), 'cut.jpg': 'x' });
  const { stdout, stderr } = spawnSync(
    process.execPath,
    ['out/library/cli.mjs', 'ls', folder, '--sort', 'taken,track', '--limit', '4'],
    { encoding: 'utf8' },
  );
  expect(stdout).toBe('film.mp4\nred.jpg\nblue.jpg\nbeta.flac\n');
  expect(stderr).toBe('');
});

test.runIf(hasPipes)('a pipe named like a picture does not block the reader', async () => {
  const path = join(folderWith([]), 'pipe.jpg');
  execFileSync('mkfifo', [path]);
  expect(await readMedia(path)).toEqual({});
});
