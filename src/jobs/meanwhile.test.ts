// Changes that the user or other programs make while a job runs, or before the job is retried or undone.

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { versionsOf } from '../disk/order/order-versions.ts';
import { hasModes, hasPipes, hasUniqueIds } from '../testing/abilities.ts';
import { crashingAt } from '../testing/crashes.ts';
import { fill } from '../testing/folders.ts';
import { contentsOf } from '../testing/jobs.ts';
import { english, failureTextsOf, namesIn, setUpJobs } from '../testing/unit.ts';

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
  'if %s is dragged to the top during a paste, it stays there and the other items keep their insert position',
  async (name, order) => {
    const { jobs, at } = setUpJobs(PASTE);
    // Creating a conflict in the middle of the paste makes the job ask, and so wait while the test reorders.
    jobs.isCancelled = () => {
      if (fs.existsSync(at('to/tea')) && !fs.existsSync(at('to/map'))) fill(at('to'), ['map/']);
      return false;
    };
    jobs.answer = async () => {
      await jobs.run('reorder', [at(`to/${name}`)], [at('to'), { at: { first: true } }]);
      return { choice: 'replace' };
    };
    expect(
      failureTextsOf(await jobs.run('copy', PASTED.map(at), [at('to'), { at: { after: 'z' }, isAimed: true }])),
    ).toEqual([]);
    expect(await namesIn(at('to'))).toEqual(order);
  },
);

test.runIf(hasPipes).each(PASTED)(
  'if %s fails in a paste, Retry inserts it at its position among the pasted items',
  async (name) => {
    const { jobs, at } = setUpJobs(PASTE);
    fs.rmSync(at(name), { recursive: true });
    fill(at(name), ['x']);
    execFileSync('mkfifo', [at(`${name}/pipe`)]);
    const { id } = await jobs.run('copy', PASTED.map(at), [at('to'), { at: { after: 'z' } }]);
    const again = await jobs.queue.retry(id).ended;
    fs.rmSync(at(`${name}/pipe`));
    await jobs.queue.retry(again.id).ended;
    expect(await namesIn(at('to'))).toEqual(['z', ...PASTED, 'y', 'm']);
  },
);

test.runIf(hasPipes)('Retry of a merge repeats neither a question nor a copy', async () => {
  const { jobs, at } = setUpJobs({ 'd/a': 'new', 'd/b': '', 'to/d/a': 'old' });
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
])(
  'a replacing item gets the old item’s position, unless an insert position was chosen (chosen: %s)',
  async (isAimed, order) => {
    const { jobs, at } = setUpJobs({ ...PASTE, z: 'new' });
    jobs.answer = () => ({ choice: 'replace' });
    await jobs.run('copy', [at('z')], [at('to'), { at: { after: 'm' }, isAimed }]);
    expect(await namesIn(at('to'))).toEqual(order);
  },
);

