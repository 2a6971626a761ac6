// Finished work stays after a crash, a full disk or a pulled drive, and a full disk can be freed.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { PLATFORM } from '../../disk/fs/fs.ts';
import { crashingAt } from '../../testing/crashes.ts';
import { fill, pagesText } from '../../testing/folders.ts';
import { contentsOf, TestQueue } from '../../testing/jobs.ts';
import { driveFor, failureTextsOf, folderWith, namesIn, setUpJobs, smallDriveFor } from '../../testing/unit.ts';

const PHOTOS = Array.from({ length: 120 }, (_, index) => `photo ${String((index * 7) % 120).padStart(3, '0')}.jpg`);
const orderOf = (names) => `order:\n${names.map((name) => `  - ./${name}\n`).join('')}`;

/** Puts the app's data and the folder `photos` on a disk that has space for about half of the photos on `card`. */
function withSmallHomeDisk(context) {
  const home = smallDriveFor(context);
  const sizeOf = (index) => 3000 + (index % 5) * 6000;
  const card = folderWith(Object.fromEntries(PHOTOS.map((name, index) => [name, name.padEnd(sizeOf(index))])));
  fill(home.path, ['photos/', 'data/']);
  vi.stubEnv('XDG_DATA_HOME', join(home.path, 'data'));
  home.fillUp(260);
  return { home, card, photos: join(home.path, 'photos'), jobs: new TestQueue(join(home.path, 'data')) };
}

test.for(['copy', 'move'])(
  'the items that a %s finished before the home disk was full are still there after a restart',
  async (kind, context) => {
    const { home, card, photos, jobs } = withSmallHomeDisk(context);
    const expected = contentsOf(card);
    const status = await jobs.run(
      kind,
      PHOTOS.map((name) => join(card, name)),
      photos,
    );
    const remaining = PHOTOS.filter((name) => !fs.existsSync(join(photos, name)));
    expect(status.state).toBe('interrupted');
    expect(remaining.length).toBeGreaterThan(0);
    expect(remaining.length).toBeLessThan(PHOTOS.length);

    home.makeRoom();
    await jobs.run(
      kind,
      remaining.map((name) => join(card, name)),
      photos,
    );
    for (const name of fs.readdirSync(card)) fs.rmSync(join(card, name));
    await jobs.restart();
    expect(contentsOf(photos)).toEqual(expected);
    expect(fs.readdirSync(card)).toEqual([]);
  },
);

test('a paste that filled the home disk can be resumed after a restart, and keeps its order', async (context) => {
  const { home, card, photos, jobs } = withSmallHomeDisk(context);
  const { id } = await jobs.run(
    'copy',
    PHOTOS.map((name) => join(card, name)),
    [photos, { isArranged: true }],
  );
  home.makeRoom();
  await jobs.restart();
  await jobs.restart();
  expect(jobs.queue.statuses).toMatchObject([{ id, state: 'interrupted', canRetry: true, canUndo: true }]);
  expect((await jobs.queue.retry(id).ended).state).toBe('done');
  expect(await namesIn(photos)).toEqual(PHOTOS);
});

test('files that filled a stick keep their manual order after Retry', async (context) => {
  const stick = smallDriveFor(context);
  const names = PHOTOS.slice(0, 20);
  const { jobs, at } = setUpJobs({
    ...Object.fromEntries(names.map((name) => [name, name])),
    'pages.yaml': orderOf(names),
  });
  stick.fillUp(8);
  const { id, state } = await jobs.run('move', names.map(at), [stick.path, { isArranged: true }]);
  expect(state).toBe('interrupted');
  expect(pagesText(at(''))).toBe(orderOf(names));
  stick.makeRoom();
  expect((await jobs.queue.retry(id).ended).state).toBe('done');
  expect(await namesIn(stick.path)).toEqual(names);
});

async function unplugDuringMove(context) {
  const stick = smallDriveFor(context, 32);
  const setup = setUpJobs({ small: 'small', large: Buffer.alloc(20 * 2 ** 20, 1), last: 'last' });
  const { jobs, at } = setup;
  const isCopyingLargeFile = () =>
    fs.readdirSync(stick.path).some((name) => name.endsWith('.part') && fs.statSync(join(stick.path, name)).size > 100);
  jobs.isCancelled = () => {
    if (isCopyingLargeFile()) stick.unplug();
    return false;
  };
  const status = await jobs.run('move', ['small', 'large', 'last'].map(at), stick.path);
  jobs.isCancelled = () => false;
  return { ...setup, stick, status };
}

test('a move stops when its stick is unplugged, and writes nothing under the empty mount point', async (context) => {
  const { stick, status, folder } = await unplugDuringMove(context);
  expect(status.state).toBe('interrupted');
  expect(failureTextsOf(status)).toEqual([expect.stringContaining('is not connected')]);
  expect(fs.readdirSync(stick.path)).toEqual([]);
  expect(fs.readdirSync(folder).sort()).toEqual(['large', 'last']);
});

test('the incomplete file on an unplugged stick is removed when the stick is connected again', async (context) => {
  const { stick, jobs } = await unplugDuringMove(context);
  // The job must keep waiting for the stick after a restart.
  await jobs.restart();
  stick.plugIn();
  await expect.poll(() => fs.readdirSync(stick.path), { timeout: 30_000 }).toEqual(['small']);
});

