import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { exportsOf, stickFor } from '../testing/exports.ts';
import { fill } from '../testing/folders.ts';
import { contentsOf } from '../testing/jobs.ts';

const SMALL = { 'c/a.txt': 'a', 'c/b.txt': 'b', 'c/part/z.txt': 'z', 'c/pages.yaml': 'order: [a, b, part]' };
const DRIVE_GONE = /drive .*is (no longer|not) connected/;
/** More than half of a stick. */
const large = () => ({ 'c/a.bin': randomBytes(4.5e6), 'c/b.bin': randomBytes(4.5e6) });
const visibleIn = (folder: string) =>
  fs
    .readdirSync(folder)
    .filter((name) => !name.startsWith('.'))
    .sort();

describe.each(['window', 'library'])('the %s', (face) => {
  test('knows its copies after the stick is mounted again', async (context) => {
    const stick = stickFor(context, 'exfat');
    const { at, faces } = exportsOf({ 'c/a.txt': 'a', 'c/b.txt': 'b' });
    await faces[face](stick.path);
    expect(stick.remount()).toBe(true);
    fill(at('c'), { 'a.txt': 'edited', 'pages.yaml': 'order: [b, a]' });
    await faces[face](stick.path);
    expect(visibleIn(stick.path)).toEqual(['01_b.txt', '02_a.txt']);
  });

  test('keeps a file with a recorded name on another stick at the same path', async (context) => {
    const stick = stickFor(context, 'memory');
    const { faces, reorder } = exportsOf({ 'c/a.txt': 'a', 'c/b.txt': 'b' });
    await faces[face](stick.path);
    expect(stick.remount()).toBe(true);
    fill(stick.path, { '01_a.txt': 'A' });
    reorder('b', 'a');
    await faces[face](stick.path, { choices: ['replace'] });
    expect(contentsOf(stick.path)).toEqual({ '01_a.txt': 'A', '01_b.txt': 'b', '02_a.txt': 'a' });
  });

  test('deletes only its own copies to make room', async (context) => {
    const stick = stickFor(context, 'exfat');
    const { faces, reorder } = exportsOf(large());
    await faces[face](stick.path);
    fill(stick.path, { '03_mine.txt': 'mine' });
    reorder('b', 'a');
    await faces[face](stick.path, { choices: ['delete'] });
    expect(fs.readdirSync(stick.path).sort()).toEqual(['01_b.bin', '02_a.bin', '03_mine.txt']);
  });

  test('deletes its own zip to make room', async (context) => {
    const stick = stickFor(context, 'memory');
    const { faces } = exportsOf(large());
    await faces[face](join(stick.path, 'c.zip'), { as: 'zip' });
    await faces[face](join(stick.path, 'c.zip'), { as: 'zip', choices: ['delete'] });
    expect(fs.readdirSync(stick.path)).toEqual(['c.zip']);
  });

  test('changes nothing if the export cannot fit, and says how much is needed and free', async (context) => {
    const stick = stickFor(context, 'memory');
    const { at, faces } = exportsOf(large());
    await faces[face](stick.path);
    fill(at('c'), { 'c.bin': Buffer.alloc(9e6, 'c') });
    await expect(faces[face](stick.path)).rejects.toThrow('it needs 18 MB, and the drive has 7.8 MB free, or 16.8 MB');
    expect(fs.readdirSync(stick.path).sort()).toEqual(['01_a.bin', '02_b.bin']);
  });

  test.for([
    { as: 'copies', to: '' },
    { as: 'copies', to: 'new' },
    { as: 'copies', to: 'old' },
    { as: 'zip', to: 'c.zip' },
    { as: 'text', to: 'c.txt' },
  ])('fails and writes nothing under the mount point after an unmount: %j', async ({ as, to }, context) => {
    const stick = stickFor(context, 'memory');
    const { faces, whileRunning } = exportsOf(SMALL);
    if (to === 'old') fill(stick.path, ['old/']);
    let isMounted = true;
    whileRunning(() => {
      if (isMounted && Object.keys(contentsOf(stick.path)).length > 0) isMounted = !stick.unmount();
    });
    await expect(faces[face](join(stick.path, to), { as })).rejects.toThrow(DRIVE_GONE);
    expect(fs.readdirSync(stick.path)).toEqual([]);
  });

  test('removes nothing under the mount point when a repeated export loses its drive', async (context) => {
    const stick = stickFor(context, 'exfat');
    const { faces, whileRunning, reorder } = exportsOf(SMALL);
    await faces[face](stick.path);
    reorder('b', 'a', 'part');
    whileRunning(() => {
      if (fs.existsSync(join(stick.path, '02_a.txt')) && stick.unmount())
        fill(stick.path, { '01_b.txt': 'underneath' });
    });
    await expect(faces[face](stick.path)).rejects.toThrow(DRIVE_GONE);
    expect(contentsOf(stick.path)).toEqual({ '01_b.txt': 'underneath' });
  });
});

test('the window deletes nothing if its offer to make room is cancelled', async (context) => {
  const stick = stickFor(context, 'memory');
  const { job, questions, reorder } = exportsOf(large());
  await job(stick.path);
  reorder('b', 'a');
  await job(stick.path);
  expect(questions[0].obstacle).toMatchObject({ kind: 'room', deletable: ['01_a.bin', '02_b.bin'] });
  expect(fs.readdirSync(stick.path).sort()).toEqual(['01_a.bin', '02_b.bin']);
});

test('the window writes nothing if the drive is unmounted while a question is open', async (context) => {
  const stick = stickFor(context, 'memory');
  const { faces, jobs } = exportsOf(SMALL);
  fill(stick.path, ['mine']);
  jobs.answer = () => stick.unmount() && { choice: 'replace' };
  await expect(faces.window(stick.path)).rejects.toThrow(DRIVE_GONE);
  expect(fs.readdirSync(stick.path)).toEqual([]);
});
