// What the operating system and the drive under the tests can do. Tests are skipped if they need something it cannot.

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { isPermanentId, itemIdAt } from '../disk/fs/identity.ts';
import { newFolder, removeFolder } from './folders.ts';

/** Runs `trial` with a path in a new folder. Returns false if `trial` throws or returns false. */
function succeedsInNewFolder(trial: (path: string) => unknown): boolean {
  const folder = newFolder();
  try {
    return trial(join(folder, 'a')) !== false;
  } catch {
    return false;
  } finally {
    removeFolder(folder);
  }
}

const isPosix = process.platform !== 'win32';

export const hasLinks = succeedsInNewFolder((path) => {
  fs.symlinkSync('b', path);
  return fs.readlinkSync(path) === 'b';
});

export const hasModes = succeedsInNewFolder((path) => {
  fs.writeFileSync(path, '');
  fs.chmodSync(path, 0o640);
  return (fs.statSync(path).mode & 0o777) === 0o640;
});

export const isDriveCaseSensitive = succeedsInNewFolder((path) => {
  fs.writeFileSync(path, '');
  return !fs.existsSync(path.replace(/a$/, 'A'));
});

/** Whether a name may contain characters that Windows forbids, such as `?`, `:`, `"` and a line break. */
export const allowsSpecialCharacters = isPosix && succeedsInNewFolder((path) => fs.writeFileSync(`${path}?:"\n`, ''));

/** Whether a name may contain bytes that are not valid UTF-8. */
export const allowsInvalidUtf8 =
  isPosix && succeedsInNewFolder((path) => fs.writeFileSync(Buffer.concat([Buffer.from(path), Buffer.of(0xe9)]), ''));

/** Whether ids survive an edit, and a new folder gets another id than the folder that had the same name a moment before. */
export const hasUniqueIds = succeedsInNewFolder((path) => {
  const ids = [0, 1].map(() => {
    fs.mkdirSync(path);
    const id = itemIdAt(path);
    fs.renameSync(path, `${path}${Math.random()}`);
    return id;
  });
  return isPermanentId(ids[0]) && ids[0] !== ids[1];
});

/** Whether named pipes can be created. Tests use a pipe as an item that cannot be copied. */
export const hasPipes = isPosix && succeedsInNewFolder((path) => execFileSync('mkfifo', [path], { stdio: 'ignore' }));
