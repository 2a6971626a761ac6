// Undo reverses the last action or changes nothing. It asks before it trashes anything that the user may still need.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PLATFORM } from '../../disk/fs/fs.ts';
import { versionsOf } from '../../disk/order/order-versions.ts';
import { hasUniqueIds } from '../../testing/abilities.ts';
import { fill, pagesText } from '../../testing/folders.ts';
import { contentsOf } from '../../testing/jobs.ts';
import { program } from '../../testing/programs.ts';
import { driveFor, english, failureTextsOf, namesIn, setUpJobs, smallDriveFor } from '../../testing/unit.ts';

/** Answers each question of Undo with `choice`. Returns a list that collects the warnings that were shown. */
function answering(jobs, choice?: 'proceed') {
  const warnings = [];
  jobs.answer = ({ undo }) => {
    warnings.push(...undo.warnings.map(({ name, reason }) => `${name} ${reason}`));
    return choice && { choice };
  };
  return warnings;
}

/** Copies three files from `card` to `photos`, deletes `card`, and restarts the app. */
async function importedAndWiped() {
  const setup = setUpJobs({ 'card/a': 'a', 'card/b': 'b', 'card/c': 'c', 'photos/': '' });
  const { jobs, at } = setup;
  const { id } = await jobs.run('copy', ['card/a', 'card/b', 'card/c'].map(at), at('photos'));
  fs.rmSync(at('card'), { recursive: true });
  await jobs.restart();
  return { ...setup, id };
}

test('Undo after a permanent deletion does not skip to the copy before it', async () => {
  const { jobs, at } = await importedAndWiped();
  await jobs.run('delete', [at('photos/a')]);
  for (const _ of [1, 2, 3])
    expect(() => jobs.undo(at('photos'))).toThrow(
      'This action cannot be undone: Delete “a” permanently. You can undo earlier actions in View › Activity.',
    );
  expect(contentsOf(at('photos'))).toEqual({ b: 'b', c: 'c' });
});

test('Undo asks before it trashes a copy whose original is gone', async () => {
  const { jobs, at } = await importedAndWiped();
  const warnings = answering(jobs);
  expect((await jobs.undo(at('photos'))).state).toBe('cancelled');
  expect(warnings).toEqual(['c originalGone', 'b originalGone', 'a originalGone']);
  expect(contentsOf(at('photos'))).toEqual({ a: 'a', b: 'b', c: 'c' });
});

test('Undo asks if another file has the name of the original now', async () => {
  const { jobs, at } = await importedAndWiped();
  fill(at('card'), { a: 'a', b: 'B', c: 'c' });
  const warnings = answering(jobs);
  await jobs.undo(at('photos'));
  expect(warnings).toEqual(['b originalGone']);
});

test('an older action can be undone from Activity after a restart, except for an item that was deleted', async () => {
  const { jobs, at, id, trashed } = await importedAndWiped();
  await jobs.run('delete', [at('photos/a')]);
  expect(jobs.queue.statuses.map(({ label, canUndo }) => [english(label), canUndo])).toEqual([
    ['Copy 3 items', true],
    ['Delete “a” permanently', false],
  ]);
  const warnings = answering(jobs, 'proceed');
  expect((await jobs.queue.undo(id).ended).state).toBe('done');
  expect(warnings).toEqual(['c originalGone', 'b originalGone', 'a stays']);
  expect(trashed()).toEqual({ b: 'b', c: 'c' });
  expect(jobs.queue.statuses[0].canUndo).toBe(false);
});

test('an Undo that fails because a drive is disconnected still works when the drive is back', async (context) => {
  const stick = smallDriveFor(context);
  const { jobs, at } = setUpJobs({ 'from/pasted': 'p', 'here/moved': 'm' });
  await jobs.run('copy', [at('from/pasted')], at('here'));
  await jobs.run('move', [at('here/moved')], stick.path);
  stick.unplug();
  for (const _ of [1, 2, 3])
    expect(failureTextsOf(await jobs.undo(at('here')))).toEqual([expect.stringContaining('is not connected')]);
  stick.plugIn();
  await jobs.undo(at('here'));
  expect(contentsOf(at('here'))).toEqual({ moved: 'm', pasted: 'p' });
});

test('Undo does not act on another stick of the same size at the same path', async (context) => {
  const stick = fill(driveFor(context, 'exfat'), { a: 'a' });
  const other = driveFor(context, 'exfat');
  const { jobs, folder } = setUpJobs([]);
  await jobs.run('move', [join(stick, 'a')], folder);
  program(context, 'mount')('--bind', other, stick);
  const refused = await jobs.undo(folder);
  program(context, 'umount')(stick);
  expect(failureTextsOf(refused)).toEqual([expect.stringContaining('is not connected')]);
  expect(fs.readdirSync(other)).toEqual([]);
  expect((await jobs.undo(folder)).state).toBe('done');
});

