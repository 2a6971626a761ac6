// After an item or a folder was moved, its old path may belong to another. Undo and Restore must not confuse the two.
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { PLATFORM } from '../../disk/fs/fs.ts';
import { hasUniqueIds } from '../../testing/abilities.ts';
import { fill } from '../../testing/folders.ts';
import { contentsOf } from '../../testing/jobs.ts';
import { driveFor, failureTextsOf, setUpJobs, smallDriveFor } from '../../testing/unit.ts';

const hasTrash = PLATFORM.hasFreedesktopTrash && hasUniqueIds;

describe.each(['the usual drive', 'exFAT'])('on %s', (drive) => {
  function setUp(context, items) {
    const { jobs, folder } = setUpJobs([]);
    const top = fill(drive === 'exFAT' ? driveFor(context, 'exfat') : folder, items);
    return { jobs, at: (path) => join(top, path) };
  }

  test('Ctrl+Z in a new folder does not undo an action in a folder that once had its name', async (context) => {
    const { jobs, at } = setUp(context, { 'in/notes': 'notes', 'current/': '' });
    await jobs.run('move', [at('in/notes')], at('current'));
    await jobs.rename({ [at('current')]: 'autumn' });
    fs.mkdirSync(at('current'));
    expect(jobs.undo(at('current'))).toBeUndefined();
  });

  test('Ctrl+Z undoes the action of the folder that is shown after two folders swapped names', async (context) => {
    const { jobs, at } = setUp(context, { '1/a': 'a', '2/x': 'x' });
    await jobs.rename({ [at('1/a')]: 'b' });
    await jobs.rename({ [at('2/x')]: 'y' });
    await jobs.rename({ [at('1')]: '2', [at('2')]: '1' });
    await jobs.undo(at('2'));
    expect(contentsOf(at('2'))).toEqual({ a: 'a' });
    expect(contentsOf(at('1'))).toEqual({ y: 'x' });
  });

  test('Ctrl+Z undoes a job that renamed the shown folder and its items, not an older one', async (context) => {
    const { jobs, at } = setUp(context, { 'in/n': 'n', 'w/a': 'a' });
    await jobs.run('copy', [at('in/n')], at('w'));
    await jobs.rename({ [at('w')]: '1_w', [at('w/a')]: '1_a' });
    await jobs.undo(at('1_w'));
    expect(contentsOf(at('w'))).toEqual({ a: 'a', n: 'n' });
  });

  test('Undo of a move does not take another file that has the name of the trashed one', async (context) => {
    const { jobs, at } = setUp(context, { 'in/p1': 'moved', 'album/p2': 'another photo' });
    const move = await jobs.run('move', [at('in/p1')], at('album'));
    await jobs.run('trash', [at('album/p1')]);
    await jobs.rename({ [at('album/p2')]: 'p1' });
    jobs.answer = () => ({ choice: 'proceed' });
    expect((await jobs.queue.undo(move.id).ended).state).toBe('failed');
    expect(contentsOf(at('album'))).toEqual({ p1: 'another photo' });
  });

  test('Undo of a copy asks nothing if the original was only renamed', async (context) => {
    const { jobs, at } = setUp(context, { 'in/a': 'a', 'out/': '' });
    const copy = await jobs.run('copy', [at('in/a')], at('out'));
    await jobs.rename({ [at('in/a')]: 'b' });
    expect((await jobs.queue.undo(copy.id).ended).state).toBe('done');
  });
});

