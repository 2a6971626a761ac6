import fs from 'node:fs';
import { expect, test } from 'vitest';
import { toBytes } from '../../../disk/fs/fs.ts';
import { allowsInvalidUtf8, isDriveCaseSensitive } from '../../../testing/abilities.ts';
import { fill, pagesText } from '../../../testing/folders.ts';
import { contentsOf, folderRef, itemRef } from '../../../testing/jobs.ts';
import { failureTextsOf, namesIn, setUpJobs } from '../../../testing/unit.ts';

const ABC = { a: '1', b: '2', c: '3', 'pages.yaml': 'order:\n  - b # two\n  - a\n' };

test('a rename never replaces another item', async () => {
  const { folder, jobs, at } = setUpJobs(ABC);
  expect(failureTextsOf(await jobs.rename({ [at('a')]: 'b' }))).toEqual([
    'Cannot rename “a”. An item named “b” already exists.',
  ]);
  expect(contentsOf(folder)).toEqual(ABC);
});

test('a new name cannot contain a slash', async () => {
  const { folder, jobs, at } = setUpJobs(ABC);
  expect(failureTextsOf(await jobs.rename({ [at('a')]: '../a' }))).toEqual([
    expect.stringContaining('cannot contain “/”'),
  ]);
  expect(contentsOf(folder)).toEqual(ABC);
});

test('items keep their positions through a change of letter case, a swap of names, and the undo of both', async () => {
  const { folder, jobs, at } = setUpJobs(ABC);
  await jobs.rename({ [at('a')]: 'A' });
  await jobs.rename({ [at('A')]: 'b', [at('b')]: 'A' });
  expect(contentsOf(folder)).toEqual({ A: '2', b: '1', c: '3', 'pages.yaml': 'order:\n  - A # two\n  - b\n  - c\n' });
  await jobs.undo(folder);
  await jobs.undo(folder);
  expect(contentsOf(folder)).toEqual(ABC);
});

test.runIf(allowsInvalidUtf8 && isDriveCaseSensitive)(
  'Undo of a change of letter case replaces nothing, even if the name is not UTF-8',
  async () => {
    const { folder, jobs, at } = setUpJobs([]);
    const lower = at('caf\udce9');
    const upper = at('CAF\udce9');
    fs.writeFileSync(toBytes(lower), 'first');
    await jobs.rename({ [lower]: 'CAF\udce9' });
    fs.writeFileSync(toBytes(lower), 'second');
    expect(failureTextsOf(await jobs.undo(folder))).toEqual([expect.stringContaining('already exists')]);
    expect(fs.readFileSync(toBytes(upper), 'utf8')).toBe('first');
    expect(fs.readFileSync(toBytes(lower), 'utf8')).toBe('second');
    expect(fs.readdirSync(folder)).toHaveLength(2);
  },
);

test('a renumbering updates the order and the playlists, and one Undo reverses all of it', async () => {
  const items = {
    '1.mp3': 'a',
    '2.mp3': 'b',
    '3.mp3': 'c',
    'mix.m3u': '3.mp3\n1.mp3\n',
    'pages.yaml': 'order: [3, 1, 2, mix]\n',
  };
  const { folder, jobs, at } = setUpJobs(items);
  await jobs.rename(
    { [at('3.mp3')]: '1.mp3', [at('1.mp3')]: '2.mp3', [at('2.mp3')]: '3.mp3' },
    { updatesPlaylists: true },
  );
  expect(contentsOf(folder)).toMatchObject({ '1.mp3': 'c', '2.mp3': 'a', '3.mp3': 'b', 'mix.m3u': '1.mp3\n2.mp3\n' });
  expect(await namesIn(folder)).toEqual(['1.mp3', '2.mp3', '3.mp3', 'mix.m3u']);
  await jobs.undo(folder);
  expect(contentsOf(folder)).toEqual(items);
});

function numberedItems() {
  const setup = setUpJobs(['01_tea', '02_art', '10_map']);
  const { jobs, at } = setup;
  const removeNumbers = () =>
    jobs.rename({ [at('01_tea')]: 'tea', [at('02_art')]: 'art', [at('10_map')]: 'map' }, { savesOrder: true });
  return { ...setup, removeNumbers };
}

test('removing numbers saves their order in pages.yaml', async () => {
  const { folder, removeNumbers } = numberedItems();
  await removeNumbers();
  expect(pagesText(folder)).toBe('order:\n  - tea\n  - art\n  - map\n');
});