test('a waiting job does not block a reordering', async () => {
  const { jobs, at } = setUpJobs({ ...PASTE, 'to/art': '' });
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

test('an earlier order uses the current names of renamed items, and can replace a broken pages.yaml', async () => {
  const { folder, jobs, at } = setUpJobs({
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

test.runIf(hasUniqueIds)(
  'an interrupted rename waits for its missing folder, and is rolled back when it finds the folder under a new name',
  async () => {
    const names = ['a', 'b', 'c', 'd', 'e'];
    const { folder, jobs, at } = setUpJobs([...names.map((name) => `up/many/${name}`), 'away/']);
    await crashingAt(7, () =>
      jobs.rename(Object.fromEntries(names.map((name) => [at(`up/many/${name}`), `1${name}`]))),
    );
    expect(fs.readdirSync(at('up/many'))).toEqual(expect.arrayContaining(['1a', 'e']));
    fs.renameSync(at('up'), at('away/up'));
    expect(english((await jobs.restart())[0].outcome)).toContain(`when “${at('up/many')}” is available again`);
    fs.renameSync(at('away/up'), at('trip'));
    expect(english((await jobs.restart())[0].outcome)).toContain('The items have their old names again');
    expect(Object.keys(contentsOf(folder)).sort()).toEqual(names.map((name) => `trip/many/${name}`));
  },
);

test.runIf(hasUniqueIds)(
  'an incomplete copy is removed even if the target folder was renamed during the job',
  async () => {
    const { jobs, at } = setUpJobs(['d/a', 'to/']);
    jobs.isCancelled = () => {
      if (fs.readdirSync(at('to')).length === 0) return false;
      fs.renameSync(at('to'), at('other'));
      return true;
    };
    expect((await jobs.run('copy', [at('d')], at('to'))).state).toBe('cancelled');
    expect(fs.readdirSync(at('other'))).toEqual([]);
  },
);

test.runIf(hasUniqueIds)('Undo finds a folder that another program has renamed', async () => {
  const { jobs, at } = setUpJobs(PASTE);
  await jobs.run('reorder', [at('to/m')], [at('to'), { at: { first: true } }]);
  fs.renameSync(at('to'), at('other'));
  expect((await jobs.undo(at('other'))).state).toBe('done');
  expect(await namesIn(at('other'))).toEqual(['z', 'y', 'm']);
});

test('Undo keeps trying the same job, however often it fails', async () => {
  const { folder, jobs, at } = setUpJobs({ a: 'old', b: '' });
  for (const name of ['b', 'a']) await jobs.run('trash', [at(name)]);
  fill(folder, { a: 'new' });
  for (const _ of [1, 2, 3])
    expect(failureTextsOf(await jobs.undo(folder))).toEqual([expect.stringContaining('already exists')]);
  fs.renameSync(at('a'), at('c'));
  await jobs.queue.retry(jobs.queue.statuses.at(-1).id).ended;
  expect(contentsOf(folder)).toEqual({ a: 'old', c: 'new' });
});

test('a merge is undone after the trash was emptied', async () => {
  const { folder, data, jobs, at } = setUpJobs(['d/a', 'd/in/b', 'to/d/in/c']);
  const start = contentsOf(folder);
  jobs.answer = () => ({ choice: 'merge' });
  await jobs.run('move', [at('d')], at('to'));
  fs.rmSync(`${data}/Trash`, { recursive: true });
  expect(failureTextsOf(await jobs.undo(folder))).toEqual([]);
  expect(contentsOf(folder)).toEqual(start);
});

test.runIf(hasModes)('a small file is copied with its time and mode', async () => {
  const { jobs, at } = setUpJobs({ a: 'text', 'to/': '' });
  fs.chmodSync(at('a'), 0o477);
  fs.utimesSync(at('a'), 1000, 2000);
  await jobs.run('copy', [at('a')], at('to'));
  const { mode, mtimeMs, nlink } = fs.statSync(at('to/a'));
  expect(contentsOf(at('to'))).toEqual({ a: 'text' });
  expect(mode & 0o777).toBe(0o477);
  expect(mtimeMs).toBe(2e6);
  expect(nlink).toBe(1);
});

test('trashed items stay in the trash and can be restored by Undo, at whichever step recovery crashes', async () => {
  for (let step = 1, hasCrashed = true; hasCrashed; step++) {
    const { folder, data, jobs, at } = setUpJobs({ a: 'a', b: 'b' });
    const { id } = await jobs.run('trash', [at('a'), at('b')]);
    fs.rmSync(`${data}/journal/${id}/summary.json`);
    hasCrashed = await crashingAt(step, () => jobs.restart());
    await jobs.restart();
    expect(contentsOf(folder), `step ${step}`).toEqual({});
    await jobs.undo(folder);
    expect(contentsOf(folder), `step ${step}`).toEqual({ a: 'a', b: 'b' });
  }
});
