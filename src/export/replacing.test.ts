import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { exportDir } from '../library/index.ts';
import { exportsOf } from '../testing/exports.ts';
import { fill } from '../testing/folders.ts';
import { contentsOf } from '../testing/jobs.ts';
import { addToRecord, readRecord } from './record.ts';

const THREE = { 'c/a.txt': 'a', 'c/b.txt': 'b', 'c/c.txt': 'c' };
const REVERSED = { '01_c.txt': 'c', '02_b.txt': 'b', '03_a.txt': 'a' };
const NESTED = { 'c/a.txt': 'a', 'c/part/x.txt': 'x', 'c/pages.yaml': 'order: [a, part]' };
const AGREES = { choices: ['replace'] };

/** Less the items that the library renames where it reaches no trash. */
const resultIn = (folder: string) =>
  Object.fromEntries(Object.entries(contentsOf(folder)).filter(([path]) => !path.includes('Replaced ')));

describe.each(['window', 'library'])('the %s', (face) => {
  test('keeps and names numbered items that no export wrote', async () => {
    const mine = { '04_diploma.pdf': 'mine', '05_references/01_a.txt': 'a' };
    const { at, faces, reorder } = exportsOf(THREE);
    fill(at('out'), mine);
    await faces[face](at('out'), AGREES);
    reorder('c', 'b', 'a');
    expect(await faces[face](at('out'))).toContain('“04_diploma.pdf”, “05_references”');
    expect(resultIn(at('out'))).toEqual({ ...REVERSED, ...mine });
  });

  test('replaces recorded copies whose sources have changed or gone', async () => {
    const { at, faces } = exportsOf(THREE);
    await faces[face](at('out'));
    fs.unlinkSync(at('c/a.txt'));
    fill(at('c'), { 'b.txt': 'new' });
    await faces[face](at('out'), AGREES);
    expect(resultIn(at('out'))).toEqual({ '01_b.txt': 'new', '02_c.txt': 'c' });
  });

  test('keeps a copy that was edited without a change of size or time', async () => {
    const { at, faces, reorder } = exportsOf(THREE);
    fs.utimesSync(at('c/a.txt'), 1e9, 1e9);
    await faces[face](at('out'));
    fill(at('out'), { '01_a.txt': 'A' });
    fs.utimesSync(at('out/01_a.txt'), 1e9, 1e9);
    reorder('c', 'b', 'a');
    await faces[face](at('out'));
    expect(resultIn(at('out'))).toEqual({ ...REVERSED, '01_a.txt': 'A' });
  });

  test('adds copies to an exported subfolder that holds a file of the user', async () => {
    const { at, faces } = exportsOf(NESTED);
    await faces[face](at('out'));
    fill(at('out'), { '02_part/notes': 'mine' });
    fill(at('c'), { 'part/w.txt': 'w' });
    expect(await faces[face](at('out'))).toContain('“02_part/notes”');
    expect(resultIn(at('out'))).toEqual({
      '01_a.txt': 'a',
      '02_part/01_w.txt': 'w',
      '02_part/02_x.txt': 'x',
      '02_part/notes': 'mine',
    });
  });

  test('leaves a hidden file of the user in a subfolder that gets another number', async () => {
    const { at, faces, reorder } = exportsOf(NESTED);
    await faces[face](at('out'));
    fill(at('out'), { '02_part/.notes': 'mine' });
    reorder('part', 'a');
    await faces[face](at('out'));
    expect(resultIn(at('out'))).toEqual({ '01_part/01_x.txt': 'x', '02_a.txt': 'a', '02_part/.notes': 'mine' });
  });

  test('removes an unchanged subfolder whole', async () => {
    const { at, faces, reorder } = exportsOf({ ...NESTED, 'c/part/empty/': '' });
    await faces[face](at('out'));
    reorder('part', 'a');
    await faces[face](at('out'));
    expect(fs.existsSync(at('out/02_part'))).toBe(false);
  });

  test('knows copies without a record by their bytes', async () => {
    const { at, faces, reorder, forgetRecords } = exportsOf(THREE);
    await faces[face](at('out'));
    forgetRecords();
    fill(at('out'), { '04_a.txt': 'other', 'favourite.txt': 'a', '05_empty': '' });
    reorder('c', 'b', 'a');
    await faces[face](at('out'), AGREES);
    expect(resultIn(at('out'))).toEqual({ ...REVERSED, '04_a.txt': 'other', 'favourite.txt': 'a', '05_empty': '' });
  });

  test('refuses to replace a folder of the user with a file', async () => {
    const { at, faces } = exportsOf({ 'c/notes': 'n', 'out/01_notes/mine': 'mine' });
    await expect(faces[face](at('out'), AGREES)).rejects.toThrow('the folder “01_notes” has the name');
    expect(contentsOf(at('out'))).toEqual({ '01_notes/mine': 'mine' });
  });

  test('exports again into a folder among the sources', async () => {
    const { at, faces, reorder } = exportsOf(THREE);
    await faces[face](at('c/out'));
    reorder('c', 'b', 'a');
    await faces[face](at('c/out'));
    expect(resultIn(at('c/out'))).toEqual(REVERSED);
  });
});

