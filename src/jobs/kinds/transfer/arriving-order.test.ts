// The order of items that are merged into a folder, or that are added by Retry.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { PLATFORM } from '../../../disk/fs/fs.ts';
import { hasLinks, hasUniqueIds } from '../../../testing/abilities.ts';
import { fill, pagesText } from '../../../testing/folders.ts';
import { failureTextsOf, namesIn, setUpJobs } from '../../../testing/unit.ts';
import { windowOf } from '../../../testing/window.ts';

const KINDS = ['copy', 'move'];

/**
 * Creates `from/book` with the order z, m, a, and `to/book` with `targetItems`. Every conflict is answered with Merge.
 */
function twoBooks(targetItems: Record<string, string>) {
  const setup = setUpJobs({
    'from/book/a': 'a',
    'from/book/m': 'm',
    'from/book/z': 'z',
    'from/book/pages.yaml': 'order:\n  - z # opening\n  - m\n  - a\n',
  });
  fill(setup.at('to/book'), targetItems);
  setup.jobs.answer = () => ({ choice: 'merge' });
  return setup;
}

test.each(KINDS)('a %s that merges into a folder with a default order keeps order and comments', async (kind) => {
  const { jobs, at } = twoBooks({ k: 'k', 'pages.yaml': 'order:\n  - k\ndefaultOrder: NATURAL\n' });
  await jobs.run(kind, [at('from/book')], at('to'));
  expect(await namesIn(at('to/book'))).toEqual(['k', 'z', 'm', 'a']);
  expect(pagesText(at('to/book'))).toContain('z # opening');
});

test.runIf(hasUniqueIds).each(KINDS)('a %s that merges keeps the position of an item renamed outside', async (kind) => {
  const { jobs, at } = twoBooks({ k: 'k', 'pages.yaml': 'order: [k]' });
  await windowOf(jobs).namesIn(at('from/book'));
  fs.renameSync(at('from/book/z'), at('from/book/y'));
  await jobs.run(kind, [at('from/book')], at('to'));
  expect(await namesIn(at('to/book'))).toEqual(['k', 'y', 'm', 'a']);
});

test.each(KINDS)(
  'a %s that merges into a folder with an unrelated pages.yaml reports that the order was not merged',
  async (kind) => {
    const { jobs, at } = twoBooks({ 'pages.yaml': 'name: Deploy\non: push\n' });
    const status = await jobs.run(kind, [at('from/book')], at('to'));
    expect(failureTextsOf(status).join()).toContain('order of “book”');
    expect(pagesText(at('from/book'))).toContain('z # opening');
  },
);

test.runIf(hasLinks).each(KINDS)(
  'Retry of a %s puts an item that failed inside a merge between its neighbours',
  async (kind) => {
    const { jobs, at } = twoBooks({ k: 'k', 'pages.yaml': 'order: [k]' });
    // The item `m` fails, because a link cannot replace the item that it points to.
    fs.renameSync(at('from/book/m'), at('to/book/m'));
    fs.symlinkSync(at('to/book/m'), at('from/book/m'));
    jobs.answer = ({ conflicts }) => ({ choice: conflicts[0].canMerge ? 'merge' : 'replace' });
    const first = await jobs.run(kind, [at('from/book')], at('to'));
    expect(first.state).toBe('failed');
    fs.rmSync(at('from/book/m'));
    fs.renameSync(at('to/book/m'), at('from/book/m'));
    fill(at('to/book'), { 'pages.yaml': 'order: [k, z, a]' });
    await jobs.queue.retry(first.id).ended;
    expect(await namesIn(at('to/book'))).toEqual(['k', 'z', 'm', 'a']);
  },
);

test.runIf(PLATFORM.hasFreedesktopTrash)('Redo of a move that merged asks nothing', async () => {
  const { jobs, at } = twoBooks({ k: 'k', 'pages.yaml': 'order: [k]' });
  await jobs.run('move', [at('from/book')], at('to'));
  jobs.answer = () => undefined;
  await jobs.undo(at('to/book'));
  expect((await jobs.redo(at('to/book'))).state).toBe('done');
  expect(await namesIn(at('to/book'))).toEqual(['k', 'z', 'm', 'a']);
});

test.each(KINDS)('a %s of all items together with their pages.yaml leaves that file as it is', async (kind) => {
  const text = 'order:\n  - z\n  - "..."\n  - a\n';
  const { jobs, at } = setUpJobs({ 'from/a': '', 'from/m': '', 'from/z': '', 'from/pages.yaml': text, 'to/': '' });
  const items = ['z', 'm', 'a', 'pages.yaml'].map((name) => at(`from/${name}`));
  await jobs.run(kind, items, [at('to'), { isArranged: true }]);
  expect(pagesText(at('to'))).toBe(text);
});

test('Retry does not insert the remaining items beside an item that the user has dragged elsewhere', async () => {
  const { jobs, at } = setUpJobs({
    'from/c': 'c',
    'from/b': 'b',
    'from/a': 'a',
    'to/k': '',
    'to/pages.yaml': 'order: [k]',
  });
  jobs.isCancelled = () => fs.existsSync(at('to/b'));
  const first = await jobs.run('copy', ['from/c', 'from/b', 'from/a'].map(at), at('to'));
  jobs.isCancelled = () => false;
  await jobs.run('reorder', [at('to/b')], [at('to'), { at: { first: true } }]);
  await jobs.queue.retry(first.id).ended;
  expect(await namesIn(at('to'))).toEqual(['b', 'k', 'c', 'a']);
});
