import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exportsOf, stickFor } from '../../testing/exports.ts';
import { english } from '../../testing/unit.ts';
import { previewExport } from './export-preview.ts';

function setUp() {
  const setup = exportsOf({ 'c/a.txt': 'a', 'c/b.txt': 'b' });
  const folder = setup.at('c');
  const preview = (to: string) => {
    const sources = fs.readdirSync(folder).map((name) => ({ path: join(folder, name) }));
    return previewExport(folder, sources, { as: 'copies', to }, setup.jobs.stores.exports);
  };
  return { ...setup, preview };
}

test('the preview recognises the earlier export after a source was renamed', async () => {
  const { at, runJob, preview } = setUp();
  await runJob(at('out'));
  fs.renameSync(at('c/a.txt'), at('c/z.txt'));
  expect((await preview(at('out'))).existingTarget).toBe('earlier');
});

test('the preview announces a question after a source was deleted', async () => {
  const { at, runJob, preview } = setUp();
  await runJob(at('out'));
  fs.unlinkSync(at('c/a.txt'));
  expect((await preview(at('out'))).existingTarget).toBe('other');
});

test('the preview says that the drive of the earlier export is not connected', async (context) => {
  const stick = stickFor(context, 'memory');
  const { runJob, preview } = setUp();
  await runJob(stick.path);
  expect(stick.unmount()).toBe(true);
  expect(english((await preview(stick.path)).error)).toContain(`The drive at “${stick.path}” is not connected.`);
});
