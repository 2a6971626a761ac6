import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { exportDir } from '../library/index.ts';
import { hasUniqueIds } from '../testing/abilities.ts';
import { exportsOf } from '../testing/exports.ts';
import { fill } from '../testing/folders.ts';
import { contentsOf } from '../testing/jobs.ts';
import { addToRecord, readRecord } from './record.ts';

const THREE = { 'c/a.txt': 'a', 'c/b.txt': 'b', 'c/c.txt': 'c' };
const REVERSED = { '01_c.txt': 'c', '02_b.txt': 'b', '03_a.txt': 'a' };
const NESTED = { 'c/a.txt': 'a', 'c/part/x.txt': 'x', 'c/pages.yaml': 'order: [a, part]' };
const AGREES = { choices: ['replace'] };

/** The contents of a folder, without the items that the library renames to “Replaced …” on systems without a trash. */
const resultIn = (folder: string) =>
  Object.fromEntries(Object.entries(contentsOf(folder)).filter(([path]) => !path.includes('Replaced ')));

describe.each(['window', 'library'])('the %s', (client) => {
  test('keeps and reports numbered items that no export wrote', async () => {
    const mine = { '04_diploma.pdf': 'mine', '05_references/01_a.txt': 'a' };
    const { at, exportWith, reorder } = exportsOf(THREE);
    fill(at('out'), mine);
    await exportWith[client](at('out'), AGREES);
    reorder('c', 'b', 'a');
    expect(await exportWith[client](at('out'))).toContain('“04_diploma.pdf”, “05_references”');
    expect(resultIn(at('out'))).toEqual({ ...REVERSED, ...mine });
  });

  test('replaces the copies of edited and deleted sources once the user agrees', async () => {
    const { at, exportWith } = exportsOf(THREE);
    await exportWith[client](at('out'));
    fs.unlinkSync(at('c/a.txt'));
    fill(at('c'), { 'b.txt': 'new' });
    await exportWith[client](at('out'), AGREES);
    expect(resultIn(at('out'))).toEqual({ '01_b.txt': 'new', '02_c.txt': 'c' });
  });

  test('keeps a copy that was edited without a change of size or time', async () => {
    const { at, exportWith, reorder } = exportsOf(THREE);
    fs.utimesSync(at('c/a.txt'), 1e9, 1e9);
    await exportWith[client](at('out'));
    fill(at('out'), { '01_a.txt': 'A' });
    fs.utimesSync(at('out/01_a.txt'), 1e9, 1e9);
    reorder('c', 'b', 'a');
    await exportWith[client](at('out'));
    expect(resultIn(at('out'))).toEqual({ ...REVERSED, '01_a.txt': 'A' });
  });

  test('adds copies to an exported subfolder that holds a file of the user', async () => {
    const { at, exportWith } = exportsOf(NESTED);
    await exportWith[client](at('out'));
    fill(at('out'), { '02_part/notes': 'mine' });
    fill(at('c'), { 'part/w.txt': 'w' });
    expect(await exportWith[client](at('out'))).toContain('“02_part/notes”');
    expect(resultIn(at('out'))).toEqual({
      '01_a.txt': 'a',
      '02_part/01_w.txt': 'w',
      '02_part/02_x.txt': 'x',
      '02_part/notes': 'mine',
    });
  });

  test('keeps the user’s hidden file in a subfolder whose number changes', async () => {
    const { at, exportWith, reorder } = exportsOf(NESTED);
    await exportWith[client](at('out'));
    fill(at('out'), { '02_part/.notes': 'mine' });
    reorder('part', 'a');
    await exportWith[client](at('out'));
    expect(resultIn(at('out'))).toEqual({ '01_part/01_x.txt': 'x', '02_a.txt': 'a', '02_part/.notes': 'mine' });
  });

  test('removes an unchanged subfolder whose number changes', async () => {
    const { at, exportWith, reorder } = exportsOf({ ...NESTED, 'c/part/empty/': '' });
    await exportWith[client](at('out'));
    reorder('part', 'a');
    await exportWith[client](at('out'));
    expect(fs.existsSync(at('out/02_part'))).toBe(false);
  });

  test('recognises unrecorded copies by their bytes and names', async () => {
    const { at, exportWith, reorder, forgetRecords } = exportsOf(THREE);
    await exportWith[client](at('out'));
    forgetRecords();
    fill(at('out'), { '04_a.txt': 'other', 'favourite.txt': 'a', '05_empty': '' });
    reorder('c', 'b', 'a');
    await exportWith[client](at('out'), AGREES);
    expect(resultIn(at('out'))).toEqual({ ...REVERSED, '04_a.txt': 'other', 'favourite.txt': 'a', '05_empty': '' });
  });

  test('refuses to replace a folder of the user with a file', async () => {
    const { at, exportWith } = exportsOf({ 'c/notes': 'n', 'out/01_notes/mine': 'mine' });
    await expect(exportWith[client](at('out'), AGREES)).rejects.toThrow(
      'An exported file would get the same name as the folder “01_notes”.',
    );
    expect(contentsOf(at('out'))).toEqual({ '01_notes/mine': 'mine' });
  });

  test('can export again to a folder inside the exported folder', async () => {
    const { at, exportWith, reorder } = exportsOf(THREE);
    await exportWith[client](at('c/out'));
    reorder('c', 'b', 'a');
    await exportWith[client](at('c/out'));
    expect(resultIn(at('c/out'))).toEqual(REVERSED);
  });
});

