import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { exportDir } from '../library/index.ts';
import { hasLinks, hasPipes, takesOddNames } from '../testing/abilities.ts';
import { fill } from '../testing/folders.ts';
import { contentsOf } from '../testing/jobs.ts';
import { program } from '../testing/programs.ts';
import { folderWith, jobsOn } from '../testing/unit.ts';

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
])('copies with %j', async (options, expected, leftOut) => {
  const { at } = jobsOn(COURSE);
  const before = contentsOf(at('c'));
  const result = await exportDir(at('c'), {}, { as: 'copies', to: at('out'), ...options });
  expect([contentsOf(at('out')), result.leftOut.map(({ path }) => path), contentsOf(at('c'))]).toEqual([
    expected,
    leftOut,
    before,
  ]);
});

test('equal names of several folders are no companions, and a playlist gets the new names', async () => {
  const { at } = jobsOn({ 'c/CD1/x.mp3': '1', 'c/CD2/x.mp3': '2', 'c/CD2/all.m3u': 'x.mp3\n' });
  const { leftOut } = await exportDir(at('c'), {}, { as: 'copies', to: at('flat'), recursive: true, flat: true });
  expect([contentsOf(at('flat')), leftOut[0].path]).toEqual([{ '01_x.mp3': '1', '02_x.mp3': '2' }, 'CD2/all.m3u']);
  await exportDir(at('c/CD2'), {}, { as: 'copies', to: at('one') });
  expect(contentsOf(at('one'))).toEqual({ '01_x.mp3': '2', 'all.m3u': '01_x.mp3\n' });
});

test.runIf(hasLinks && hasPipes)('a link is copied as its file, and what is no file takes no number', async () => {
  const { at } = jobsOn({ 'c/d': 'd', real: 'r' });
  fs.symlinkSync('../real', at('c/c'));
  fs.symlinkSync('gone', at('c/a'));
  spawnSync('mkfifo', [at('c/b')]);
  const { leftOut } = await exportDir(at('c'), {}, { as: 'copies', to: at('out') });
  expect([contentsOf(at('out')), leftOut.map(({ path }) => path)]).toEqual([{ '01_c': 'r', '02_d': 'd' }, ['a', 'b']]);
});

test.each([
  ['copies', 'c', 'holds what is exported'],
  ['copies', '', 'holds what is exported'],
  ['copies', 'c/part', 'part of what is exported'],
  ...(hasLinks
    ? [
        ['text', 'real.md', 'is a link to it'],
        ['copies', 'album', 'is a link to it'],
      ]
    : []),
])('%s cannot be forced over the source %j', async (as, to, cause) => {
  const { folder, at } = jobsOn({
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
])('companions do not upset the order %s', async (order, expected) => {
  const { at } = jobsOn({ 'c/pages.yaml': `order: [${order.replaceAll(' ', ', ')}]` });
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
])('a cancelled export of %s to what is %s leaves everything as it was', async (as, target) => {
  const { folder, at, trashed } = jobsOn({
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
  expect([contentsOf(folder, { folders: true }), trashed()]).toEqual([before, {}]);
});

test.runIf(takesOddNames)('on FAT, the directory entries are in order, under names that it takes', async (context) => {
  const [mkfs, mdir] = ['mkfs.vfat', 'mdir'].map((name) => program(context, name));
  const names = [
    'zebra with a long, long name.mp3',
    'b.mp3',
    'what? a: b.mp3',
    'm.mp3',
    'Another rather long name.mp3',
  ];
  const folder = fill(folderWith(['stick/']), Object.fromEntries(names.map((name) => [`c/${name}`, name])));
  const [image, stick] = ['image', 'stick'].map((name) => join(folder, name));
  fill(folder, { 'c/pages.yaml': `order: ${JSON.stringify(names)}` });
  mkfs('-C', image, '8192');
  context.skip(
    spawnSync('fusefat', ['-o', 'rw+', image, stick], { stdio: 'ignore' }).status !== 0,
    'it needs fusefat, and the right to mount',
  );
  const unmount = () => spawnSync('umount', [stick]);
  onTestFinished(() => void unmount());
  await exportDir(join(folder, 'c'), {}, { as: 'copies', to: stick });
  unmount();
  const expected = names.map((name, at) => `::/0${at + 1}_${name.replace(/[?:]/g, '_')}`);
  await expect
    .poll(() =>
      String(mdir('-b', '-i', image, '::'))
        .trim()
        .split('\n'),
    )
    .toEqual(expected);
});

test.runIf(takesOddNames)(
  'a zip has the copies’ names in order, and a comic book the pictures alone',
  async (context) => {
    const unzip = program(context, 'unzip');
    const big = Buffer.alloc(3e6, 'text ');
    const { at } = jobsOn({ ...COURSE, 'c/part/é: x?.jpg': big, 'c/z.png': '', 'c/zz.txt': big });
    const namesIn = (path) => String(unzip('-Z1', path)).trim().split('\n');
    await exportDir(at('c'), {}, { as: 'zip', to: at('c/c.zip'), recursive: true });
    await exportDir(at('c'), {}, { as: 'zip', to: at('c/c.zip'), recursive: true, force: true });
    expect(namesIn(at('c/c.zip'))).toEqual([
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
    expect(String(unzip('-tq', at('c/c.zip')))).toContain('No errors');
    expect(unzip('-p', at('c/c.zip'), '05_zz.txt').equals(big)).toBe(true);
    const { leftOut } = await exportDir(at('c'), {}, { as: 'zip', to: at('c.cbz'), recursive: true });
    expect([namesIn(at('c.cbz')), leftOut.length]).toEqual([['01_é_ x_.jpg', '02_z.png'], 7]);
  },
);
