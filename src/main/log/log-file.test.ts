import fs from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { newFolder, removeFolder } from '../../testing/folders.ts';
import { LogFile, MAX_LOG_BYTES } from './log-file.ts';

let folder: string;
beforeEach(() => {
  folder = newFolder();
});
afterEach(() => removeFolder(folder));

const ENTRY = { action: 'Saving 100%s {y}', details: 'Error: no\n    at save' };

test('an entry is written unchanged, after the time and the version', () => {
  const log = new LogFile(join(folder, 'app.log'), '1.2.3');
  log.write(ENTRY);
  expect(fs.readFileSync(log.path, 'utf8')).toContain(`Z] [1.2.3] ${ENTRY.action}\n${ENTRY.details}\n`);
});

test('control characters are escaped', () => {
  const log = new LogFile(join(folder, 'app.log'), '1.0.0');
  log.write({ action: 'Reading', details: 'Bad bytes: \0\x1b' });
  expect(fs.readFileSync(log.path, 'utf8')).toContain('Bad bytes: \\x00\\x1b\n');
});

test('the log stays within two files of bounded size, and keeps the newest entry', () => {
  const log = new LogFile(join(folder, 'app.log'), '1.0.0');
  const details = 'x'.repeat(8000);
  for (let number = 1; number <= 500; number++) log.write({ action: `Entry ${number}`, details });
  const names = fs.readdirSync(folder).sort();
  expect(names).toEqual(['app.log', 'app.old.log']);
  for (const name of names)
    expect(fs.statSync(join(folder, name)).size).toBeLessThan(MAX_LOG_BYTES + 2 * details.length);
  expect(fs.readFileSync(log.path, 'utf8')).toContain('Entry 500');
});

test.skipIf(process.platform !== 'linux')('a full disk does not make writing throw', () => {
  expect(() => new LogFile('/dev/full', '1.0.0').write(ENTRY)).not.toThrow();
});

test('logging starts once the file can be created', () => {
  const blockingFile = join(folder, 'data');
  fs.writeFileSync(blockingFile, '');
  const log = new LogFile(join(blockingFile, 'app.log'), '1.0.0');
  log.write(ENTRY);
  fs.rmSync(blockingFile);
  log.write(ENTRY);
  expect(fs.readFileSync(log.path, 'utf8')).toContain(ENTRY.action);
});
