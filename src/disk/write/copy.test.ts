import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hasPipes } from '../../testing/abilities.ts';
import { contentsOf } from '../../testing/jobs.ts';
import { driveFor, failureTextsOf, folderWith, setUpJobs } from '../../testing/unit.ts';
import { copyTree } from './copy.ts';

const statsOf = (path: string) => fs.lstatSync(path, { bigint: true });

/** Makes a file with a few bytes at each of the positions, and holes elsewhere. */
function makeSparse(context, path: string, size: number, positions: number[]): void {
  const file = fs.openSync(path, 'wx');
  fs.ftruncateSync(file, size);
  for (const position of positions) fs.writeSync(file, 'data', position);
  fs.closeSync(file);
  context.skip(fs.statSync(path).blocks * 512 >= size, 'it needs a drive with sparse files');
}

function withHardLinks(context) {
  const fixture = setUpJobs({ 'box/a': 'shared', 'box/inner/': '', 'box/other': 'shared', 'target/': '' });
  context.skip(process.platform !== 'linux' || process.env.TEST_DRIVE !== undefined, 'it needs hard links');
  fs.linkSync(fixture.at('box/a'), fixture.at('box/inner/b'));
  return fixture;
}

test.for([
  { size: 30e6, positions: [0] },
  { size: 30e6, positions: [4094, 2 ** 20 - 2, 30e6 - 4] },
  { size: 2e6, positions: [] },
  { size: 100_000, positions: [50_000] },
])('the copy of a sparse file is sparse: %j', async ({ size, positions }, context) => {
  const { jobs, at } = setUpJobs({ 'target/': '' });
  makeSparse(context, at('image'), size, positions);
  await jobs.run('copy', [at('image')], at('target'));
  expect(fs.readFileSync(at('target/image')).equals(fs.readFileSync(at('image')))).toBe(true);
  expect(fs.statSync(at('target/image')).blocks).toBeLessThanOrEqual(fs.statSync(at('image')).blocks);
});

test('a sparse file is copied completely to a drive that does not support holes', async (context) => {
  const stick = driveFor(context, 'exfat');
  const source = join(folderWith([]), 'image');
  makeSparse(context, source, 3e6, [1.5e6]);
  await copyTree(source, join(stick, 'image'), statsOf(source), { onBytes: () => undefined });
  expect(fs.readFileSync(join(stick, 'image')).equals(fs.readFileSync(source))).toBe(true);
});

test.runIf(hasPipes)('an error deep inside a copied folder names the item once, by its relative path', async () => {
  const folder = folderWith(['box/inner/']);
  const box = join(folder, 'box');
  execFileSync('mkfifo', [join(box, 'inner/pipe')]);
  await expect(copyTree(box, join(folder, 'copy'), statsOf(box), { onBytes: () => undefined })).rejects.toThrow(
    /^There is a problem with “inner\/pipe” inside the folder\. It is a special system file/,
  );
});

test('hard links in a copied folder are linked to each other, and not to the original', async (context) => {
  const { jobs, at } = withHardLinks(context);
  await jobs.run('copy', [at('box')], at('target'));
  expect(statsOf(at('target/box/inner/b')).ino).toBe(statsOf(at('target/box/a')).ino);
  expect(statsOf(at('target/box/a')).nlink).toBe(2n);
});

test('hard links stay linked in a move to another drive, and the originals are deleted', async (context) => {
  const drive = driveFor(context, 'memory');
  const { jobs, at } = withHardLinks(context);
  expect(failureTextsOf(await jobs.run('move', [at('box')], drive))).toEqual([]);
  expect(statsOf(join(drive, 'box/inner/b')).ino).toBe(statsOf(join(drive, 'box/a')).ino);
  expect(fs.existsSync(at('box'))).toBe(false);
});

test('hard links become separate files on a drive without them', async (context) => {
  const stick = driveFor(context, 'exfat');
  const { jobs, at } = withHardLinks(context);
  await jobs.run('move', [at('box')], stick);
  expect(contentsOf(join(stick, 'box'))).toEqual({ a: 'shared', 'inner/b': 'shared', other: 'shared' });
});

test('a hard link whose file changed since the first copy gets the new content', async (context) => {
  const { at } = withHardLinks(context);
  const copies: string[] = [];
  await copyTree(at('box'), at('copy'), statsOf(at('box')), {
    onBytes: () => undefined,
    onCopied({ from, to, stats }) {
      if (!stats.isFile() || stats.nlink < 2n) return;
      if (copies.length === 0) fs.appendFileSync(from, ' and changed');
      copies.push(fs.readFileSync(to, 'utf8'));
    },
  });
  expect(copies).toEqual(['shared', 'shared and changed']);
});
