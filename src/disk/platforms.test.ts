import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { join, sep } from 'node:path';
import { describe, expect, test } from 'vitest';
import { messageOf } from '../engine/errors.ts';
import { Flag } from '../engine/listing.ts';
import { nameErrorOf, portableName } from '../engine/names/validity.ts';
import { isPlaceholder, platformOf } from '../engine/platforms.ts';
import { moveInManualOrder, saveManualOrder } from '../library/index.ts';
import { allowsSpecialCharacters, isDriveCaseSensitive } from '../testing/abilities.ts';
import { fill, pagesText } from '../testing/folders.ts';
import { driveFor, folderWith, namesIn } from '../testing/unit.ts';
import { fileSystemOnMac } from './drives/file-systems.ts';
import { flagsOf } from './fs/entries.ts';
import { toBytes } from './fs/fs.ts';
import { retryIfLocked } from './fs/retry.ts';
import { systemError } from './native/calls.ts';
import { hiddenNamesIn } from './native/mac.ts';
import { scan } from './read/scan.ts';

const [linux, mac, windows] = ['linux', 'darwin', 'win32'].map(platformOf);

test('system files such as desktop.ini are hidden, and are not written to pages.yaml', async () => {
  const folder = folderWith([
    'b',
    'desktop.ini',
    'Thumbs.db',
    '$RECYCLE.BIN/',
    'a',
    ...(allowsSpecialCharacters ? ['Icon\r'] : []),
  ]);
  await saveManualOrder(folder);
  expect(await namesIn(folder)).toEqual(['a', 'b']);
  expect(pagesText(folder)).toBe('order:\n  - a\n  - b\n');
});

test.skipIf(process.platform === 'linux')('an item with the system’s hidden attribute is hidden', async () => {
  const folder = folderWith(['a', 'secret é', 'z']);
  const path = join(folder, 'secret é');
  if (process.platform === 'darwin') execFileSync('chflags', ['hidden', path]);
  else
    createRequire(import.meta.url)('koffi')
      .load('kernel32.dll')
      .func('int __stdcall SetFileAttributesW(const char16_t *, uint32_t)')(path, 2);
  expect(await namesIn(folder)).toEqual(['a', 'z']);
});

test('hidden names are read from the directory records of macOS', () => {
  const record = (name, flags) =>
    Buffer.concat([
      Buffer.from(Uint32Array.of(48, 0x80040001, 0, 0, 0, 0, 12, name.length + 1, flags).buffer),
      Buffer.from(name.padEnd(12, '\0')),
    ]);
  expect(hiddenNamesIn(Buffer.concat([record('Music', 0), record('Library', 0x8000)]), 2)).toEqual(['Library']);
});

test('a package is a file on macOS, but a folder on Linux', () => {
  const folder = folderWith(['Photos.photoslibrary/']) + sep;
  const stats = fs.lstatSync(`${folder}Photos.photoslibrary`);
  expect(flagsOf(stats, folder, 'Photos.photoslibrary', mac)).toBe(0);
  expect(flagsOf(stats, folder, 'Photos.photoslibrary', linux)).toBe(Flag.folder);
});

test('a folder that Windows wrongly lists as a link is a folder', () => {
  const folder = folderWith(['OneDrive/']) + sep;
  const entry = { isDirectory: () => false, isSymbolicLink: () => true };
  expect(flagsOf(entry, folder, 'OneDrive', windows)).toBe(Flag.folder);
});

test.each([
  ['win32', true],
  ['darwin', true],
  ['linux', false],
])('on %s, a large file without blocks is a cloud placeholder: %s', (name, expected) => {
  expect(isPlaceholder({ size: 5e6, blocks: 0 }, platformOf(name))).toBe(expected);
});

test.each(['win32', 'darwin', 'linux'])('on %s, a small file or a file with blocks is not a placeholder', (name) => {
  expect(isPlaceholder({ size: 300, blocks: 0 }, platformOf(name))).toBe(false);
  expect(isPlaceholder({ size: 5e6, blocks: 9766 }, platformOf(name))).toBe(false);
});

function failingThreeTimes() {
  const codes = ['EACCES', 'EBUSY', 'EPERM'];
  return () => {
    if (codes.length > 0) throw systemError(codes.shift());
    return 'done';
  };
}

test('on Windows, work on a locked file is retried', () => {
  expect(retryIfLocked(failingThreeTimes(), windows)).toBe('done');
});

test('on Linux, work on a locked file is not retried', () => {
  expect(() => retryIfLocked(failingThreeTimes(), linux)).toThrow('EACCES');
});

describe.each(['a.', 'a ', 'aux.txt', 'NUL', 'com1 .tar.gz', 'a\\b', 'a\tb', 'a:b'])('the name %j', (name) => {
  test('is invalid only on Windows', () => {
    expect(nameErrorOf(name, false)).toBeUndefined();
    expect(nameErrorOf(name, true)).toHaveProperty('code');
  });

  test('has a portable form that is valid on Windows', () => {
    expect(nameErrorOf(portableName(name), true)).toBeUndefined();
  });
});

const MAC_MOUNTS = `/dev/disk3s1s1 on / (apfs, sealed, local, read-only, journaled)
//me@nas/films on /Volumes/my films (smbfs, nodev, nosuid, mounted by me)
/dev/disk4s1 on /Volumes/my (exfat, local, nodev, nosuid, noowners)`;

test.each([
  ['/Users/me', { isRemote: false, keepsInodes: true }],
  ['/Volumes/my films/a', { isRemote: true }],
  ['/Volumes/my', { isRemote: false, keepsInodes: false }],
])('on macOS, the file system of %s is %j', (path, expected) => {
  expect(fileSystemOnMac(MAC_MOUNTS, path)).toMatchObject(expected);
});

test('a name typed in a different letter case is found only if the drive ignores case', async () => {
  const folder = folderWith(['Art.md', 'Tea.md']);
  await moveInManualOrder(folder, ['tea.MD'], { before: 'ART.md' }).catch(() => undefined);
  expect(await namesIn(folder)).toEqual(isDriveCaseSensitive ? ['Art.md', 'Tea.md'] : ['Tea.md', 'Art.md']);
});

test('all names are listed and scanned on a drive that reports no entry types', async (context) => {
  const drive = fill(driveFor(context, 'untyped'), ['in/café.txt']);
  fs.writeFileSync(toBytes(join(drive, 'in/caf\udce9')), '');
  const found = [];
  for await (const { name } of scan(join(drive, 'in'), { signal: new AbortController().signal })) found.push(name);
  const names = ['café.txt', 'caf\udce9'];
  expect(found.sort()).toEqual(names);
  expect((await namesIn(join(drive, 'in'))).sort()).toEqual(names);
});

test.each([
  [systemError('ENOSYS'), 'The drive does not support this.'],
  [
    Object.assign(new Error("EPROTO: protocol error, open '/a'"), { code: 'EPROTO', path: '/a' }),
    '/a: The system reported: protocol error.',
  ],
  [
    Object.assign(new Error('UNKNOWN: unknown error, open'), { code: 'UNKNOWN' }),
    'The system refused, and gave no reason.',
  ],
])('a system error becomes a sentence without its code: %s', (error, message) => {
  expect(messageOf(error)).toBe(message);
});
