// Finished work stays after a crash, a full disk or a pulled drive, and a full disk can be freed.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { PLATFORM } from '../../disk/fs/fs.ts';
import { crashingAt } from '../../testing/crashes.ts';
import { fill, pagesText } from '../../testing/folders.ts';
import { contentsOf, TestQueue } from '../../testing/jobs.ts';
import { driveFor, folderWith, jobsOn, messagesOf, namesIn, smallDriveFor } from '../../testing/unit.ts';

const PHOTOS = Array.from({ length: 120 }, (_, index) => `photo ${String((index * 7) % 120).padStart(3, '0')}.jpg`);
const orderOf = (names) => `order:\n${names.map((name) => `  - ./${name}\n`).join('')}`;

/** The app's data and the folder `photos` are on a disk with room for about half of the card. */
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
  'what a %s brought before the home disk was full outlasts a restart',
  async (kind, context) => {
    const { home, card, photos, jobs } = withSmallHomeDisk(context);
    const expected = contentsOf(card);
    const status = await jobs.run(
      kind,
      PHOTOS.map((name) => join(card, name)),
      photos,
    );
    const rest = PHOTOS.filter((name) => !fs.existsSync(join(photos, name)));
    expect(status.state).toBe('interrupted');
    expect(rest.length).toBeGreaterThan(0);
    expect(rest.length).toBeLessThan(PHOTOS.length);

    home.makeRoom();
    await jobs.run(
      kind,
      rest.map((name) => join(card, name)),
      photos,
    );
    for (const name of fs.readdirSync(card)) fs.rmSync(join(card, name));
    await jobs.restart();
    expect(contentsOf(photos)).toEqual(expected);
    expect(fs.readdirSync(card)).toEqual([]);
  },
);

