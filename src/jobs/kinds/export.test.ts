import fs from 'node:fs';
import { expect, test } from 'vitest';
import { fill } from '../../testing/folders.ts';
import { contentsOf } from '../../testing/jobs.ts';
import { jobsOn, messagesOf, smallDriveFor } from '../../testing/unit.ts';

function exportsOn(items) {
  const found = jobsOn({ 'c/a.txt': 'a', 'c/b.txt': 'b', ...items });
  const { jobs, at } = found;
  const sources = ['c/b.txt', 'c/a.txt'].map((name) => ({ path: at(name) }));
  return { ...found, run: (as, to) => jobs.run('export', [], undefined, { as, to: at(to), folder: at('c'), sources }) };
}

test.each([
  ['text', 'replace', { out: 'old' }, { out: 'b\n\na\n' }],
  ['text', 'keepBoth', { out: 'old' }, { out: 'old', 'out (2)': 'b\n\na\n' }],
  [
    'copies',
    'replace',
    { 'out/01_b.txt': 'old', 'out/mine': '' },
    { 'out/01_b.txt': 'b', 'out/02_a.txt': 'a', 'out/mine': '' },
  ],
  ['copies', 'keepBoth', { 'out/mine': '' }, { 'out (2)/01_b.txt': 'b', 'out (2)/02_a.txt': 'a', 'out/mine': '' }],
])('%s to a taken name, with %s, and undone', async (as, choice, there, expected) => {
  const { folder, jobs, at, run } = exportsOn(there);
  const before = contentsOf(folder);
  expect((await run(as, 'out')).state).toBe('cancelled');
  jobs.answer = () => ({ choice });
  expect((await run(as, 'out')).state).toBe('done');
  expect(contentsOf(folder)).toEqual({ 'c/a.txt': 'a', 'c/b.txt': 'b', ...expected });
  await jobs.undo(as === 'copies' && choice === 'replace' ? at('out') : folder);
  expect(contentsOf(folder)).toEqual(before);
});

test('a file that is saved at the target meanwhile stays, and a source that has gone is named', async () => {
  const { folder, jobs, at, run } = exportsOn({});
  fs.unlinkSync(at('c/a.txt'));
  jobs.isCancelled = () => void fill(folder, { out: 'saved meanwhile' });
  const status = await run('text', 'out');
  expect([messagesOf(status), status.result.path]).toEqual([
    ['“a.txt” was left out: It does not exist.'],
    at('out (2)'),
  ]);
  expect(contentsOf(folder)).toMatchObject({ out: 'saved meanwhile', 'out (2)': 'b\n' });
});

test('cancelled copies give way to what they replaced', async () => {
  const { folder, jobs, at, run } = exportsOn({ 'out/01_b.txt': 'old' });
  const before = contentsOf(folder);
  jobs.answer = () => ({ choice: 'replace' });
  jobs.isCancelled = () => contentsOf(at('out'))['01_b.txt'] === 'b';
  expect((await run('copies', 'out')).state).toBe('cancelled');
  expect(contentsOf(folder)).toEqual(before);
});

test('after a crash the finished copies stay, and the export runs again without a question', async () => {
  const { data, jobs, at, run } = exportsOn({ 'out/': '' });
  // A crash leaves the journal as it is half-way, the first copy, and no record.
  jobs.isCancelled = () => {
    if (contentsOf(at('out'))['01_b.txt'] === 'b' && !fs.existsSync(`${data}/crashed`))
      fs.cpSync(`${data}/journal`, `${data}/crashed`, { recursive: true });
    return false;
  };
  await run('copies', 'out');
  for (const path of [`${data}/journal`, jobs.stores.exports, at('out/02_a.txt')]) fs.rmSync(path, { recursive: true });
  fs.renameSync(`${data}/crashed`, `${data}/journal`);
  await jobs.restart();
  expect(contentsOf(at('out'))).toEqual({ '01_b.txt': 'b' });
  expect((await run('copies', 'out')).state).toBe('done');
  expect(contentsOf(at('out'))).toEqual({ '01_b.txt': 'b', '02_a.txt': 'a' });
});

test.each([
  ['the start of its source', 'the st', {}],
  ['something else', 'my own', { '01_b.txt': 'my own' }],
])('after a crash, a file with the name of the copy at hand that holds %s', async (_, text, expected) => {
  const { data, jobs, at, run } = exportsOn({ 'c/b.txt': 'the start and the rest', 'out/': '' });
  jobs.isCancelled = () => {
    if (fs.existsSync(at('out/01_b.txt')) && !fs.existsSync(`${data}/crashed`))
      fs.cpSync(`${data}/journal`, `${data}/crashed`, { recursive: true });
    return false;
  };
  await run('copies', 'out');
  for (const path of [`${data}/journal`, at('out/02_a.txt')]) fs.rmSync(path, { recursive: true });
  fs.renameSync(`${data}/crashed`, `${data}/journal`);
  fill(at('out'), { '01_b.txt': text });
  await jobs.restart();
  expect(contentsOf(at('out'))).toEqual(expected);
});

test('an export whose drive is pulled is resumed when the drive is back', async (context) => {
  const stick = smallDriveFor(context);
  const { jobs, at } = exportsOn({});
  const sources = ['c/b.txt', 'c/a.txt'].map((name) => ({ path: at(name) }));
  jobs.isCancelled = () => void (fs.readdirSync(stick.path).length > 0 && stick.unplug());
  const { id, state } = await jobs.run('export', [], undefined, {
    as: 'copies',
    to: stick.path,
    folder: at('c'),
    sources,
  });
  jobs.isCancelled = () => false;
  expect(state).toBe('interrupted');
  expect(fs.readdirSync(stick.path)).toEqual([]);
  stick.plugIn();
  await jobs.queue.recover(id);
  expect((await jobs.queue.retry(id).ended).state).toBe('done');
  expect(contentsOf(stick.path)).toEqual({ '01_b.txt': 'b', '02_a.txt': 'a' });
});

test('Undo asks before it trashes an export whose sources are gone', async () => {
  const { folder, jobs, at, run } = exportsOn({});
  await run('text', 'out');
  fs.rmSync(at('c'), { recursive: true });
  const reasons = [];
  jobs.answer = ({ undo }) => void reasons.push(...undo.warnings.map(({ reason }) => reason));
  await jobs.undo(folder);
  expect(reasons).toEqual(['originalGone']);
  expect(contentsOf(folder)).toEqual({ out: 'b\n\na\n' });
});
