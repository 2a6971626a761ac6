import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { exportsOf, stickFor } from '../testing/exports.ts';
import { fill } from '../testing/folders.ts';

const CLI = resolve('out/library/cli.mjs');
const exportCopies = (folder: string, to: string, ...flags: string[]) =>
  spawnSync(process.execPath, [CLI, 'export', folder, '--as', 'copies', '--to', to, ...flags], { encoding: 'utf8' });

test('--force replaces the recorded copies, and reports the files that it keeps', () => {
  const { at } = exportsOf({ 'c/a.txt': 'a', 'c/b.txt': 'b' });
  exportCopies(at('c'), at('out'));
  fill(at('out'), { '03_diploma.pdf': 'mine' });
  fs.unlinkSync(at('c/a.txt'));
  expect(exportCopies(at('c'), at('out'), '--force').stderr).toContain(`kept in ${at('out')}: “03_diploma.pdf”`);
  const numberedNames = fs.readdirSync(at('out')).filter((name) => /^\d/.test(name));
  expect(numberedNames.sort()).toEqual(['01_b.txt', '03_diploma.pdf']);
});

test('only --force deletes the earlier copies to free space', (context) => {
  const stick = stickFor(context, 'memory');
  const { at, reorder } = exportsOf({ 'c/a': Buffer.alloc(4.5e6, 'a'), 'c/b': Buffer.alloc(4.5e6, 'b') });
  exportCopies(at('c'), stick.path);
  reorder('b', 'a');
  expect(exportCopies(at('c'), stick.path).status).toBe(1);
  expect(exportCopies(at('c'), stick.path, '--force').stderr).toContain('deleting the earlier export permanently');
  expect(fs.readdirSync(stick.path).sort()).toEqual(['01_b', '02_a']);
});

test('the refusal to replace a target names the flag --force', () => {
  const { at } = exportsOf({ 'c/a.txt': 'a', 'out/mine.txt': 'mine' });
  expect(exportCopies(at('c'), at('out')).stderr).toContain('is not empty; --force puts the copies there');
});

test('an export of a folder that has only subfolders names the flag --recursive', () => {
  const { at } = exportsOf({ 'c/part/a.txt': 'a' });
  expect(exportCopies(at('c'), at('out')).stderr).toContain('There is nothing to export. Subfolders need --recursive.');
});