describe.runIf(hasTrash)('Restore', () => {
  async function withTrashedScene() {
    const setup = setUpJobs({ 'draft/scene': 'scene', 'draft/end': 'end' });
    await setup.jobs.run('trash', [setup.at('draft/scene')]);
    const restore = (...names) =>
      setup.jobs.run(
        'restore',
        names.map((name) => join(setup.data, 'Trash/files', name)),
      );
    return { ...setup, restore };
  }

  test('is refused while the item’s folder is in the trash, even if another folder has its name', async () => {
    const { jobs, at, restore } = await withTrashedScene();
    await jobs.run('trash', [at('draft')]);
    fs.mkdirSync(at('draft'));
    expect(failureTextsOf(await restore('scene')).join()).toContain('“draft”, which is in the trash too');
    expect(fs.readdirSync(at('draft'))).toEqual([]);
  });

  test('puts an item into its renamed folder if both are restored together', async () => {
    const { jobs, at, restore } = await withTrashedScene();
    await jobs.rename({ [at('draft')]: 'The Long Road Home' });
    await jobs.run('trash', [at('The Long Road Home')]);
    await restore('scene', 'The Long Road Home');
    expect(contentsOf(at(''))).toEqual({ 'The Long Road Home/scene': 'scene', 'The Long Road Home/end': 'end' });
  });

  test('is refused if the item’s folder was moved to a drive that is unplugged', async (context) => {
    const stick = smallDriveFor(context);
    const { jobs, at, restore } = await withTrashedScene();
    await jobs.run('move', [at('draft')], stick.path);
    stick.unplug();
    expect(failureTextsOf(await restore('scene')).join()).toContain('Connect its drive');
    expect(fs.readdirSync(at(''))).toEqual([]);
  });

  test('does not follow another folder that has had the same path in the trash', async () => {
    const { jobs, at, data, restore } = await withTrashedScene();
    await jobs.run('trash', [at('draft')]);
    fs.renameSync(join(data, 'Trash/files/draft'), at('draft'));
    fs.rmSync(join(data, 'Trash/info/draft.trashinfo'));
    fill(at('other'), ['draft/']);
    await jobs.run('trash', [at('other/draft')]);
    await jobs.undo(at('other'));
    await restore('scene');
    expect(contentsOf(at(''))).toEqual({ 'draft/scene': 'scene', 'draft/end': 'end' });
  });

  test('does not follow a new folder that was created at the old path and then renamed', async () => {
    const { jobs, at, restore } = await withTrashedScene();
    fs.renameSync(at('draft'), at('old'));
    fs.mkdirSync(at('draft'));
    await jobs.rename({ [at('draft')]: 'taxes' });
    await restore('scene');
    expect(contentsOf(at(''))).toEqual({ 'old/scene': 'scene', 'old/end': 'end' });
  });

  test('finds a renamed folder that another program has taken out of the trash', async () => {
    const { jobs, at, data, restore } = await withTrashedScene();
    await jobs.rename({ [at('draft')]: 'book' });
    await jobs.run('trash', [at('book')]);
    fs.renameSync(join(data, 'Trash/files/book'), at('book'));
    await restore('scene');
    expect(contentsOf(at(''))).toEqual({ 'book/scene': 'scene', 'book/end': 'end' });
  });

  test('creates the item’s folder again if that was deleted permanently', async () => {
    const { jobs, at, restore } = await withTrashedScene();
    await jobs.run('delete', [at('draft')]);
    await restore('scene');
    expect(contentsOf(at(''))).toEqual({ 'draft/scene': 'scene' });
  });
});

test('a Retry that fails because the target was renamed can be tried again', async () => {
  const { jobs, at } = setUpJobs({ a: 'a', b: 'b', 'to/': '' });
  jobs.isCancelled = () => fs.existsSync(at('to/a'));
  const copy = await jobs.run('copy', [at('a'), at('b')], at('to'));
  jobs.isCancelled = () => false;
  fs.renameSync(at('to'), at('renamed'));
  const failed = await jobs.queue.retry(copy.id).ended;
  fs.renameSync(at('renamed'), at('to'));
  await jobs.queue.retry(failed.id).ended;
  expect(contentsOf(at('to'))).toEqual({ a: 'a', b: 'b' });
});

test('an Undo ends even if the journal’s file for Retry cannot be removed', async () => {
  const { jobs, at } = setUpJobs({ a: 'a', b: 'b', 'to/': '' });
  jobs.isCancelled = () => fs.existsSync(at('to/a'));
  const move = await jobs.run('move', [at('a'), at('b')], at('to'));
  jobs.isCancelled = () => false;
  // A folder with this name makes the removal of the file fail.
  const retryFile = join(jobs.stores.journal, move.id, 'rest.json');
  fs.rmSync(retryFile);
  fs.mkdirSync(retryFile);
  expect((await jobs.queue.undo(move.id).ended).state).toBe('done');
});