test.each(['copies', 'zip', 'text'])('the window replaces the %s of the library without a question', async (as) => {
  const { at, faces, questions } = exportsOf(THREE);
  await faces.library(at('out'), { as });
  fill(at('c'), { 'a.txt': 'new' });
  await faces.window(at('out'), { as });
  expect(questions).toEqual([]);
});

test('the library needs force even for its own unchanged copies', async () => {
  const { at, faces } = exportsOf(THREE);
  await faces.library(at('out'));
  await expect(exportDir(at('c'), {}, { as: 'copies', to: at('out') })).rejects.toThrow('in place of “01_a.txt”');
});

test.each([
  ['copies', 'out/01_a.txt'],
  ['text', 'out'],
])('the window asks before it replaces edited %s', async (as, edited) => {
  const { at, job } = exportsOf(THREE);
  await job(at('out'), { as });
  fs.appendFileSync(at(edited), 'edit');
  expect((await job(at('out'), { as })).state).toBe('cancelled');
  expect(fs.readFileSync(at(edited), 'utf8')).toContain('edit');
});

test('the window asks before it replaces an unrecorded duplicate under another name', async () => {
  const { at, job, questions } = exportsOf({ ...THREE, 'out/IMG_0001.txt': 'a', 'out/mine': '' });
  await job(at('out'));
  expect(questions[0].conflicts[0]).toMatchObject({ replaced: ['IMG_0001.txt'], kept: ['mine'] });
});

test('a copy that is edited while the question is open is not replaced', async () => {
  const { at, job, jobs, reorder } = exportsOf(THREE);
  await job(at('out'));
  fill(at('out'), { '02_b.txt': 'edited before' });
  reorder('c', 'b', 'a');
  jobs.answer = () => {
    fill(at('out'), { '01_a.txt': 'edited meanwhile' });
    return { choice: 'replace' };
  };
  await job(at('out'));
  expect(contentsOf(at('out'))).toEqual({ ...REVERSED, '01_a.txt': 'edited meanwhile' });
});

test('copies that an undo brought back are replaced without a question', async () => {
  const { at, faces, jobs } = exportsOf({ 'c/a.txt': 'first' });
  await faces.window(at('out'));
  fill(at('c'), { 'a.txt': 'second' });
  await faces.window(at('out'));
  await jobs.undo(at('out'));
  expect(contentsOf(at('out'))).toEqual({ '01_a.txt': 'first' });
  await faces.window(at('out'));
  expect(contentsOf(at('out'))).toEqual({ '01_a.txt': 'second' });
});

test('undo takes back the copies that joined a file of the user in a subfolder', async () => {
  const { at, faces, jobs } = exportsOf(NESTED);
  await faces.window(at('out'));
  fill(at('out'), { '02_part/notes': 'mine' });
  const before = contentsOf(at('out'));
  fill(at('c'), { 'part/w.txt': 'w' });
  await faces.window(at('out'));
  await jobs.undo(at('out'));
  expect(contentsOf(at('out'))).toEqual(before);
});

test('an export that left copies and a playlist but no record runs again without a question', async () => {
  const { at, faces, questions, forgetRecords } = exportsOf({ 'c/x.mp3': 'x', 'c/all.m3u': 'x.mp3\n' });
  await faces.window(at('out'));
  forgetRecords();
  await faces.window(at('out'));
  expect(questions).toEqual([]);
});

test('a stamp in the settings of an earlier version still identifies a file', async () => {
  const { at, job } = exportsOf({ ...THREE, out: 'earlier' });
  const { size, mtimeMs } = fs.statSync(at('out'), { bigint: true });
  const stamps = [createHash('sha1').update(`\0${size} ${mtimeMs}\0`).digest('hex')];
  expect((await job(at('out'), { as: 'text', stamps })).state).toBe('done');
});

test.each(['{', '{"version":2,"entries":[]}', '{"version":1,"driveTop":"/","folders":[{"entries":[null,3]}]}'])(
  'the record %s counts as none',
  async (text) => {
    const { at, job, jobs } = exportsOf(THREE);
    await job(at('out'), { as: 'text' });
    fs.writeFileSync(join(jobs.stores.exports, fs.readdirSync(jobs.stores.exports)[0]), text);
    expect((await job(at('out'), { as: 'text' })).state).toBe('cancelled');
  },
);

test('an export succeeds with a warning if its record cannot be saved', async () => {
  const { at, faces, jobs } = exportsOf(THREE);
  fill(join(jobs.stores.exports, '..'), { exports: 'a file in the way' });
  expect(await faces.library(at('out'))).toContain('the record of this export was not saved');
});

test('the store keeps 500 records', () => {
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
