import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { join, sep } from 'node:path';
import { expect, test } from 'vitest';
import { messageOf } from '../engine/errors.ts';
import { Flag } from '../engine/listing.ts';
import { faultOfName, portableName } from '../engine/names/validity.ts';
import { isPlaceholder, platformOf } from '../engine/platforms.ts';
import { moveInManualOrder, saveManualOrder } from '../library/index.ts';
import { takesOddNames, tellsCase } from '../testing/abilities.ts';
import { fill, pagesText } from '../testing/folders.ts';
import { driveFor, folderWith, namesIn } from '../testing/unit.ts';
import { fileSystemOnMac } from './drives/file-systems.ts';
import { flagsOf } from './fs/entries.ts';
import { toBytes } from './fs/fs.ts';
import { despiteLocks } from './fs/retry.ts';
import { systemError } from './native/calls.ts';
import { hiddenAmong } from './native/mac.ts';
import { scan } from './read/scan.ts';

const [linux, mac, windows] = ['linux', 'darwin', 'win32'].map(platformOf);

test('what a system keeps for itself is neither shown nor listed', async () => {
  const folder = folderWith([
    'b',
    'desktop.ini',
    'Thumbs.db',
    '$RECYCLE.BIN/',
    'a',
    ...(takesOddNames ? ['Icon\r'] : []),
  ]);
  await saveManualOrder(folder);
  expect([await namesIn(folder), pagesText(folder)]).toEqual([['a', 'b'], 'order:\n  - a\n  - b\n']);
});

test.skipIf(process.platform === 'linux')('an item with the system’s hidden mark is hidden', async () => {
  const folder = folderWith(['a', 'secret é', 'z']);
  const path = join(folder, 'secret é');
  if (process.platform === 'darwin') execFileSync('chflags', ['hidden', path]);
  else
    createRequire(import.meta.url)('koffi')
      .load('kernel32.dll')
      .func('int __stdcall SetFileAttributesW(const char16_t *, uint32_t)')(path, 2);
  expect(await namesIn(folder)).toEqual(['a', 'z']);
});

test('macOS’ records give the hidden names', () => {
  const record = (name, flags) =>
    Buffer.concat([
      Buffer.from(Uint32Array.of(48, 0x80040001, 0, 0, 0, 0, 12, name.length + 1, flags).buffer),
      Buffer.from(name.padEnd(12, '\0')),
    ]);
  expect(hiddenAmong(Buffer.concat([record('Music', 0), record('Library', 0x8000)]), 2)).toEqual(['Library']);
});

test('a package is one file on macOS, and a reparse point that is no link is a folder on Windows', () => {
  const folder = folderWith(['Photos.photoslibrary/', 'OneDrive/']) + sep;
  const stats = fs.lstatSync(`${folder}OneDrive`);
  expect([mac, linux].map((platform) => flagsOf(stats, folder, 'Photos.photoslibrary', platform))).toEqual([
    0,
    Flag.folder,
  ]);
  expect(flagsOf({ isDirectory: () => false, isSymbolicLink: () => true }, folder, 'OneDrive', windows)).toBe(
    Flag.folder,
  );
});

test('only a file of some size without blocks is a placeholder, and none on Linux', () => {
  const files = [
    { size: 5e6, blocks: 0 },
    { size: 5e6, blocks: 9766 },
    { size: 300, blocks: 0 },
  ];
  expect(
    [windows, mac, linux].map((platform) => files.filter((stats) => isPlaceholder(stats, platform)).length),
  ).toEqual([1, 1, 0]);
});

test('a lock that passes is waited for on Windows alone', () => {
  const locked = () => {
    const codes = ['EPERM', 'EBUSY', 'EACCES'];
    return () => {
      if (codes.length > 0) throw systemError(codes.pop());
      return 'done';
    };
  };
  expect(despiteLocks(locked(), windows)).toBe('done');
  expect(() => despiteLocks(locked(), linux)).toThrow('EACCES');
});

test.each(['a.', 'a ', 'aux.txt', 'NUL', 'com1 .tar.gz', 'a\\b', 'a\tb', 'a:b'])(
  '%j is a name, but not on Windows',
  (name) => {
    expect([faultOfName(name, false), typeof faultOfName(name, true), faultOfName(portableName(name), true)]).toEqual([
      undefined,
      'string',
      undefined,
    ]);
  },
);

test('macOS’ network volumes do not count as watched, and its sticks have no lasting inodes', () => {
  const mounts = `/dev/disk3s1s1 on / (apfs, sealed, local, read-only, journaled)
//me@nas/films on /Volumes/my films (smbfs, nodev, nosuid, mounted by me)
/dev/disk4s1 on /Volumes/my (exfat, local, nodev, nosuid, noowners)`;
  expect(
    ['/Users/me', '/Volumes/my films/a', '/Volumes/my'].map((path) => fileSystemOnMac(mounts, path)),
  ).toMatchObject([
    { isRemote: false, keepsInodes: true },
    { isRemote: true },
    { isRemote: false, keepsInodes: false },
  ]);
});

test('a name typed in another case is found where the drive finds it', async () => {
  const folder = folderWith(['Art.md', 'Tea.md']);
  await moveInManualOrder(folder, ['tea.MD'], { before: 'ART.md' }).catch(() => undefined);
  expect(await namesIn(folder)).toEqual(tellsCase ? ['Art.md', 'Tea.md'] : ['Tea.md', 'Art.md']);
});

test('a drive that gives no types is listed and searched whole', async (context) => {
  const drive = fill(driveFor(context, 'untyped'), ['in/café.txt']);
  fs.writeFileSync(toBytes(join(drive, 'in/caf\udce9')), '');
  const found = [];
  for await (const { name } of scan(join(drive, 'in'), { signal: new AbortController().signal })) found.push(name);
  const names = ['café.txt', 'caf\udce9'];
  expect([found.sort(), (await namesIn(join(drive, 'in'))).sort()]).toEqual([names, names]);
});

test.each([
  [systemError('ENOSYS'), 'the drive cannot do that'],
  [Object.assign(new Error("EPROTO: protocol error, open '/a'"), { code: 'EPROTO', path: '/a' }), '/a: protocol error'],
  [
    Object.assign(new Error('UNKNOWN: unknown error, open'), { code: 'UNKNOWN' }),
    'the system refused it, and gave no reason',
  ],
])('no raw code is passed on: %s', (error, message) => {
  expect(messageOf(error)).toBe(message);
});
