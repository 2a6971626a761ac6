// What the system and the drive under the tests can do. A test that needs one of these is skipped without it.

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { itemIdAt } from '../disk/fs/identity.ts';
import { newFolder, removeFolder } from './folders.ts';

function works(trial: (path: string) => unknown): boolean {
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

export const hasLinks = works((path) => {
  fs.symlinkSync('b', path);
  return fs.readlinkSync(path) === 'b';
});

export const hasModes = works((path) => {
  fs.writeFileSync(path, '');
  fs.chmodSync(path, 0o640);
  return (fs.statSync(path).mode & 0o777) === 0o640;
});

export const tellsCase = works((path) => {
  fs.writeFileSync(path, '');
  return !fs.existsSync(path.replace(/a$/, 'A'));
});

/** Such as `a?:"\n`. */
export const takesOddNames = isPosix && works((path) => fs.writeFileSync(`${path}?:"\n`, ''));

export const takesStrayBytes =
  isPosix && works((path) => fs.writeFileSync(Buffer.concat([Buffer.from(path), Buffer.of(0xe9)]), ''));

/** Whether a folder, or an empty file, can be told from the one that had its name just before. */
export const hasIdentities = works((path) => {
  const ids = [0, 1].map(() => {
    fs.mkdirSync(path);
    const id = itemIdAt(path);
    fs.renameSync(path, `${path}${Math.random()}`);
    return id;
  });
  return ids[0] !== ids[1];
});

/** A named pipe is the simplest item that cannot be copied. */
export const hasPipes = isPosix && works((path) => execFileSync('mkfifo', [path], { stdio: 'ignore' }));
