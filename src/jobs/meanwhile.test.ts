// What the user and other programs do while a job runs, or before it is tried again or undone.

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { versionsOf } from '../disk/order/order-versions.ts';
import { hasIdentities, hasModes, hasPipes } from '../testing/abilities.ts';
import { crashingAt } from '../testing/crashes.ts';
import { fill } from '../testing/folders.ts';
import { contentsOf } from '../testing/jobs.ts';
import { jobsOn, messagesOf, namesIn } from '../testing/unit.ts';

const PASTE = {
  tea: '',
  'map/x': '',
  art: '',
  'to/z': '',
  'to/y': '',
  'to/m': '',
  'to/pages.yaml': 'order: [z, y, m]',
};
const PASTED = ['tea', 'map', 'art'];

test.each([
  ['tea', ['tea', 'z', 'map', 'art', 'y', 'm']],
  ['m', ['m', 'z', 'tea', 'map', 'art', 'y']],
])(
  '%s, dragged to the top during a paste, stays there, and the rest land where they were meant to',
  async (name, order) => {
    const { jobs, at } = jobsOn(PASTE);
    // A name that is taken half-way makes the paste ask, and so wait.
    jobs.isCancelled = () =>
      void (fs.existsSync(at('to/tea')) && !fs.existsSync(at('to/map')) && fill(at('to'), ['map/']));
    jobs.answer = async () => {
      await jobs.run('reorder', [at(`to/${name}`)], [at('to'), { at: { first: true } }]);
      return { choice: 'replace' };
    };
    expect(
      messagesOf(await jobs.run('copy', PASTED.map(at), [at('to'), { at: { after: 'z' }, isAimed: true }])),
    ).toEqual([]);
    expect(await namesIn(at('to'))).toEqual(order);
  },
);

test.runIf(hasPipes).each(PASTED)('a paste whose %s failed is in its order after Retry', async (name) => {
  const { jobs, at } = jobsOn(PASTE);
  fs.rmSync(at(name), { recursive: true });
  fill(at(name), ['x']);
  execFileSync('mkfifo', [at(`${name}/pipe`)]);
  const { id } = await jobs.run('copy', PASTED.map(at), [at('to'), { at: { after: 'z' } }]);
  const again = await jobs.queue.retry(id).ended;
  fs.rmSync(at(`${name}/pipe`));
  await jobs.queue.retry(again.id).ended;
  expect(await namesIn(at('to'))).toEqual(['z', ...PASTED, 'y', 'm']);
});

test.runIf(hasPipes)('a merge that is tried again asks nothing twice, and copies nothing twice', async () => {
  const { jobs, at } = jobsOn({ 'd/a': 'new', 'd/b': '', 'to/d/a': 'old' });
  execFileSync('mkfifo', [at('d/c')]);
  const answers = [{ choice: 'merge' }, { choice: 'keepBoth' }];
  jobs.answer = () => answers.shift();
  const { id } = await jobs.run('copy', [at('d')], at('to'));
  fs.rmSync(at('d/c'));
  fill(at('d'), ['c']);
  expect((await jobs.queue.retry(id).ended).state).toBe('done');
  expect(contentsOf(at('to/d'))).toEqual({ a: 'old', 'a (2)': 'new', b: '', c: '' });
});

test.each([
  [false, ['z', 'y', 'm']],
  [true, ['y', 'm', 'z']],
])('an item that replaces another takes its place, unless it was aimed at one: %s', async (isAimed, order) => {
  const { jobs, at } = jobsOn({ ...PASTE, z: 'new' });
  jobs.answer = () => ({ choice: 'replace' });
  await jobs.run('copy', [at('z')], [at('to'), { at: { after: 'm' }, isAimed }]);
  expect(await namesIn(at('to'))).toEqual(order);
});

test('a job that waits does not hold up a reordering', async () => {
  const { jobs, at } = jobsOn({ ...PASTE, 'to/art': '' });
  let waiting: ReturnType<typeof jobs.rename>;
  jobs.answer = async () => {
    waiting = jobs.rename({ [at('to/art')]: 'zoo' });
    await jobs.run('reorder', [at('to/m')], [at('to'), { at: { first: true } }]);
    return { choice: 'skip' };
  };
  await jobs.run('copy', [at('art')], at('to'));
  await waiting;
  expect(await namesIn(at('to'))).toEqual(['m', 'z', 'y', 'zoo']);
});

test('an earlier order places the items that were renamed since, and can take the place of a broken file', async () => {
  const { folder, jobs, at } = jobsOn({
    'art.md': '',
    'tea.md': '',
    k: '',
    'pages.yaml': 'order:\n  - art # a\n  - tea\n  - k\n',
  });
  await jobs.run('reorder', [at('k')], [folder, { at: { first: true } }]);
  await jobs.rename({ [at('art.md')]: 'zoo.md' });
  await jobs.rename({ [at('zoo.md')]: 'tea.md', [at('tea.md')]: 'art.md' });
  const version = versionsOf(jobs.stores.orders, folder).at(-1).id;
  fill(folder, { 'pages.yaml': '<<<<<<< ours\n' });
  expect((await jobs.run('restoreOrder', [], folder, { version })).state).toBe('done');
  expect(contentsOf(folder)['pages.yaml']).toBe('order:\n  - tea # a\n  - art\n  - k\n');
  await jobs.undo(folder);
  expect(contentsOf(folder)['pages.yaml']).toBe('<<<<<<< ours\n');
});