test('numbers are not removed if their order cannot be saved', async () => {
  const { folder, removeNumbers } = numberedItems();
  fill(folder, { 'pages.yaml': 'title: x' });
  expect(failureTextsOf(await removeNumbers())).toEqual([expect.stringContaining('The order was not saved')]);
  expect(fs.readdirSync(folder)).toEqual(['01_tea', '02_art', '10_map', 'pages.yaml']);
});

test('Cancel puts back the numbers that were already removed', async () => {
  const { folder, jobs, at, removeNumbers } = numberedItems();
  jobs.isCancelled = () => fs.existsSync(at('art'));
  expect((await removeNumbers()).state).toBe('cancelled');
  expect(fs.readdirSync(folder)).toEqual(['01_tea', '02_art', '10_map']);
});

test('playlists follow renames in subfolders, and Undo keeps a line that was added later', async () => {
  const list = (...paths) => paths.map((path) => `${path}\n`).join('');
  const { folder, jobs, at } = setUpJobs({
    'a/CD1/tea.mp3': '',
    'a/CD2/tea.mp3': '',
    'a/own.m3u': list('CD1\\tea.mp3'),
  });
  fill(folder, { 'all.m3u': list('a/CD1/tea.mp3', './a/CD2/tea.mp3', at('a/CD1/tea.mp3'), '/a/CD1/tea.mp3') });
  const start = contentsOf(folder);
  const names = { [at('a/CD1')]: '1_CD1', [at('a/CD1/tea.mp3')]: '1_tea.mp3', [at('a/CD2/tea.mp3')]: '2_tea.mp3' };
  const request = {
    kind: 'rename',
    items: Object.keys(names).map(itemRef),
    options: { names, updatesPlaylists: true },
  };
  await jobs.queue.submit(request, { folder: folderRef(folder) }).ended;
  expect(contentsOf(folder)).toMatchObject({
    'all.m3u': list('a/1_CD1/1_tea.mp3', './a/CD2/2_tea.mp3', at('a/1_CD1/1_tea.mp3'), '/a/CD1/tea.mp3'),
    'a/own.m3u': list('1_CD1\\1_tea.mp3'),
  });
  fs.appendFileSync(at('all.m3u'), 'more.mp3\n');
  await jobs.undo(folder);
  expect(contentsOf(folder)).toEqual({ ...start, 'all.m3u': `${start['all.m3u']}more.mp3\n` });
});

test('a partial Undo does not rename a photo whose sidecar cannot get its old name back', async () => {
  const { folder, jobs, at } = setUpJobs(['dune.jpg', 'dune.xmp', 'tea.md']);
  await jobs.rename({ [at('dune.jpg')]: '1_dune.jpg', [at('dune.xmp')]: '1_dune.xmp', [at('tea.md')]: '2_tea.md' });
  fill(folder, ['dune.xmp']);
  jobs.answer = () => ({ choice: 'proceed' });
  await jobs.undo(folder);
  expect(await namesIn(folder)).toEqual(['1_dune.jpg', '1_dune.xmp', 'dune.xmp', 'tea.md']);
});

test('Undo of shifted numbers never gives a photo the sidecar of another photo', async () => {
  const { folder, jobs, at } = setUpJobs({ '1.jpg': 'A', '1.xmp': 'a', '2.jpg': 'B', '2.xmp': 'b', '3.jpg': 'C' });
  const shifted = fs.readdirSync(folder).map((name) => [at(name), name.replace(/\d/, (n) => `${Number(n) + 1}`)]);
  await jobs.rename(Object.fromEntries(shifted));
  fs.rmSync(at('2.xmp'));
  jobs.answer = () => ({ choice: 'proceed' });
  expect((await jobs.undo(folder)).state).toBe('failed');
  expect(contentsOf(folder)).toEqual({ '2.jpg': 'A', '3.jpg': 'B', '3.xmp': 'b', '4.jpg': 'C' });
});

test('Cancel rolls back the numbering in every folder', async () => {
  const items = { 'a/x': '', 'a/pages.yaml': 'order: [x]', 'b/y': '', 'b/z': '' };
  const { folder, jobs, at } = setUpJobs(items);
  jobs.isCancelled = () => fs.existsSync(at('b/1_y'));
  const { state } = await jobs.rename({ [at('a/x')]: '1_x', [at('b/y')]: '1_y', [at('b/z')]: '2_z' });
  expect(state).toBe('cancelled');
  expect(contentsOf(folder)).toEqual(items);
});