test.runIf(hasUniqueIds).each(['copies', 'zip', 'text'])(
  'the window does not ask before it replaces the library’s export as %s',
  async (as) => {
    const { at, exportWith, questions } = exportsOf(THREE);
    await exportWith.library(at('out'), { as });
    fill(at('c'), { 'a.txt': 'new' });
    await exportWith.window(at('out'), { as });
    expect(questions).toEqual([]);
  },
);

test('the library needs force even for its own unchanged copies', async () => {
  const { at, exportWith } = exportsOf(THREE);
  await exportWith.library(at('out'));
  await expect(exportDir(at('c'), {}, { as: 'copies', to: at('out') })).rejects.toThrow('in place of “01_a.txt”');
});

test.each([
  ['copies', 'out/01_a.txt'],
  ['text', 'out'],
])('the window asks before it replaces an export as %s that was edited', async (as, edited) => {
  const { at, runJob } = exportsOf(THREE);
  await runJob(at('out'), { as });
  fs.appendFileSync(at(edited), 'edit');
  expect((await runJob(at('out'), { as })).state).toBe('cancelled');
  expect(fs.readFileSync(at(edited), 'utf8')).toContain('edit');
});

test('the window asks before it replaces an unrecorded copy of a source that has another name', async () => {
  const { at, runJob, questions } = exportsOf({ ...THREE, 'out/IMG_0001.txt': 'a', 'out/mine': '' });
  await runJob(at('out'));
  expect(questions[0].conflicts[0]).toMatchObject({ replaced: ['IMG_0001.txt'], kept: ['mine'] });
});

test('a copy that is edited while the question is open is not replaced', async () => {
  const { at, runJob, jobs, reorder } = exportsOf(THREE);
  await runJob(at('out'));
  fill(at('out'), { '02_b.txt': 'edited before' });
  reorder('c', 'b', 'a');
  jobs.answer = () => {
    fill(at('out'), { '01_a.txt': 'edited meanwhile' });
    return { choice: 'replace' };
  };
  await runJob(at('out'));
  expect(contentsOf(at('out'))).toEqual({ ...REVERSED, '01_a.txt': 'edited meanwhile' });
});

test.runIf(hasUniqueIds)('copies that Undo restored are replaced without a question', async () => {
  const { at, exportWith, jobs } = exportsOf({ 'c/a.txt': 'first' });
  await exportWith.window(at('out'));
  fill(at('c'), { 'a.txt': 'second' });
  await exportWith.window(at('out'));
  await jobs.undo(at('out'));
  expect(contentsOf(at('out'))).toEqual({ '01_a.txt': 'first' });
  await exportWith.window(at('out'));
  expect(contentsOf(at('out'))).toEqual({ '01_a.txt': 'second' });
});

test('Undo removes the copies that were added to a subfolder with a file of the user', async () => {
  const { at, exportWith, jobs } = exportsOf(NESTED);
  await exportWith.window(at('out'));
  fill(at('out'), { '02_part/notes': 'mine' });
  const before = contentsOf(at('out'));
  fill(at('c'), { 'part/w.txt': 'w' });
  await exportWith.window(at('out'));
  await jobs.undo(at('out'));
  expect(contentsOf(at('out'))).toEqual(before);
});

test('unrecorded copies and their playlist are replaced without a question', async () => {
  const { at, exportWith, questions, forgetRecords } = exportsOf({ 'c/x.mp3': 'x', 'c/all.m3u': 'x.mp3\n' });
  await exportWith.window(at('out'));
  forgetRecords();
  await exportWith.window(at('out'));
  expect(questions).toEqual([]);
});

test('a stamp in the settings of an earlier version still identifies a file', async () => {
  const { at, runJob } = exportsOf({ ...THREE, out: 'earlier' });
  const { size, mtimeMs } = fs.statSync(at('out'), { bigint: true });
  const stamps = [createHash('sha1').update(`\0${size} ${mtimeMs}\0`).digest('hex')];
  expect((await runJob(at('out'), { as: 'text', stamps })).state).toBe('done');
});

test.each(['{', '{"version":2,"entries":[]}', '{"version":1,"driveTop":"/","folders":[{"entries":[null,3]}]}'])(
  'the invalid record %s is ignored',
  async (text) => {
    const { at, runJob, jobs } = exportsOf(THREE);
    await runJob(at('out'), { as: 'text' });
    fs.writeFileSync(join(jobs.stores.exports, fs.readdirSync(jobs.stores.exports)[0]), text);
    expect((await runJob(at('out'), { as: 'text' })).state).toBe('cancelled');
  },
);

test('an export succeeds with a warning if its record cannot be saved', async () => {
  const { at, exportWith, jobs } = exportsOf(THREE);
  fill(join(jobs.stores.exports, '..'), { exports: 'a file in the way' });
  expect(await exportWith.library(at('out'))).toContain('the record of this export was not saved');
});

test('the store keeps only the newest 500 records', () => {
  const { at, jobs } = exportsOf({});
  const store = fill(
    jobs.stores.exports,
    Array.from({ length: 510 }, (_, number) => `${number}.json`),
  );
  for (const name of fs.readdirSync(store)) fs.utimesSync(join(store, name), 1e9, 1e9);
  const entry = { path: 'a', folder: { id: '1:1', path: at('c') }, sources: [] };
  addToRecord(store, at('out'), [entry]);
  expect(fs.readdirSync(store)).toHaveLength(500);
  expect(readRecord(store, at('out')).entries).toEqual([entry]);
});