test.runIf(hasIdentities)(
  'a killed job is rolled back in a folder that was renamed since, and says so while it cannot find that',
  async () => {
    const names = ['a', 'b', 'c', 'd', 'e'];
    const { folder, jobs, at } = jobsOn([...names.map((name) => `up/many/${name}`), 'away/']);
    await crashingAt(7, () =>
      jobs.rename(Object.fromEntries(names.map((name) => [at(`up/many/${name}`), `1${name}`]))),
    );
    expect(fs.readdirSync(at('up/many'))).toEqual(expect.arrayContaining(['1a', 'e']));
    fs.renameSync(at('up'), at('away/up'));
    expect((await jobs.restart())[0].outcome).toContain(`when ${at('up/many')} is back`);
    fs.renameSync(at('away/up'), at('trip'));
    expect((await jobs.restart())[0].outcome).toContain('has been rolled back');
    expect(Object.keys(contentsOf(folder)).sort()).toEqual(names.map((name) => `trip/many/${name}`));
  },
);

test.runIf(hasIdentities)('an unfinished copy is removed from a folder that was renamed meanwhile', async () => {
  const { jobs, at } = jobsOn(['d/a', 'to/']);
  jobs.isCancelled = () => fs.readdirSync(at('to')).length > 0 && (fs.renameSync(at('to'), at('other')) ?? true);
  expect((await jobs.run('copy', [at('d')], at('to'))).state).toBe('cancelled');
  expect(fs.readdirSync(at('other'))).toEqual([]);
});

test.runIf(hasIdentities)('undo finds a folder that another program has renamed', async () => {
  const { jobs, at } = jobsOn(PASTE);
  await jobs.run('reorder', [at('to/m')], [at('to'), { at: { first: true } }]);
  fs.renameSync(at('to'), at('other'));
  expect((await jobs.undo(at('other'))).state).toBe('done');
  expect(await namesIn(at('other'))).toEqual(['z', 'y', 'm']);
});

test('an undo that fails stays the next one, however often it is tried', async () => {
  const { folder, jobs, at } = jobsOn({ a: 'old', b: '' });
  for (const name of ['b', 'a']) await jobs.run('trash', [at(name)]);
  fill(folder, { a: 'new' });
  for (const _ of [1, 2, 3])
    expect(messagesOf(await jobs.undo(folder))).toEqual([expect.stringContaining('already exists')]);
  fs.renameSync(at('a'), at('c'));
  await jobs.queue.retry(jobs.queue.statuses.at(-1).id).ended;
  expect(contentsOf(folder)).toEqual({ a: 'old', c: 'new' });
});

test('a merge is undone after the trash was emptied', async () => {
  const { folder, data, jobs, at } = jobsOn(['d/a', 'd/in/b', 'to/d/in/c']);
  const start = contentsOf(folder);
  jobs.answer = () => ({ choice: 'merge' });
  await jobs.run('move', [at('d')], at('to'));
  fs.rmSync(`${data}/Trash`, { recursive: true });
  expect(messagesOf(await jobs.undo(folder))).toEqual([]);
  expect(contentsOf(folder)).toEqual(start);
});

test.runIf(hasModes)('a small file is copied with its time and mode', async () => {
  const { jobs, at } = jobsOn({ a: 'text', 'to/': '' });
  fs.chmodSync(at('a'), 0o477);
  fs.utimesSync(at('a'), 1000, 2000);
  await jobs.run('copy', [at('a')], at('to'));
  const { mode, mtimeMs, nlink } = fs.statSync(at('to/a'));
  expect([contentsOf(at('to')), mode & 0o777, mtimeMs, nlink]).toEqual([{ a: 'text' }, 0o477, 2e6, 1]);
});

test('a trashing stays done and can be undone, wherever its recovery is killed', async () => {
  for (let nth = 1, hasCrashed = true; hasCrashed; nth++) {
    const { folder, data, jobs, at } = jobsOn({ a: 'a', b: 'b' });
    const { id } = await jobs.run('trash', [at('a'), at('b')]);
    fs.rmSync(`${data}/journal/${id}/summary.json`);
    hasCrashed = await crashingAt(nth, () => jobs.restart());
    await jobs.restart();
    expect(contentsOf(folder), `at ${nth}`).toEqual({});
    await jobs.undo(folder);
    expect(contentsOf(folder), `at ${nth}`).toEqual({ a: 'a', b: 'b' });
  }
});
