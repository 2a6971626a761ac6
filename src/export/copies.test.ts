import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { exportDir } from '../library/index.ts';
import { allowsSpecialCharacters, hasLinks, hasPipes } from '../testing/abilities.ts';
import { fill } from '../testing/folders.ts';
import { contentsOf } from '../testing/jobs.ts';
import { program } from '../testing/programs.ts';
import { folderWith, setUpJobs } from '../testing/unit.ts';

const COURSE = {
  'c/welcome.mp4': 'w',
  'c/welcome.en.srt': 's',
  'c/part/2_art.md': 'a',
  'c/part/1_tea.md': 't',
  'c/part/pages.yaml': 'order: [2_art, 1_tea]',
  'c/end.pdf': 'e',
  'c/.hidden': '',
  'c/Thumbs.db': '',
  'c/pages.yaml': 'order: [welcome, part, end]',
};

test.each([
  [{}, { '01_welcome.en.srt': 's', '01_welcome.mp4': 'w', '02_end.pdf': 'e' }, ['part']],
  [
    { recursive: true },
    {
      '01_welcome.en.srt': 's',
      '01_welcome.mp4': 'w',
      '02_part/01_art.md': 'a',
      '02_part/02_tea.md': 't',
      '03_end.pdf': 'e',
    },
    [],
  ],
  [
    { recursive: true, flat: true, pattern: '{n} - {name}', only: ['*.md', 'end.*'] },
    { '01 - art.md': 'a', '02 - tea.md': 't', '03 - end.pdf': 'e' },
    [],
  ],
])('copies are numbered in the saved order with the options %j', async (options, expected, leftOut) => {
  const { at } = setUpJobs(COURSE);
  const before = contentsOf(at('c'));
  const result = await exportDir(at('c'), {}, { as: 'copies', to: at('out'), ...options });
  expect(contentsOf(at('out'))).toEqual(expected);
  expect(result.leftOut.map(({ path }) => path)).toEqual(leftOut);
  expect(contentsOf(at('c'))).toEqual(before);
});

test('files with the same name in different folders get different numbers in a flat export', async () => {
  const { at } = setUpJobs({ 'c/CD1/x.mp3': '1', 'c/CD2/x.mp3': '2' });
  await exportDir(at('c'), {}, { as: 'copies', to: at('out'), recursive: true, flat: true });
  expect(contentsOf(at('out'))).toEqual({ '01_x.mp3': '1', '02_x.mp3': '2' });
});

test('a flat export leaves out the playlist of a subfolder', async () => {
  const { at } = setUpJobs({ 'c/CD/x.mp3': 'x', 'c/CD/all.m3u': 'x.mp3\n' });
  const { leftOut } = await exportDir(at('c'), {}, { as: 'copies', to: at('out'), recursive: true, flat: true });
  expect(leftOut.map(({ path }) => path)).toEqual(['CD/all.m3u']);
  expect(contentsOf(at('out'))).toEqual({ '01_x.mp3': 'x' });
});

test('the copy of a playlist uses the numbered names of its tracks', async () => {
  const { at } = setUpJobs({ 'c/x.mp3': 'x', 'c/all.m3u': 'x.mp3\n' });
  await exportDir(at('c'), {}, { as: 'copies', to: at('out') });
  expect(contentsOf(at('out'))).toEqual({ '01_x.mp3': 'x', 'all.m3u': '01_x.mp3\n' });
});

test.runIf(hasLinks)('a link is copied as the file that it points to', async () => {
  const { at } = setUpJobs({ 'c/': '', real: 'r' });
  fs.symlinkSync('../real', at('c/link'));
  await exportDir(at('c'), {}, { as: 'copies', to: at('out') });
  expect(contentsOf(at('out'))).toEqual({ '01_link': 'r' });
});

test.runIf(hasLinks && hasPipes)('a broken link and a pipe are left out, and leave no gap in the numbers', async () => {
  const { at } = setUpJobs({ 'c/d': 'd' });
  fs.symlinkSync('gone', at('c/a'));
  spawnSync('mkfifo', [at('c/b')]);
  const { leftOut } = await exportDir(at('c'), {}, { as: 'copies', to: at('out') });
  expect(contentsOf(at('out'))).toEqual({ '01_d': 'd' });
  expect(leftOut).toEqual([
    { path: 'a', reason: 'it is a link to something that does not exist' },
    { path: 'b', reason: 'it is not a regular file' },
  ]);
});

test.each([
  ['copies', 'c', 'contains the items that you are exporting'],
  ['copies', '', 'contains the items that you are exporting'],
  ['copies', 'c/part', 'one of the folders that you are exporting'],
  ...(hasLinks
    ? [
        ['text', 'real.md', 'is a link to a file that this export would replace'],
        ['copies', 'album', 'is a link to a file that this export would replace'],
      ]
    : []),
])('even with force, an export as %s refuses the target %j, which holds a source', async (as, to, cause) => {
  const { folder, at } = setUpJobs({
    'c/part/01_intro.md': 'i',
    'c/part/02_body.md': 'b',
    'c/intro.md': 'z',
    'real.md': 'r',
    'album/02_a': 'a',
  });
  if (hasLinks) fs.symlinkSync('../album/02_a', at('c/a'));
  if (hasLinks) fs.symlinkSync('../real.md', at('c/link.md'));
  const before = contentsOf(folder);
  await expect(exportDir(at('c'), {}, { as, to: at(to), recursive: true, force: true })).rejects.toThrow(cause);
  expect(contentsOf(folder)).toEqual(before);
});

