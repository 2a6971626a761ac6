// The data that release 1db54c3 stored must still work. fixtures/releases/README.md describes how that data was made.
import fs from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { versionsOf } from '../disk/order/order-versions.ts';
import { hasUniqueIds } from '../testing/abilities.ts';
import { pagesText } from '../testing/folders.ts';
import { contentsOf } from '../testing/jobs.ts';
import { unpackRelease } from '../testing/releases.ts';
import { english, failureTextsOf, namesIn, setUpJobs } from '../testing/unit.ts';
import { windowOf } from '../testing/window.ts';

async function upgraded() {
  const setup = setUpJobs([]);
  const { jobs, folder, data, at } = setup;
  unpackRelease('1db54c3', folder, data);
  vi.stubEnv('XDG_DATA_HOME', at('share'));
  const recovered = await jobs.restart();
  const window = windowOf(jobs);
  return { ...setup, recovered, shown: (name: string) => window.namesIn(at(name)) };
}

describe.runIf(hasUniqueIds && process.platform === 'linux')('after an upgrade from 1db54c3', () => {
  test('renamed items keep their positions, whether or not that release had seen the rename', async () => {
    const { shown } = await upgraded();
    expect(await shown('book')).toEqual(['zed.md', 'drink.md', 'chart.md', 'craft.md']);
    expect(await shown('book')).toEqual(['zed.md', 'drink.md', 'chart.md', 'craft.md']);
  });

  test('an earlier order is restored with the current names', async () => {
    const { jobs, at, shown } = await upgraded();
    await shown('book');
    const first = versionsOf(jobs.stores.orders, at('book')).at(-1);
    await jobs.run('restoreOrder', [], at('book'), { version: first.id });
    expect(pagesText(at('book'))).toBe('order:\n  - drink # hot\n  - cut\n  - chart\n  - craft\n  - zed\n');
  });

  test('a move to the trash, a rename and a reordering are undone one after the other', async () => {
    const { jobs, at, shown } = await upgraded();
    for (const _ of [1, 2, 3]) expect(failureTextsOf(await jobs.undo(at('book')))).toEqual([]);
    expect(await shown('book')).toEqual(['drink.md', 'cut.md', 'map.md', 'craft.md', 'zed.md']);
  });

  test('a move is undone with both orders', async () => {
    const { jobs, at } = await upgraded();
    await jobs.undo(at('to'));
    expect(contentsOf(at('from'))).toEqual({
      one: '1',
      two: '22',
      'pages.yaml': 'order:\n  - two # second\n  - one\n',
    });
    expect(contentsOf(at('to'))).toEqual({ old: 'old', 'pages.yaml': 'order:\n  - old\n' });
  });

  test('an interrupted copy keeps what it had finished, and its undo asks first', async () => {
    const { jobs, at, recovered } = await upgraded();
    const { id, state } = recovered.find(({ label }) => english(label) === 'Copy of 3 items');
    const reasons = [];
    jobs.answer = ({ undo }) => {
      reasons.push(...undo.warnings.map(({ reason }) => reason));
    };
    await jobs.queue.undo(id).ended;
    expect(state).toBe('interrupted');
    expect(reasons).toEqual(['originalUnknown', 'originalUnknown']);
    expect(contentsOf(at('photos'))).toEqual({ p1: 'p1', p2: 'p2' });
  });

  test('an interrupted move keeps what it had finished, in its order, and can be undone', async () => {
    const { jobs, at } = await upgraded();
    expect(await namesIn(at('dst'))).toEqual(['z', 'd', 'c']);
    await jobs.undo(at('dst'));
    expect(await namesIn(at('src'))).toEqual(['d', 'c', 'b', 'a']);
  });

  test('an item that an interrupted Replace had moved to the trash is restored', async () => {
    const { at } = await upgraded();
    expect(contentsOf(at('kept'))).toEqual({ x: 'old x' });
    expect(contentsOf(at('new'))).toEqual({ x: 'new x' });
  });

  test('an interrupted rename is rolled back', async () => {
    const { at } = await upgraded();
    expect(fs.readdirSync(at('tracks')).sort()).toEqual(['k', 'l', 'm']);
  });
});
