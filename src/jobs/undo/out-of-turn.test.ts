// Undo and Restore after later jobs have changed the same folders.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PLATFORM } from '../../disk/fs/fs.ts';
import { hasUniqueIds } from '../../testing/abilities.ts';
import { fill, pagesText } from '../../testing/folders.ts';
import { contentsOf } from '../../testing/jobs.ts';
import { driveFor, failureTextsOf, namesIn, setUpJobs } from '../../testing/unit.ts';

const hasTrash = PLATFORM.hasFreedesktopTrash && hasUniqueIds;

test('a folder that was emptied by three moves gets its order back, in whatever order they are undone', async () => {
  const { jobs, at } = setUpJobs({
    'from/a': 'a',
    'from/b': 'b',
    'from/c': 'c',
    'from/pages.yaml': 'order: [c, a, b]',
    'to/z': 'z',
    'to/pages.yaml': 'order: [z]',
  });
  const moves = [];
  for (const name of ['c', 'a', 'b']) moves.push(await jobs.run('move', [at(`from/${name}`)], at('to')));
  expect(fs.readdirSync(at('from'))).toEqual([]);
  for (const { id } of moves) await jobs.queue.undo(id).ended;
  expect(await namesIn(at('from'))).toEqual(['c', 'a', 'b']);
  expect(pagesText(at('from'))).toMatch(/c.*a.*b/s);
});

test('pages.yaml stays when its last listed item is moved away and unlisted items remain', async () => {
  const { jobs, at } = setUpJobs({
    'from/a': 'a',
    'from/z': 'z',
    'from/pages.yaml': 'order: [z]',
    'to/m': 'm',
    'to/pages.yaml': 'order: [m]',
  });
  await jobs.run('move', [at('from/z')], at('to'));
  expect(pagesText(at('from'))).toBe('order: [z]');
});

test.runIf(hasUniqueIds)('a failed Undo gives the new name of an item that was renamed later', async () => {
  const { jobs, at } = setUpJobs({ 'from/a': 'a', 'to/': '' });
  const move = await jobs.run('move', [at('from/a')], at('to'));
  await jobs.rename({ [at('to/a')]: 'b' });
  expect(failureTextsOf(await jobs.queue.undo(move.id).ended).join()).toContain('renamed to “b”');
});

test.runIf(hasUniqueIds)('Undo does not offer to move an item that has swapped names with the moved one', async () => {
  const { jobs, at } = setUpJobs({ 'from/1': 'moved', 'to/2': 'other' });
  const move = await jobs.run('move', [at('from/1')], at('to'));
  await jobs.rename({ [at('to/1')]: '2', [at('to/2')]: '1' });
  jobs.answer = () => ({ choice: 'proceed' });
  expect(failureTextsOf(await jobs.queue.undo(move.id).ended).join()).toContain('renamed to “2”');
  expect(contentsOf(at(''))).toEqual({ 'to/1': 'other', 'to/2': 'moved' });
});

test('Undo of a changed default order is refused once pages.yaml has changed again', async () => {
  const { jobs, at, folder } = setUpJobs({ a: '', b: '', c: '', 'pages.yaml': 'order: [b]' });
  const edit = await jobs.run('editOrder', [], folder, { edit: 'defaultOrder', defaultOrder: 'NATURAL_REVERSED' });
  fs.appendFileSync(at('pages.yaml'), '\n# a note\n');
  const text = pagesText(folder);
  const undo = await jobs.queue.undo(edit.id).ended;
  expect(undo.state).toBe('failed');
  expect(pagesText(folder)).toBe(text);
});

async function refusedUndoOfDrag() {
  const { jobs, at, folder } = setUpJobs({ a: '', b: '', c: '', 'pages.yaml': 'order: [a, b, c]' });
  const drag = await jobs.run('reorder', [at('c')], [folder, { at: { first: true } }]);
  fill(folder, { 'pages.yaml': 'order: [b, c, a]' });
  return { jobs, drag, undo: await jobs.undo(folder) };
}

test('a refused Undo of a drag does not claim that a save has failed', async () => {
  const { undo } = await refusedUndoOfDrag();
  expect(failureTextsOf(undo)).toHaveLength(1);
  expect(failureTextsOf(undo)[0]).toContain('Earlier orders');
  expect(failureTextsOf(undo)[0]).not.toContain('not saved');
});

test('an Undo that fails and changes nothing says once how to undo earlier actions', async () => {
  const { jobs, at, folder } = setUpJobs({ a: '', b: '', 'to/': '' });
  await jobs.run('move', [at('a'), at('b')], at('to'));
  fill(folder, ['a', 'b']);
  expect(failureTextsOf(await jobs.undo(folder))).toEqual([
    'Cannot undo the change to “b”. An item named “b” already exists. You can undo earlier actions in View › Activity.',
    'Cannot undo the change to “a”. An item named “a” already exists.',
  ]);
});

