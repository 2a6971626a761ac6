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

test('the system’s own exclusive rename is at hand', () => {
  expect(systemCalls().renameExclusively).toBeTypeOf('function');
});

describe.each([renameWithoutReplacing, renameInTwoSteps])('%o', (rename) => {
  test('renames files, folders and links, and replaces none of them', () => {
    const folder = folderWith({ file: '1', 'folder/in': '2', taken: '3', 'empty/': '' });
    const at = (name) => join(folder, name);
    if (hasLinks) fs.symlinkSync('nowhere', at('link'));
    for (const name of ['file', 'folder', ...(hasLinks ? ['link'] : [])]) {
      for (const target of ['taken', 'empty']) expect(() => rename(at(name), at(target))).toThrow(/exists/);
      rename(at(name), at(`${name}2`));
    }
    expect([contentsOf(folder, { folders: true }), hasLinks ? fs.readlinkSync(at('link2')) : 'nowhere']).toEqual([
      { file2: '1', 'folder2/': '', 'folder2/in': '2', taken: '3', 'empty/': '' },
      'nowhere',
    ]);
  });

  test('never replaces what a racing writer makes', async () => {
    const ROUNDS = 3000;
    const folder = folderWith(Array.from({ length: ROUNDS }, (_, round) => `source${round}`));
    const turn = new Int32Array(new SharedArrayBuffer(4));
    // Both go for each name at the same moment.
    const race = `const { workerData: { folder, turn, rounds }, parentPort } = require('node:worker_threads');
      const won = [];
      for (let round = 0; round < rounds; round++) {
        Atomics.store(turn, 0, round + 1);
        try { require('node:fs').writeFileSync(folder + '/target' + round, 'theirs', { flag: 'wx' }); won.push(round); } catch {}
      }
      parentPort.postMessage(won);`;
    const writer = new Worker(race, { eval: true, workerData: { folder, turn, rounds: ROUNDS } });
    await once(writer, 'online');
    const ended = once(writer, 'message');
    for (let round = 0; round < ROUNDS - 1; round = Math.max(round + 1, Atomics.load(turn, 0))) {
      while (Atomics.load(turn, 0) < round);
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
