// If the user deletes an original, its exported copy may be the only one left. These tests check that
// no later export loses that copy.

import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { PLATFORM } from '../disk/fs/fs.ts';
import { hasUniqueIds } from '../testing/abilities.ts';
import { exportsOf, stickFor } from '../testing/exports.ts';
import { fill } from '../testing/folders.ts';
import { contentsOf } from '../testing/jobs.ts';

const TWO_FILES = { 'c/a.txt': 'a', 'c/b.txt': 'b' };

/** Saves a file as many editors do, which gives the file a new id. */
function saveAsNewFile(path: string, content: string): void {
  fs.writeFileSync(`${path}.new`, content);
  fs.renameSync(`${path}.new`, path);
}

describe.each(['copies', 'zip', 'text'])('an export as %s', (as) => {
  test('asks before it replaces the export of another folder with the same names', async () => {
    const { at, runJob } = exportsOf({ ...TWO_FILES, 'other/a.txt': 'other a', 'other/b.txt': 'other b' });
    await runJob(at('out'), { as });
    expect((await runJob(at('out'), { as, folder: at('other') })).state).toBe('cancelled');
  });

  test('asks if another folder now has the path of the exported folder', async () => {
    const { folder, at, runJob } = exportsOf(TWO_FILES);
    await runJob(at('out'), { as });
    fs.renameSync(at('c'), at('moved'));
    fill(folder, { 'c/a.txt': 'other a', 'c/b.txt': 'other b' });
    expect((await runJob(at('out'), { as })).state).toBe('cancelled');
  });

  test('asks if a source was deleted', async () => {
    const { at, runJob } = exportsOf(TWO_FILES);
    await runJob(at('out'), { as });
    fs.unlinkSync(at('c/a.txt'));
    expect((await runJob(at('out'), { as })).state).toBe('cancelled');
  });

  test('asks if a source was deleted and another source now has its name', async () => {
    const { at, runJob } = exportsOf(TWO_FILES);
    await runJob(at('out'), { as });
    fs.renameSync(at('c/b.txt'), at('c/a.txt'));
    expect((await runJob(at('out'), { as })).state).toBe('cancelled');
  });

  // Without such ids, an edited source cannot be told from a new file, so the export asks.
  test.runIf(hasUniqueIds).each([
    ['the order was changed', (folder) => fill(folder, { 'pages.yaml': 'order: [b, a]' })],
    ['a source was edited', (folder) => fill(folder, { 'a.txt': 'edited' })],
    ['a source was saved as a new file', (folder) => saveAsNewFile(join(folder, 'a.txt'), 'edited')],
    ['a source was renamed', (folder) => fs.renameSync(join(folder, 'a.txt'), join(folder, 'z.txt'))],
    [
      'a source was renamed and edited',
      (folder) => {
        fs.renameSync(join(folder, 'a.txt'), join(folder, 'z.txt'));
        fill(folder, { 'z.txt': 'edited' });
      },
    ],
  ])('does not ask if %s', async (_, change) => {
    const { at, runJob } = exportsOf(TWO_FILES);
    await runJob(at('out'), { as });
    change(at('c'));
    expect((await runJob(at('out'), { as })).state).toBe('done');
  });

  test.runIf(hasUniqueIds)('does not ask if the exported folder was renamed', async () => {
    const { at, runJob } = exportsOf(TWO_FILES);
    await runJob(at('out'), { as });
    fs.renameSync(at('c'), at('renamed'));
    expect((await runJob(at('out'), { as, folder: at('renamed') })).state).toBe('done');
  });

  test.runIf(PLATFORM.hasFreedesktopTrash)(
    'moves the export of another folder to the trash when it is forced',
    async () => {
      const { at, exportWith, trashed } = exportsOf({ 'c/a.txt': 'a', 'other/z.txt': 'z' });
      await exportWith.library(at('out'), { as });
      await exportWith.library(at('out'), { as, folder: at('other') });
      expect(Object.keys(trashed())).toEqual([as === 'copies' ? '01_a.txt' : 'out']);
    },
  );
});

