import fs from 'node:fs';
import { expect, test } from 'vitest';
import { toBytes } from '../../../disk/fs/fs.ts';
import { takesStrayBytes, tellsCase } from '../../../testing/abilities.ts';
import { fill, pagesText } from '../../../testing/folders.ts';
import { contentsOf, folderRef, itemRef } from '../../../testing/jobs.ts';
import { jobsOn, messagesOf, namesIn } from '../../../testing/unit.ts';

test('renames change case and swap names, keep places, and never replace', async () => {
  const items = { a: '1', b: '2', c: '3', 'pages.yaml': 'order:\n  - b # two\n  - a\n' };
  const { folder, jobs, at } = jobsOn(items);
  expect(messagesOf(await jobs.rename({ [at('a')]: 'b' }))).toEqual(['“a” was not renamed: “b” already exists']);
  expect(messagesOf(await jobs.rename({ [at('a')]: '../a' }))).toEqual([expect.stringContaining('cannot hold “/”')]);
  await jobs.rename({ [at('a')]: 'A' });
  await jobs.rename({ [at('A')]: 'b', [at('b')]: 'A' });
  expect(contentsOf(folder)).toEqual({ A: '2', b: '1', c: '3', 'pages.yaml': 'order:\n  - A # two\n  - b\n  - c\n' });
  await jobs.undo(folder);
  await jobs.undo(folder);
  expect(contentsOf(folder)).toEqual(items);
});

test.runIf(takesStrayBytes && tellsCase)(
  'undoing a change of case replaces nothing, though the name is not UTF-8',
  async () => {
    const { folder, jobs, at } = jobsOn([]);
    const [lower, upper] = [at('caf\udce9'), at('CAF\udce9')];
    fs.writeFileSync(toBytes(lower), 'first');
    await jobs.rename({ [lower]: 'CAF\udce9' });
    fs.writeFileSync(toBytes(lower), 'second');
    expect(messagesOf(await jobs.undo(folder))).toEqual([expect.stringContaining('already exists')]);
    expect([upper, lower].map((path) => fs.readFileSync(toBytes(path), 'utf8'))).toEqual(['first', 'second']);
    expect(fs.readdirSync(folder)).toHaveLength(2);
  },
);

test('a renumbering keeps the order and the playlists right, and is one step', async () => {
  const items = {
    '1.mp3': 'a',
    '2.mp3': 'b',
    '3.mp3': 'c',
    'mix.m3u': '3.mp3\n1.mp3\n',
    'pages.yaml': 'order: [3, 1, 2, mix]\n',
  };
  const { folder, jobs, at } = jobsOn(items);
  await jobs.rename(
    { [at('3.mp3')]: '1.mp3', [at('1.mp3')]: '2.mp3', [at('2.mp3')]: '3.mp3' },
    { updatesPlaylists: true },
  );
  expect(contentsOf(folder)).toMatchObject({ '1.mp3': 'c', '2.mp3': 'a', '3.mp3': 'b', 'mix.m3u': '1.mp3\n2.mp3\n' });
  expect(await namesIn(folder)).toEqual(['1.mp3', '2.mp3', '3.mp3', 'mix.m3u']);
  await jobs.undo(folder);
  expect(contentsOf(folder)).toEqual(items);
});

test('numbers stay where their order cannot be saved, or the job is cancelled', async () => {
  const { folder, jobs, at } = jobsOn({ '01_tea': '', '02_art': '', '10_map': '', 'pages.yaml': 'title: x' });
  const strip = () =>
    jobs.rename({ [at('01_tea')]: 'tea', [at('02_art')]: 'art', [at('10_map')]: 'map' }, { savesOrder: true });
  expect(messagesOf(await strip())).toEqual([expect.stringContaining('The order was not saved')]);
  fs.unlinkSync(at('pages.yaml'));
  jobs.isCancelled = () => fs.existsSync(at('art'));
  expect([(await strip()).state, fs.readdirSync(folder)]).toEqual(['cancelled', ['01_tea', '02_art', '10_map']]);
  jobs.isCancelled = () => false;
  await strip();
  expect(pagesText(folder)).toBe('order:\n  - tea\n  - art\n  - map\n');
});

test('playlists follow renames in the folders below them, also through an undo after an edit', async () => {
  const list = (...paths) => paths.map((path) => `${path}\n`).join('');
  const { folder, jobs, at } = jobsOn({ 'a/CD1/tea.mp3': '', 'a/CD2/tea.mp3': '', 'a/own.m3u': list('CD1\\tea.mp3') });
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

test('an undo of the rest parts no photo from a sidecar that cannot get its name back', async () => {
  const { folder, jobs, at } = jobsOn(['dune.jpg', 'dune.xmp', 'tea.md']);
  await jobs.rename({ [at('dune.jpg')]: '1_dune.jpg', [at('dune.xmp')]: '1_dune.xmp', [at('tea.md')]: '2_tea.md' });
  fill(folder, ['dune.xmp']);
  jobs.answer = () => ({ choice: 'proceed' });
  await jobs.undo(folder);
  expect(await namesIn(folder)).toEqual(['1_dune.jpg', '1_dune.xmp', 'dune.xmp', 'tea.md']);
});

test('nor does it give a photo another’s sidecar, where the numbers have shifted', async () => {
  const { folder, jobs, at } = jobsOn({ '1.jpg': 'A', '1.xmp': 'a', '2.jpg': 'B', '2.xmp': 'b', '3.jpg': 'C' });
  const shifted = fs.readdirSync(folder).map((name) => [at(name), name.replace(/\d/, (n) => `${Number(n) + 1}`)]);
  await jobs.rename(Object.fromEntries(shifted));
  fs.rmSync(at('2.xmp'));
  jobs.answer = () => ({ choice: 'proceed' });
  expect([(await jobs.undo(folder)).state, contentsOf(folder)]).toEqual([
    'failed',
    { '2.jpg': 'A', '3.jpg': 'B', '3.xmp': 'b', '4.jpg': 'C' },
  ]);
});

test('a cancel takes back the numbering of every folder', async () => {
  const items = { 'a/x': '', 'a/pages.yaml': 'order: [x]', 'b/y': '', 'b/z': '' };
  const { folder, jobs, at } = jobsOn(items);
  jobs.isCancelled = () => fs.existsSync(at('b/1_y'));
  const { state } = await jobs.rename({ [at('a/x')]: '1_x', [at('b/y')]: '1_y', [at('b/z')]: '2_z' });
  expect([state, contentsOf(folder)]).toEqual(['cancelled', items]);
});