test('Activity lists an Undo that keeps failing only once', async () => {
  const { jobs, drag, undo } = await refusedUndoOfDrag();
  const again = await jobs.queue.undo(drag.id).ended;
  expect(again.supersedes).toBe(undo.id);
  expect(jobs.queue.statuses.map(({ id }) => id)).toEqual([drag.id, again.id]);
});

test.runIf(hasTrash)('Undo of a copy asks nothing when the folder of the original was only renamed', async () => {
  const { jobs, at } = setUpJobs({ 'from/a': 'a', 'to/': '' });
  const copy = await jobs.run('copy', [at('from/a')], at('to'));
  await jobs.rename({ [at('from')]: 'source' });
  expect((await jobs.queue.undo(copy.id).ended).state).toBe('done');
});

test.runIf(hasTrash)('Undo of a copy asks when the folder of the original is in the trash', async () => {
  const { jobs, at } = setUpJobs({ 'from/a': 'a', 'to/': '' });
  const copy = await jobs.run('copy', [at('from/a')], at('to'));
  await jobs.run('trash', [at('from')]);
  expect((await jobs.queue.undo(copy.id).ended).state).toBe('cancelled');
});

test.runIf(hasTrash)('Restore puts an item into its folder after that folder was renamed', async () => {
  const { jobs, at, data } = setUpJobs({ 'draft/a': 'a', 'draft/b': 'b', 'draft/pages.yaml': 'order: [b, a]' });
  await jobs.run('trash', [at('draft/b')]);
  await jobs.rename({ [at('draft')]: 'book' });
  await jobs.run('restore', [join(data, 'Trash/files/b')]);
  expect(fs.readdirSync(at(''))).toEqual(['book']);
  expect(await namesIn(at('book'))).toEqual(['b', 'a']);
});

test.runIf(hasTrash)('Restore follows its folder when two folders have swapped names', async () => {
  const { jobs, at, data } = setUpJobs({ '1/scene': 'scene', '2/other': 'other' });
  await jobs.run('trash', [at('1/scene')]);
  await jobs.rename({ [at('1')]: '2', [at('2')]: '1' });
  await jobs.run('restore', [join(data, 'Trash/files/scene')]);
  expect(contentsOf(at(''))).toEqual({ '1/other': 'other', '2/scene': 'scene' });
});

test.runIf(hasTrash)('a restored item does not get the position of another item that had the same name', async () => {
  const { jobs, at, data } = setUpJobs({
    'in/a': 'a',
    'in/m': 'first',
    'in/z': 'z',
    'in/pages.yaml': 'order: [m, z, a]\ndefaultOrder: NATURAL',
    'out/x': 'x',
    'out/pages.yaml': 'order: [x]',
  });
  const move = await jobs.run('move', [at('in/m')], at('out'));
  fill(at('in'), { m: 'second' });
  await jobs.run('trash', [at('in/m')]);
  await jobs.run('restore', [join(data, 'Trash/files/m')]);
  expect(await namesIn(at('in'))).toEqual(['z', 'a', 'm']);
  await jobs.rename({ [at('in/m')]: 'n' });
  await jobs.queue.undo(move.id).ended;
  expect(await namesIn(at('in'))).toEqual(['m', 'z', 'a', 'n']);
});

test.runIf(hasTrash)('an item returns to its position if pages.yaml was last written long before', async () => {
  const { jobs, at, folder } = setUpJobs({ a: '', b: '', c: '', 'pages.yaml': 'order: [c, b, a]' });
  fs.utimesSync(at('pages.yaml'), 1000, 1000);
  await jobs.run('trash', [at('b')]);
  await jobs.undo(folder);
  expect(pagesText(folder)).toBe('order: [c, b, a]');
  await jobs.rename({ [at('b')]: 'x' });
  expect(await namesIn(folder)).toEqual(['c', 'x', 'a']);
});

test.for(['trash', 'delete'])(
  'on exFAT, Undo does not mistake a new folder for one with the same name that the job %s removed',
  async (kind, context) => {
    const stick = driveFor(context, 'exfat');
    const { jobs } = setUpJobs([]);
    fill(stick, { 'trip/a': 'a' });
    const trashing = await jobs.run('trash', [join(stick, 'trip/a')]);
    await jobs.run(kind, [join(stick, 'trip')]);
    fill(stick, ['trip/']);
    await jobs.rename({ [join(stick, 'trip')]: 'taxes' });
    expect((await jobs.queue.undo(trashing.id).ended).state).toBe('failed');
    expect(fs.readdirSync(join(stick, 'taxes'))).toEqual([]);
  },
);

test('on exFAT, Undo finds a folder that was trashed and then restored', async (context) => {
  const stick = driveFor(context, 'exfat');
  const { jobs } = setUpJobs([]);
  fill(stick, { 'trip/a': 'a' });
  const renaming = await jobs.rename({ [join(stick, 'trip/a')]: 'b' });
  await jobs.run('trash', [join(stick, 'trip')]);
  await jobs.undo(stick);
  await jobs.queue.undo(renaming.id).ended;
  expect(fs.readdirSync(join(stick, 'trip'))).toEqual(['a']);
});