test('a copy is replaced without a question if a new file has the bytes of its deleted source', async () => {
  const { at, runJob } = exportsOf(TWO_FILES);
  await runJob(at('out'));
  fill(at('c'), { 'z.txt': 'a' });
  fs.unlinkSync(at('c/a.txt'));
  expect((await runJob(at('out'))).state).toBe('done');
});

test('a playlist is replaced without a question after a track was deleted, because it holds only links', async () => {
  const { at, runJob } = exportsOf({ 'c/a.mp3': 'a', 'c/b.mp3': 'b' });
  await runJob(at('out'), { as: 'playlist' });
  fs.unlinkSync(at('c/a.mp3'));
  expect((await runJob(at('out'), { as: 'playlist' })).state).toBe('done');
});

test('the question lists the copy of a deleted source first', async () => {
  const { at, runJob, questions } = exportsOf(TWO_FILES);
  await runJob(at('out'));
  fs.unlinkSync(at('c/b.txt'));
  await runJob(at('out'));
  expect(questions[0].conflicts[0].replaced).toEqual(['02_b.txt', '01_a.txt']);
});

test('a first export asks about a folder with other items, even if one file there is a copy of a source', async () => {
  const { at, runJob } = exportsOf({ ...TWO_FILES, 'out/07_a.txt': 'a', 'out/mine.txt': 'mine' });
  expect((await runJob(at('out'))).state).toBe('cancelled');
  expect(contentsOf(at('out'))).toEqual({ '07_a.txt': 'a', 'mine.txt': 'mine' });
});

describe.each(['window', 'library'])('the %s', (client) => {
  const AGREES_TO_ALL = { choices: ['replace', 'delete'] };
  /** Two of these files fill more than half of the 16 MiB drive that the tests use as a USB stick. */
  const largeFile = () => randomBytes(4.5e6);

  test('does not delete the export of another folder to free space', async (context) => {
    const stick = stickFor(context, 'memory');
    const { at, exportWith } = exportsOf({
      'c/a.bin': largeFile(),
      'c/b.bin': largeFile(),
      'other/y.bin': largeFile(),
      'other/z.bin': largeFile(),
    });
    await exportWith[client](stick.path);
    await expect(exportWith[client](stick.path, { ...AGREES_TO_ALL, folder: at('other') })).rejects.toThrow(
      'needs 9 MB',
    );
    expect(fs.readdirSync(stick.path).sort()).toEqual(['01_a.bin', '02_b.bin']);
  });

  test('moves the copy of a deleted source to the trash, and deletes only the others to free space', async (context) => {
    const stick = stickFor(context, 'memory');
    const { at, exportWith } = exportsOf({
      'c/a.txt': 'the only copy',
      'c/b.bin': largeFile(),
      'c/c.bin': largeFile(),
    });
    await exportWith[client](stick.path);
    fs.unlinkSync(at('c/a.txt'));
    await exportWith[client](stick.path, AGREES_TO_ALL);
    expect(fs.readFileSync(join(stick.path, '.Trash-0/files/01_a.txt'), 'utf8')).toBe('the only copy');
  });

  test.for([
    { as: 'copies', to: '' },
    { as: 'copies', to: 'album' },
    { as: 'zip', to: 'c.zip' },
  ])('refuses to export again after the stick was unmounted: %j', async ({ as, to }, context) => {
    const stick = stickFor(context, 'memory');
    const { exportWith } = exportsOf(TWO_FILES);
    await exportWith[client](join(stick.path, to), { as });
    expect(stick.unmount()).toBe(true);
    await expect(exportWith[client](join(stick.path, to), { as })).rejects.toThrow('is not connected');
    expect(fs.readdirSync(stick.path)).toEqual([]);
  });
});

test('a folder on an exFAT card is exported again without a question after the card is mounted again', async (context) => {
  const card = stickFor(context, 'exfat');
  const { at, runJob } = exportsOf({});
  const folder = fill(card.path, { 'a.txt': 'a', 'b.txt': 'b' });
  await runJob(at('out'), { folder });
  expect(card.remount()).toBe(true);
  expect((await runJob(at('out'), { folder })).state).toBe('done');
});

