// Orders after a Replace is undone, after names are used again, and when the disk is full.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PLATFORM } from '../../disk/fs/fs.ts';
import { hasUniqueIds } from '../../testing/abilities.ts';
import { fill, pagesText } from '../../testing/folders.ts';
import { contentsOf, TestQueue } from '../../testing/jobs.ts';
import { namesIn, setUpJobs, smallDriveFor } from '../../testing/unit.ts';
import { windowOf } from '../../testing/window.ts';

const hasTrash = PLATFORM.hasFreedesktopTrash && hasUniqueIds;

test.runIf(hasUniqueIds)('an item that was renamed outside does not jump when another item is deleted', async () => {
  const { jobs, folder, at } = setUpJobs({ 'z.md': 'z', 'm.md': 'm', 'a.md': 'a', 'pages.yaml': 'order: [z, m, a]' });
  const window = windowOf(jobs);
  await window.namesIn(folder);
  fs.renameSync(at('z.md'), at('a.txt'));
  await window.namesIn(folder);
  fs.rmSync(at('a.md'));
  expect(await window.namesIn(folder)).toEqual(['a.txt', 'm.md']);
});

test.runIf(hasTrash)('undoing the Replace of an unlisted item leaves pages.yaml as it is', async () => {
  const text = 'order: [k]\ndefaultOrder: NATURAL\n';
  const { jobs, at } = setUpJobs({ a: 'new', 'to/a': 'old', 'to/k': '', 'to/z': '', 'to/pages.yaml': text });
  jobs.answer = () => ({ choice: 'replace' });
  await jobs.run('copy', [at('a')], at('to'));
  await jobs.undo(at('to'));
  expect(pagesText(at('to'))).toBe(text);
});

test.runIf(hasTrash)('undoing a Replace keeps the position that the new item had', async () => {
  const { jobs, at } = setUpJobs({
    m: 'new',
    'to/a': '',
    'to/m': 'old',
    'to/z': '',
    'to/pages.yaml': 'order: [z, m, a]',
  });
  jobs.answer = () => ({ choice: 'replace' });
  const copy = await jobs.run('copy', [at('m')], at('to'));
  await jobs.run('reorder', [at('to/m')], [at('to'), { at: { last: true } }]);
  await jobs.queue.undo(copy.id).ended;
  expect(await namesIn(at('to'))).toEqual(['z', 'a', 'm']);
});

test('undoing the move of an unlisted item does not list it because of a comment in the other folder', async () => {
  const text = 'order: [k]\ndefaultOrder: NATURAL\n';
  const { jobs, at } = setUpJobs({ 'from/b': '', 'from/k': '', 'from/pages.yaml': text, 'to/x': '' });
  fill(at('to'), { 'pages.yaml': 'order:\n  - x\n  - b # note\n' });
  await jobs.run('move', [at('from/b')], at('to'));
  await jobs.undo(at('to'));
  expect(pagesText(at('from'))).toBe(text);
});

test('a swap of names on a full disk never swaps the positions of the items', async (context) => {
  const disk = smallDriveFor(context);
  for (let freePages = 0; freePages < 6; freePages++) {
    const folder = fill(join(disk.path, `book ${freePages}`), {
      a: 'first',
      b: 'second',
      'pages.yaml': 'order: [a, b]',
    });
    const jobs = new TestQueue(join(disk.path, `data ${freePages}`));
    disk.fillUp(freePages);
    await jobs.rename({ [join(folder, 'a')]: 'b', [join(folder, 'b')]: 'a' });
    disk.makeRoom();
    await jobs.restart();
    jobs.queue.close();
    const contents = contentsOf(folder);
    const shown = await windowOf(jobs).namesIn(folder);
    expect(
      shown.map((name) => contents[name]),
      `${freePages} free pages`,
    ).toEqual(['first', 'second']);
  }
});
