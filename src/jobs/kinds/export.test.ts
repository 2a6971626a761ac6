import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fill } from '../../testing/folders.ts';
import { contentsOf } from '../../testing/jobs.ts';
import { english, failureTextsOf, setUpJobs, smallDriveFor } from '../../testing/unit.ts';

/** Adds the folder `c` to `items`. `run` exports its two files in the order b, a. */
function setUp(items = {}) {
  const setup = setUpJobs({ 'c/a.txt': 'a', 'c/b.txt': 'b', ...items });
  const { jobs, at, data } = setup;
  const sources = ['c/b.txt', 'c/a.txt'].map((name) => ({ path: at(name) }));
  const runTo = (as, to) => jobs.run('export', [], undefined, { as, to, folder: at('c'), sources });

  /** Exports copies to `out`, and then recreates what a crash just after the first copied file would have left. */
  async function crashAfterFirstCopy(): Promise<void> {
    const journal = join(data, 'journal');
    const journalAtCrash = join(data, 'crashed');
    jobs.isCancelled = () => {
      if (fs.existsSync(at('out/01_b.txt')) && !fs.existsSync(journalAtCrash))
        fs.cpSync(journal, journalAtCrash, { recursive: true });
      return false;
    };
    await runTo('copies', at('out'));
    for (const path of [journal, jobs.stores.exports, at('out/02_a.txt')]) fs.rmSync(path, { recursive: true });
    fs.renameSync(journalAtCrash, journal);
  }

  return { ...setup, runTo, run: (as, name) => runTo(as, at(name)), crashAfterFirstCopy };
}

describe.each([
  { as: 'text', choice: 'replace', existing: { out: 'old' }, expected: { out: 'b\n\na\n' } },
  { as: 'text', choice: 'keepBoth', existing: { out: 'old' }, expected: { out: 'old', 'out (2)': 'b\n\na\n' } },
  {
    as: 'copies',
    choice: 'replace',
    existing: { 'out/01_b.txt': 'old', 'out/mine': '' },
    expected: { 'out/01_b.txt': 'b', 'out/02_a.txt': 'a', 'out/mine': '' },
  },
  {
    as: 'copies',
    choice: 'keepBoth',
    existing: { 'out/mine': '' },
    expected: { 'out (2)/01_b.txt': 'b', 'out (2)/02_a.txt': 'a', 'out/mine': '' },
  },
])('an export as $as to a name that is in use, where the user would choose $choice', (scenario) => {
  const { as, choice, existing, expected } = scenario;

  test('is cancelled if the question is not answered', async () => {
    const { run } = setUp(existing);
    expect((await run(as, 'out')).state).toBe('cancelled');
  });

  test('follows the answer', async () => {
    const { folder, jobs, run } = setUp(existing);
    jobs.answer = () => ({ choice });
    expect((await run(as, 'out')).state).toBe('done');
    expect(contentsOf(folder)).toEqual({ 'c/a.txt': 'a', 'c/b.txt': 'b', ...expected });
  });

  test('can be undone', async () => {
    const { folder, jobs, at, run } = setUp(existing);
    const before = contentsOf(folder);
    jobs.answer = () => ({ choice });
    await run(as, 'out');
    await jobs.undo(as === 'copies' && choice === 'replace' ? at('out') : folder);
    expect(contentsOf(folder)).toEqual(before);
  });
});

test('a file that is saved at the target during the export is kept', async () => {
  const { folder, jobs, at, run } = setUp();
  jobs.isCancelled = () => {
    fill(folder, { out: 'saved meanwhile' });
    return false;
  };
  const status = await run('text', 'out');
  expect(status.result.path).toBe(at('out (2)'));
  expect(contentsOf(folder)).toMatchObject({ out: 'saved meanwhile', 'out (2)': 'b\n\na\n' });
});