test('Undo asks before it trashes a copied folder whose files were renamed', async () => {
  const { jobs, at } = setUpJobs({ 'album/1.jpg': '1', 'album/2.jpg': '2', 'to/': '' });
  await jobs.run('copy', [at('album')], at('to'));
  fs.renameSync(at('to/album/1.jpg'), at('to/album/beach.jpg'));
  const warnings = answering(jobs);
  await jobs.undo(at('to'));
  expect(warnings).toEqual(['album changed']);
  expect(contentsOf(at('to'))).toEqual({ 'album/2.jpg': '2', 'album/beach.jpg': '1' });
});

test('Undo asks again about an item that changes while its question is open', async () => {
  const { jobs, at } = setUpJobs({ a: 'a', b: 'b', 'to/': '' });
  await jobs.run('copy', [at('a'), at('b')], at('to'));
  fill(at('to'), { a: 'edited' });
  const counts = [];
  jobs.answer = ({ undo }) => {
    fill(at('to'), { b: 'edited too' });
    counts.push(undo.count);
    return counts.length === 1 ? { choice: 'proceed' } : undefined;
  };
  await jobs.undo(at('to'));
  expect(counts).toEqual([1, 2]);
  expect(contentsOf(at('to'))).toEqual({ a: 'edited', b: 'edited too' });
});

test.runIf(PLATFORM.hasFreedesktopTrash)('a replaced folder has its earlier orders after the undo', async () => {
  const { jobs, at } = setUpJobs(['new/d/x', 'new/d/y', 'to/d/a', 'to/d/b', 'to/d/c']);
  for (const path of ['to/d/b', 'to/d/c', 'new/d/y'])
    await jobs.run('reorder', [at(path)], [join(at(path), '..'), { at: { first: true } }]);
  const versions = ['to/d', 'new/d'].map((path) => versionsOf(jobs.stores.orders, at(path)));
  jobs.answer = () => ({ choice: 'replace' });
  await jobs.run('move', [at('new/d')], at('to'));
  await jobs.undo(at('to'));
  expect(versions.map(({ length }) => length)).toEqual([2, 1]);
  expect(versionsOf(jobs.stores.orders, at('to/d'))).toEqual(versions[0]);
  expect(versionsOf(jobs.stores.orders, at('new/d'))).toEqual(versions[1]);
});

test('an older reordering can be undone after a later rename and paste', async () => {
  const { jobs, at } = setUpJobs({ 'in/a': '', 'in/b': '', 'in/c': '', n: '', 'in/pages.yaml': 'order: [a, b, c]' });
  const { id } = await jobs.run('reorder', [at('in/c')], [at('in'), { at: { first: true } }]);
  await jobs.rename({ [at('in/c')]: 'z' });
  await jobs.run('copy', [at('n')], [at('in'), { at: { first: true } }]);
  expect(failureTextsOf(await jobs.queue.undo(id).ended)).toEqual([]);
  expect(await namesIn(at('in'))).toEqual(['n', 'a', 'b', 'z']);
});

test('an older reordering cannot be undone after a newer reordering', async () => {
  const { jobs, at, folder } = setUpJobs({ a: '', b: '', c: '', 'pages.yaml': 'order: [a, b, c]' });
  const { id } = await jobs.run('reorder', [at('c')], [folder, { at: { first: true } }]);
  await jobs.run('reorder', [at('b')], [folder, { at: { first: true } }]);
  const text = pagesText(folder);
  expect(failureTextsOf(await jobs.queue.undo(id).ended)).toEqual([expect.stringContaining('Earlier orders')]);
  expect(pagesText(folder)).toBe(text);
});

test.runIf(hasUniqueIds)('Undo of a rename asks first if an editor has replaced the file', async () => {
  const { jobs, at, folder } = setUpJobs({ 'dune.jpg': 'photo', 'dune.xmp': 'old' });
  await jobs.rename({ [at('dune.jpg')]: '1_dune.jpg', [at('dune.xmp')]: '1_dune.xmp' });
  fs.renameSync(join(fill(folder, { saved: 'edited' }), 'saved'), at('1_dune.xmp'));
  const warnings = answering(jobs, 'proceed');
  await jobs.undo(folder);
  expect(warnings).toEqual(['1_dune.xmp replaced']);
  expect(contentsOf(folder)).toEqual({ 'dune.jpg': 'photo', 'dune.xmp': 'edited' });
});
