import fs from 'node:fs';
import { expect, test } from 'vitest';
import { toBytes } from '../disk/fs.ts';
import { takesStrayBytes, tellsCase } from '../testing/abilities.ts';
import { pagesText } from '../testing/folders.ts';
import { contentsOf } from '../testing/jobs.ts';
import { jobsOn, messagesOf, namesIn } from '../testing/unit.ts';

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