test('a source that no longer exists is left out and reported', async () => {
  const { folder, at, run } = setUp();
  fs.unlinkSync(at('c/a.txt'));
  const status = await run('text', 'out');
  expect(failureTextsOf(status)).toEqual(['“a.txt” was left out. It does not exist.']);
  expect(english(status.outcome)).toBe('Exported 1 file to “out”. 1 item was left out.');
  expect(contentsOf(folder).out).toBe('b\n');
});

test('cancelling an export restores the files that it had replaced', async () => {
  const { folder, jobs, at, run } = setUp({ 'out/01_b.txt': 'old' });
  const before = contentsOf(folder);
  jobs.answer = () => ({ choice: 'replace' });
  jobs.isCancelled = () => contentsOf(at('out'))['01_b.txt'] === 'b';
  expect((await run('copies', 'out')).state).toBe('cancelled');
  expect(contentsOf(folder)).toEqual(before);
});

describe('after a crash', () => {
  test('the finished copies are kept', async () => {
    const { jobs, at, crashAfterFirstCopy } = setUp({ 'out/': '' });
    await crashAfterFirstCopy();
    await jobs.restart();
    expect(contentsOf(at('out'))).toEqual({ '01_b.txt': 'b' });
  });

  test('the export runs again without a question', async () => {
    const { jobs, at, run, crashAfterFirstCopy } = setUp({ 'out/': '' });
    await crashAfterFirstCopy();
    await jobs.restart();
    expect((await run('copies', 'out')).state).toBe('done');
    expect(contentsOf(at('out'))).toEqual({ '01_b.txt': 'b', '02_a.txt': 'a' });
  });

  test.each([
    ['a partial copy is removed', 'the st', {}],
    ['another file with the name of the last copy is kept', 'my own', { '01_b.txt': 'my own' }],
  ])('%s', async (_, content, expected) => {
    const { jobs, at, crashAfterFirstCopy } = setUp({ 'c/b.txt': 'the start and the rest', 'out/': '' });
    await crashAfterFirstCopy();
    fill(at('out'), { '01_b.txt': content });
    await jobs.restart();
    expect(contentsOf(at('out'))).toEqual(expected);
  });
});

test('an export whose drive is unplugged can be resumed when the drive is back', async (context) => {
  const stick = smallDriveFor(context);
  const { jobs, runTo } = setUp();
  jobs.isCancelled = () => {
    if (fs.readdirSync(stick.path).length > 0) stick.unplug();
    return false;
  };
  const { id, state } = await runTo('copies', stick.path);
  jobs.isCancelled = () => false;
  expect(state).toBe('interrupted');
  expect(fs.readdirSync(stick.path)).toEqual([]);
  stick.plugIn();
  await jobs.queue.recover(id);
  expect((await jobs.queue.retry(id).ended).state).toBe('done');
  expect(contentsOf(stick.path)).toEqual({ '01_b.txt': 'b', '02_a.txt': 'a' });
});

test('Undo asks before it trashes an export whose sources no longer exist', async () => {
  const { folder, jobs, at, run } = setUp();
  await run('text', 'out');
  fs.rmSync(at('c'), { recursive: true });
  const reasons = [];
  jobs.answer = ({ undo }) => {
    reasons.push(...undo.warnings.map(({ reason }) => reason));
    return undefined;
  };
  await jobs.undo(folder);
  expect(reasons).toEqual(['originalGone']);
  expect(contentsOf(folder)).toEqual({ out: 'b\n\na\n' });
});

test('Keep both in the top folder of a drive exports into a new folder on that drive', async (context) => {
  const stick = fill(smallDriveFor(context).path, { mine: '' });
  const { jobs, runTo } = setUp();
  jobs.answer = () => ({ choice: 'keepBoth' });
  await runTo('copies', stick);
  expect(contentsOf(stick)).toEqual({ 'c/01_b.txt': 'b', 'c/02_a.txt': 'a', mine: '' });
});
