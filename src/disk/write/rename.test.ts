import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { describe, expect, test } from 'vitest';
import { hasLinks } from '../../testing/abilities.ts';
import { contentsOf } from '../../testing/jobs.ts';
import { folderWith } from '../../testing/unit.ts';
import { systemCalls } from '../fs/system-calls.ts';
import { renameInTwoSteps, renameWithoutReplacing } from './rename.ts';

test('the system call that renames without replacing is available', () => {
  expect(systemCalls().renameExclusively).toBeTypeOf('function');
});

describe.each([renameWithoutReplacing, renameInTwoSteps])('%o', (rename) => {
  const ITEMS = { file: '1', 'folder/in': '2', taken: '3', 'empty/': '' };

  test.each(['taken', 'empty'])('does not replace the item “%s”', (target) => {
    const folder = folderWith(ITEMS);
    const before = contentsOf(folder, { folders: true });
    for (const name of ['file', 'folder'])
      expect(() => rename(join(folder, name), join(folder, target))).toThrow(/exists/);
    expect(contentsOf(folder, { folders: true })).toEqual(before);
  });

  test('renames a file and a folder', () => {
    const folder = folderWith({ file: '1', 'folder/in': '2' });
    rename(join(folder, 'file'), join(folder, 'file2'));
    rename(join(folder, 'folder'), join(folder, 'folder2'));
    expect(contentsOf(folder, { folders: true })).toEqual({ file2: '1', 'folder2/': '', 'folder2/in': '2' });
  });

  test.runIf(hasLinks).each(['taken', 'empty'])('does not replace the item “%s” with a link', (target) => {
    const folder = folderWith(ITEMS);
    const before = contentsOf(folder, { folders: true });
    fs.symlinkSync('nowhere', join(folder, 'link'));
    expect(() => rename(join(folder, 'link'), join(folder, target))).toThrow(/exists/);
    fs.unlinkSync(join(folder, 'link'));
    expect(contentsOf(folder, { folders: true })).toEqual(before);
  });

  test.runIf(hasLinks)('renames a broken link', () => {
    const folder = folderWith([]);
    fs.symlinkSync('nowhere', join(folder, 'link'));
    rename(join(folder, 'link'), join(folder, 'link2'));
    expect(fs.readdirSync(folder)).toEqual(['link2']);
    expect(fs.readlinkSync(join(folder, 'link2'))).toBe('nowhere');
  });

  test('never replaces a file that another thread creates at the same moment', async () => {
    const ROUNDS = 3000;
    const folder = folderWith(Array.from({ length: ROUNDS }, (_, round) => `source${round}`));
    const writerRound = new Int32Array(new SharedArrayBuffer(4));
    // The worker stores its loop count in `writerRound`, so that both threads try to create the same name at once.
    const race = `const { workerData: { folder, writerRound, rounds }, parentPort } = require('node:worker_threads');
      const won = [];
      for (let round = 0; round < rounds; round++) {
        Atomics.store(writerRound, 0, round + 1);
        try { require('node:fs').writeFileSync(folder + '/target' + round, 'theirs', { flag: 'wx' }); won.push(round); } catch {}
      }
      parentPort.postMessage(won);`;
    const writer = new Worker(race, { eval: true, workerData: { folder, writerRound, rounds: ROUNDS } });
    await once(writer, 'online');
    const ended = once(writer, 'message');
    for (let round = 0; round < ROUNDS - 1; round = Math.max(round + 1, Atomics.load(writerRound, 0))) {
      while (Atomics.load(writerRound, 0) < round);
      try {
        rename(join(folder, `source${round}`), join(folder, `target${round}`));
      } catch (error) {
        expect(error.message).toMatch(/exists/);
      }
    }
    const [won] = await ended;
    expect(won.filter((round) => fs.readFileSync(join(folder, `target${round}`), 'utf8') !== 'theirs')).toEqual([]);
  });
});