test('a paste that filled the home disk is resumed after a restart, in its order', async (context) => {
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

test('arranged files that filled a stick have their order after Retry', async (context) => {
  const stick = smallDriveFor(context);
  const names = PHOTOS.slice(0, 20);
  const { jobs, at } = jobsOn({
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

async function pulledDuringMove(context) {
  const stick = smallDriveFor(context, 32);
  const made = jobsOn({ small: 'small', large: Buffer.alloc(20 * 2 ** 20, 1), last: 'last' });
  const { jobs, at } = made;
  const hasLargePart = () =>
    fs.readdirSync(stick.path).some((name) => name.endsWith('.part') && fs.statSync(join(stick.path, name)).size > 100);
  jobs.isCancelled = () => void (hasLargePart() && stick.unplug());
  const status = await jobs.run('move', ['small', 'large', 'last'].map(at), stick.path);
  jobs.isCancelled = () => false;
  return { ...made, stick, status };
}

test('a move stops when its stick is pulled, and writes nothing under the empty mount point', async (context) => {
  const { stick, status, folder } = await pulledDuringMove(context);
  expect(status.state).toBe('interrupted');
  expect(messagesOf(status)).toEqual([expect.stringContaining('is not connected')]);
  expect(fs.readdirSync(stick.path)).toEqual([]);
  expect(fs.readdirSync(folder).sort()).toEqual(['large', 'last']);
});

test('the partial file on a pulled stick is removed when the stick is back', async (context) => {
  const { stick, jobs } = await pulledDuringMove(context);
  // A restart in between must not give the job up.
  await jobs.restart();
  stick.plugIn();
  await expect.poll(() => fs.readdirSync(stick.path), { timeout: 30_000 }).toEqual(['small']);
});

test('a move to a pulled stick is resumed when the stick is back', async (context) => {
  const { stick, jobs, status } = await pulledDuringMove(context);
  expect(() => jobs.queue.retry(status.id)).toThrow('is back');
  stick.plugIn();
  await jobs.queue.recover(status.id);
  await jobs.queue.retry(status.id).ended;
  expect(fs.readdirSync(stick.path).sort()).toEqual(['large', 'last', 'small']);
});

test('an import from a card that is pulled keeps its order, and waits with the rest for that card', async (context) => {
  const card = smallDriveFor(context);
  const { jobs, folder } = jobsOn([]);
  const paths = ['c', 'b', 'a'].map((name) => join(fill(card.path, [name]), name));
  jobs.isCancelled = () => void (fs.existsSync(join(folder, 'b')) && card.unplug());
  const { id } = await jobs.run('copy', paths, [folder, { isArranged: true }]);
  jobs.isCancelled = () => false;
  expect(await namesIn(folder)).toEqual(['c', 'b']);
  const early = await jobs.queue.retry(id).ended;
  expect(messagesOf(early)).toEqual([expect.stringContaining('is not connected')]);
  card.plugIn();
  await jobs.queue.retry(early.id).ended;
  expect(await namesIn(folder)).toEqual(['c', 'b', 'a']);
});

test('wherever a Replace is killed, the old or the new item has the name afterwards', async () => {
  for (let step = 1, hasCrashed = true; hasCrashed; step++) {
    const { jobs, at } = jobsOn({ a: 'new', 'to/a': 'old' });
    jobs.answer = () => ({ choice: 'replace' });
    hasCrashed = await crashingAt(step, () => jobs.run('move', [at('a')], at('to')));
    await jobs.restart();
    expect([{ 'to/a': 'new' }, { a: 'new', 'to/a': 'old' }], `step ${step}`).toContainEqual(contentsOf(at('')));
  }
});

test('an order that was saved after a crash wins over the recovery of a paste', async () => {
  const { jobs, at } = jobsOn({ a: '', b: '', 'to/z': '', 'to/pages.yaml': 'order: [z]' });
  const { id } = await jobs.run('copy', [at('a'), at('b')], [at('to'), { at: { first: true } }]);
  // The journal as it was before the order was written.
  const steps = join(jobs.stores.journal, id, 'steps.jsonl');
  fs.writeFileSync(steps, fs.readFileSync(steps, 'utf8').replace(/^.*"type":"write"[\s\S]*/m, ''));
  fs.utimesSync(steps, 1000, 1000);
  fs.rmSync(join(jobs.stores.journal, id, 'summary.json'));
  fill(at('to'), { 'pages.yaml': 'order: [z, b, a]' });
  await jobs.restart();
  expect(pagesText(at('to'))).toBe('order: [z, b, a]');
});

test('an interrupted copy does not wait for a target folder that the user has deleted', async () => {
  const { jobs, at } = jobsOn({ a: 'a', 'to/': '' });
  const { id } = await jobs.run('copy', [at('a')], at('to'));
  fs.rmSync(join(jobs.stores.journal, id, 'summary.json'));
  fs.rmSync(at('to'), { recursive: true });
  await jobs.restart();
  expect(fs.existsSync(join(jobs.stores.journal, id, 'summary.json'))).toBe(true);
});

test('a long copy that cannot fit is refused before it starts', async (context) => {
  const stick = driveFor(context, 'memory');
  const { jobs, at } = jobsOn({ 'a/small': '', 'b/large': Buffer.alloc(40e6, 1) });
  const status = await jobs.run('copy', [at('a'), at('b')], stick);
  expect(messagesOf(status)).toEqual(['The drive is too full: these items need 40 MB, and 16.8 MB is free']);
  expect(fs.readdirSync(stick)).toEqual([]);
  expect(status.canRetry).toBe(true);
});

test('deleting for good works on a full home disk', async (context) => {
  const { home, photos, jobs } = withSmallHomeDisk(context);
  fill(photos, { large: 'x'.repeat(50_000), other: '', 'pages.yaml': 'order: [other, large]' });
  home.fillUp();
  expect(await jobs.run('delete', [join(photos, 'large')])).toMatchObject({ state: 'done', failures: [] });
  expect(fs.readdirSync(photos).sort()).toEqual(['other', 'pages.yaml']);
});

test.runIf(PLATFORM.hasOpenTrash)('a full drive is not taken for one without a trash', async (context) => {
  const stick = smallDriveFor(context);
  const { jobs } = jobsOn([]);
  const asked = [];
  jobs.answer = (question) => void asked.push(question);
  fill(stick.path, { a: 'a' });
  stick.fillUp();
  expect(messagesOf(await jobs.run('trash', [join(stick.path, 'a')]))).toEqual([
    expect.stringContaining('disk is full'),
  ]);
  expect(asked).toEqual([]);
});

test('a locked file is not offered for deletion where the system has a trash', async () => {
  const { jobs, at } = jobsOn(['a']);
  const put = () => Promise.reject(new Error('Failed to perform delete operation'));
  jobs.systemTrash = { put, foldersFor: () => [], isMissingFor: () => false };
  expect(messagesOf(await jobs.run('trash', [at('a')]))).toEqual([
    '“a” was not moved to the trash: Failed to perform delete operation',
  ]);
});