test('a move to an unplugged stick can be resumed when the stick is connected again', async (context) => {
  const { stick, jobs, status } = await unplugDuringMove(context);
  expect(() => jobs.queue.retry(status.id)).toThrow('is available again');
  stick.plugIn();
  await jobs.queue.recover(status.id);
  await jobs.queue.retry(status.id).ended;
  expect(fs.readdirSync(stick.path).sort()).toEqual(['large', 'last', 'small']);
});

test('a copy from a card that is unplugged keeps its order, and Retry finishes it once the card is back', async (context) => {
  const card = smallDriveFor(context);
  const { jobs, folder } = setUpJobs([]);
  const paths = ['c', 'b', 'a'].map((name) => join(fill(card.path, [name]), name));
  jobs.isCancelled = () => {
    if (fs.existsSync(join(folder, 'b'))) card.unplug();
    return false;
  };
  const { id } = await jobs.run('copy', paths, [folder, { isArranged: true }]);
  jobs.isCancelled = () => false;
  expect(await namesIn(folder)).toEqual(['c', 'b']);
  const early = await jobs.queue.retry(id).ended;
  expect(failureTextsOf(early)).toEqual([expect.stringContaining('is not connected')]);
  card.plugIn();
  await jobs.queue.retry(early.id).ended;
  expect(await namesIn(folder)).toEqual(['c', 'b', 'a']);
});

test('after a crash at any step of a Replace, either the old or the new item has the name', async () => {
  for (let step = 1, hasCrashed = true; hasCrashed; step++) {
    const { jobs, at } = setUpJobs({ a: 'new', 'to/a': 'old' });
    jobs.answer = () => ({ choice: 'replace' });
    hasCrashed = await crashingAt(step, () => jobs.run('move', [at('a')], at('to')));
    await jobs.restart();
    expect([{ 'to/a': 'new' }, { a: 'new', 'to/a': 'old' }], `step ${step}`).toContainEqual(contentsOf(at('')));
  }
});

test('the recovery of a paste does not overwrite an order that was saved after the crash', async () => {
  const { jobs, at } = setUpJobs({ a: '', b: '', 'to/z': '', 'to/pages.yaml': 'order: [z]' });
  const { id } = await jobs.run('copy', [at('a'), at('b')], [at('to'), { at: { first: true } }]);
  // Simulates a crash before the order was written, by cutting the journal off at the write step.
  const steps = join(jobs.stores.journal, id, 'steps.jsonl');
  fs.writeFileSync(steps, fs.readFileSync(steps, 'utf8').replace(/^.*"type":"write"[\s\S]*/m, ''));
  fs.utimesSync(steps, 1000, 1000);
  fs.rmSync(join(jobs.stores.journal, id, 'summary.json'));
  fill(at('to'), { 'pages.yaml': 'order: [z, b, a]' });
  await jobs.restart();
  expect(pagesText(at('to'))).toBe('order: [z, b, a]');
});

test('an interrupted copy does not wait for a target folder that the user has deleted', async () => {
  const { jobs, at } = setUpJobs({ a: 'a', 'to/': '' });
  const { id } = await jobs.run('copy', [at('a')], at('to'));
  fs.rmSync(join(jobs.stores.journal, id, 'summary.json'));
  fs.rmSync(at('to'), { recursive: true });
  await jobs.restart();
  expect(fs.existsSync(join(jobs.stores.journal, id, 'summary.json'))).toBe(true);
});

test('a large copy that cannot fit is refused before it starts', async (context) => {
  const stick = driveFor(context, 'memory');
  const { jobs, at } = setUpJobs({ 'a/small': '', 'b/large': Buffer.alloc(40e6, 1) });
  const status = await jobs.run('copy', [at('a'), at('b')], stick);
  expect(failureTextsOf(status)).toEqual([
    'There is not enough space on the drive. These items need 40 MB, but only 16.8 MB is free.',
  ]);
  expect(fs.readdirSync(stick)).toEqual([]);
  expect(status.canRetry).toBe(true);
});

test('deleting permanently works on a full home disk', async (context) => {
  const { home, photos, jobs } = withSmallHomeDisk(context);
  fill(photos, { large: 'x'.repeat(50_000), other: '', 'pages.yaml': 'order: [other, large]' });
  home.fillUp();
  expect(await jobs.run('delete', [join(photos, 'large')])).toMatchObject({ state: 'done', failures: [] });
  expect(fs.readdirSync(photos).sort()).toEqual(['other', 'pages.yaml']);
});

test.runIf(PLATFORM.hasFreedesktopTrash)(
  'a full drive is not mistaken for a drive without a trash',
  async (context) => {
    const stick = smallDriveFor(context);
    const { jobs } = setUpJobs([]);
    const asked = [];
    jobs.answer = (question) => {
      asked.push(question);
    };
    fill(stick.path, { a: 'a' });
    stick.fillUp();
    expect(failureTextsOf(await jobs.run('trash', [join(stick.path, 'a')]))).toEqual([
      expect.stringContaining('disk is full'),
    ]);
    expect(asked).toEqual([]);
  },
);

test('the user is not offered to delete a locked file if the system has a trash', async () => {
  const { jobs, at } = setUpJobs(['a']);
  const put = () => Promise.reject(new Error('Failed to perform delete operation'));
  jobs.systemTrash = { put, foldersFor: () => [], isMissingFor: () => false };
  expect(failureTextsOf(await jobs.run('trash', [at('a')]))).toEqual([
    'Cannot move “a” to the trash. Failed to perform delete operation',
  ]);
});