test('an export asks, and says why, if a camera card has used the name of an exported photo again', async (context) => {
  const card = stickFor(context, 'exfat');
  const { at, runJob, questions } = exportsOf({});
  const folder = fill(card.path, { 'IMG_1.jpg': 'first shoot' });
  await runJob(at('out'), { folder });
  fs.rmSync(join(folder, 'IMG_1.jpg'));
  fill(folder, { 'IMG_1.jpg': 'the second shoot' });
  expect((await runJob(at('out'), { folder })).state).toBe('cancelled');
  expect(questions[0].conflicts[0].mayBeOnlyCopies).toEqual(['01_IMG_1.jpg']);
});

test.runIf(hasUniqueIds)(
  'a copy is not deleted to free space if another file has taken the path of its original',
  async (context) => {
    const stick = stickFor(context, 'memory');
    const onlyCopy = randomBytes(9e6);
    const { at, runJob } = exportsOf({ 'c/a.bin': onlyCopy });
    await runJob(stick.path);
    fill(at('c'), { 'new.bin': randomBytes(9e6) });
    fs.renameSync(at('c/new.bin'), at('c/a.bin'));
    expect((await runJob(stick.path, { choices: ['delete'] })).state).toBe('failed');
    expect(fs.readFileSync(join(stick.path, '01_a.bin')).equals(onlyCopy)).toBe(true);
  },
);

test('Undo of an export asks if an original was deleted and another file was renamed to its name', async () => {
  const { at, runJob, jobs } = exportsOf(TWO_FILES);
  const { id } = await runJob(at('out'));
  await jobs.run('delete', [at('c/a.txt')]);
  fill(at('c'), { 'new.txt': 'new' });
  await jobs.rename({ [at('c/new.txt')]: 'a.txt' });
  expect((await jobs.queue.undo(id).ended).state).toBe('cancelled');
});

test('Undo of an export asks nothing if an original was only renamed', async () => {
  const { at, runJob, jobs } = exportsOf(TWO_FILES);
  const { id } = await runJob(at('out'));
  await jobs.rename({ [at('c/a.txt')]: 'z.txt' });
  expect((await jobs.queue.undo(id).ended).state).toBe('done');
});

test('Undo of an export asks if a folder above the originals was deleted and replaced by another', async () => {
  const { at, runJob, jobs } = exportsOf({ 'card/photos/a.txt': 'a', 'new/card/photos/a.txt': 'other' });
  const { id } = await runJob(at('out.zip'), { as: 'zip', folder: at('card/photos') });
  await jobs.run('delete', [at('card')]);
  await jobs.run('move', [at('new/card')], at(''));
  expect((await jobs.queue.undo(id).ended).state).toBe('cancelled');
});

describe.runIf(hasUniqueIds && PLATFORM.hasFreedesktopTrash)(
  'if another file has taken the path of an original',
  () => {
    test('the library moves the old single file to the trash, and does not overwrite it', async () => {
      const { at, exportWith, trashed } = exportsOf({ 'c/a.txt': 'first' });
      await exportWith.library(at('out.txt'), { as: 'text' });
      saveAsNewFile(at('c/a.txt'), 'second');
      await exportWith.library(at('out.txt'), { as: 'text' });
      expect(trashed()).toEqual({ 'out.txt': 'first\n' });
    });

    test('the library still replaces that copy after it has deleted the others to free space', async (context) => {
      const stick = stickFor(context, 'memory');
      const { at, exportWith } = exportsOf({ 'c/a.txt': 'first', 'c/b.bin': randomBytes(9e6) });
      await exportWith.library(stick.path);
      saveAsNewFile(at('c/a.txt'), 'second');
      await exportWith.library(stick.path);
      expect(fs.readFileSync(join(stick.path, '01_a.txt'), 'utf8')).toBe('second');
    });
  },
);