test.each([
  ['a.cr2 b.cr2 b.jpg a.jpg a.xmp', '01_b.cr2 01_b.jpg 02_a.cr2 02_a.jpg 02_a.xmp'],
  ['a.png b.jpg b.mov a.jpg', '01_a.png 02_b.jpg 02_b.mov 03_a.jpg'],
])('companion files keep the order %s', async (order, expected) => {
  const { at } = setUpJobs({ 'c/pages.yaml': `order: [${order.replaceAll(' ', ', ')}]` });
  fill(at('c'), order.split(' '));
  await exportDir(at('c'), {}, { as: 'copies', to: at('out') });
  expect(fs.readdirSync(at('out')).join(' ')).toBe(expected);
});

test.each([
  ['copies', 'new'],
  ['copies', 'empty'],
  ['copies', 'full'],
  ['zip', 'new'],
  ['zip', 'file'],
  ['text', 'file'],
])('a cancelled export as %s to the target “%s” changes nothing', async (as, target) => {
  const { folder, at, trashed } = setUpJobs({
    'c/a.txt': 'a',
    'c/in/b.txt': 'b',
    'c/z.txt': 'z',
    'empty/': '',
    'full/01_a.txt': 'old',
    file: 'old',
  });
  const before = contentsOf(folder, { folders: true });
  const stop = new AbortController();
  const onProgress = ({ done }) => done === 2 && stop.abort();
  const exported = exportDir(
    at('c'),
    {},
    { as, to: at(target), recursive: true, force: true, signal: stop.signal, onProgress },
  );
  await expect(exported).rejects.toMatchObject({ name: 'AbortError' });
  expect(contentsOf(folder, { folders: true })).toEqual(before);
  expect(trashed()).toEqual({});
});

test.runIf(allowsSpecialCharacters)(
  'on FAT, the directory entries are in order and have valid names',
  async (context) => {
    const mkfs = program(context, 'mkfs.vfat');
    const mdir = program(context, 'mdir');
    const names = [
      'zebra with a long, long name.mp3',
      'b.mp3',
      'what? a: b.mp3',
      'm.mp3',
      'Another rather long name.mp3',
    ];
    const folder = fill(folderWith(['stick/']), Object.fromEntries(names.map((name) => [`c/${name}`, name])));
    const image = join(folder, 'image');
    const stick = join(folder, 'stick');
    fill(folder, { 'c/pages.yaml': `order: ${JSON.stringify(names)}` });
    mkfs('-C', image, '8192');
    context.skip(
      spawnSync('fusefat', ['-o', 'rw+', image, stick], { stdio: 'ignore' }).status !== 0,
      'it needs fusefat, and the right to mount',
    );
    const unmount = () => {
      spawnSync('umount', [stick]);
    };
    onTestFinished(unmount);
    await exportDir(join(folder, 'c'), {}, { as: 'copies', to: stick });
    unmount();
    const expected = names.map((name, index) => `::/0${index + 1}_${name.replace(/[?:]/g, '_')}`);
    await expect
      .poll(() =>
        String(mdir('-b', '-i', image, '::'))
          .trim()
          .split('\n'),
      )
      .toEqual(expected);
  },
);

describe.runIf(allowsSpecialCharacters)('archives', () => {
  const LARGE_FILE = Buffer.alloc(3e6, 'text ');
  const ITEMS = { ...COURSE, 'c/part/é: x?.jpg': LARGE_FILE, 'c/z.png': '', 'c/zz.txt': LARGE_FILE };
  const namesIn = (unzip, path) => String(unzip('-Z1', path)).trim().split('\n');

  test('a zip has portable numbered names in order, and does not include its own earlier version', async (context) => {
    const unzip = program(context, 'unzip');
    const { at } = setUpJobs(ITEMS);
    await exportDir(at('c'), {}, { as: 'zip', to: at('c/c.zip'), recursive: true });
    await exportDir(at('c'), {}, { as: 'zip', to: at('c/c.zip'), recursive: true, force: true });
    expect(namesIn(unzip, at('c/c.zip'))).toEqual([
      '01_welcome.en.srt',
      '01_welcome.mp4',
      '02_part/',
      '02_part/01_art.md',
      '02_part/02_tea.md',
      '02_part/03_é_ x_.jpg',
      '03_end.pdf',
      '04_z.png',
      '05_zz.txt',
    ]);
  });

  test('unzip reads the files of a zip back unchanged', async (context) => {
    const unzip = program(context, 'unzip');
    const { at } = setUpJobs(ITEMS);
    await exportDir(at('c'), {}, { as: 'zip', to: at('c.zip'), recursive: true });
    expect(String(unzip('-tq', at('c.zip')))).toContain('No errors');
    expect(unzip('-p', at('c.zip'), '05_zz.txt').equals(LARGE_FILE)).toBe(true);
  });

  test('a zip named .cbz has only the pictures, without folders', async (context) => {
    const unzip = program(context, 'unzip');
    const { at } = setUpJobs(ITEMS);
    const { leftOut } = await exportDir(at('c'), {}, { as: 'zip', to: at('c.cbz'), recursive: true });
    expect(namesIn(unzip, at('c.cbz'))).toEqual(['01_é_ x_.jpg', '02_z.png']);
    expect(leftOut).toHaveLength(6);
  });
});
