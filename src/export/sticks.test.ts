import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasUniqueIds } from '../testing/abilities.ts';
import { exportsOf, stickFor } from '../testing/exports.ts';
import { fill } from '../testing/folders.ts';
import { contentsOf } from '../testing/jobs.ts';

const SMALL = { 'c/a.txt': 'a', 'c/b.txt': 'b', 'c/part/z.txt': 'z', 'c/pages.yaml': 'order: [a, b, part]' };
const DRIVE_GONE = /drive .*is (no longer|not) connected/;
/** Two files that together fill more than half of the 16 MiB drive that the tests use as a USB stick. */
const largeFiles = () => ({ 'c/a.bin': randomBytes(4.5e6), 'c/b.bin': randomBytes(4.5e6) });
const visibleNamesIn = (folder: string) =>
  fs
    .readdirSync(folder)
    .filter((name) => !name.startsWith('.'))
    .sort();

describe.each(['window', 'library'])('the %s', (client) => {
  test.runIf(hasUniqueIds)('recognises its copies after the stick is mounted again', async (context) => {
    const stick = stickFor(context, 'exfat');
    const { at, exportWith } = exportsOf({ 'c/a.txt': 'a', 'c/b.txt': 'b' });
    await exportWith[client](stick.path);
    expect(stick.remount()).toBe(true);
    fill(at('c'), { 'a.txt': 'edited', 'pages.yaml': 'order: [b, a]' });
    await exportWith[client](stick.path);
    expect(visibleNamesIn(stick.path)).toEqual(['01_b.txt', '02_a.txt']);
  });

  test('keeps a file with a recorded name on another stick at the same path', async (context) => {
    const stick = stickFor(context, 'memory');
    const { exportWith, reorder } = exportsOf({ 'c/a.txt': 'a', 'c/b.txt': 'b' });
    await exportWith[client](stick.path);
    expect(stick.remount()).toBe(true);
    fill(stick.path, { '01_a.txt': 'A' });
    reorder('b', 'a');
    await exportWith[client](stick.path, { choices: ['replace'] });
    expect(contentsOf(stick.path)).toEqual({ '01_a.txt': 'A', '01_b.txt': 'b', '02_a.txt': 'a' });
  });

  test('deletes only its own copies to free space', async (context) => {
    const stick = stickFor(context, 'exfat');
    const { exportWith, reorder } = exportsOf(largeFiles());
    await exportWith[client](stick.path);
    fill(stick.path, { '03_mine.txt': 'mine' });
    reorder('b', 'a');
    await exportWith[client](stick.path, { choices: ['delete'] });
    expect(fs.readdirSync(stick.path).sort()).toEqual(['01_b.bin', '02_a.bin', '03_mine.txt']);
  });

  test('deletes its own zip to free space', async (context) => {
    const stick = stickFor(context, 'memory');
    const { exportWith } = exportsOf(largeFiles());
    await exportWith[client](join(stick.path, 'c.zip'), { as: 'zip' });
    await exportWith[client](join(stick.path, 'c.zip'), { as: 'zip', choices: ['delete'] });
    expect(fs.readdirSync(stick.path)).toEqual(['c.zip']);
  });

  test('changes nothing if the export cannot fit, and says how much is needed and free', async (context) => {
    const stick = stickFor(context, 'memory');
    const { at, exportWith } = exportsOf(largeFiles());
    await exportWith[client](stick.path);
    fill(at('c'), { 'c.bin': Buffer.alloc(9e6, 'c') });
    await expect(exportWith[client](stick.path)).rejects.toThrow(
      'The export needs 18 MB, but the drive has only 7.8 MB free. Deleting the earlier export would make that 16.8 MB',
    );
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
    const { exportWith, whileRunning } = exportsOf(SMALL);
    if (to === 'old') fill(stick.path, ['old/']);
    let isMounted = true;
    whileRunning(() => {
      if (isMounted && Object.keys(contentsOf(stick.path)).length > 0) isMounted = !stick.unmount();
    });
    await expect(exportWith[client](join(stick.path, to), { as })).rejects.toThrow(DRIVE_GONE);
    expect(fs.readdirSync(stick.path)).toEqual([]);
  });

  test('removes nothing under the mount point when a repeated export loses its drive', async (context) => {
    const stick = stickFor(context, 'exfat');
    const { exportWith, whileRunning, reorder } = exportsOf(SMALL);
    await exportWith[client](stick.path);
    reorder('b', 'a', 'part');
    whileRunning(() => {
      if (fs.existsSync(join(stick.path, '02_a.txt')) && stick.unmount())
        fill(stick.path, { '01_b.txt': 'underneath' });
    });
    await expect(exportWith[client](stick.path)).rejects.toThrow(DRIVE_GONE);
    expect(contentsOf(stick.path)).toEqual({ '01_b.txt': 'underneath' });
  });
});

test('the window deletes nothing if its offer to free space is cancelled', async (context) => {
  const stick = stickFor(context, 'memory');
  const { runJob, questions, reorder } = exportsOf(largeFiles());
  await runJob(stick.path);
  reorder('b', 'a');
  await runJob(stick.path);
  expect(questions[0].obstacle).toMatchObject({ kind: 'room', deletable: ['01_a.bin', '02_b.bin'] });
  expect(fs.readdirSync(stick.path).sort()).toEqual(['01_a.bin', '02_b.bin']);
});

test('the window writes nothing if the drive is unmounted while a question is open', async (context) => {
  const stick = stickFor(context, 'memory');
  const { exportWith, jobs } = exportsOf(SMALL);
  fill(stick.path, ['mine']);
  jobs.answer = () => {
    stick.unmount();
    return { choice: 'replace' };
  };
  await expect(exportWith.window(stick.path)).rejects.toThrow(DRIVE_GONE);
  expect(fs.readdirSync(stick.path)).toEqual([]);
});
