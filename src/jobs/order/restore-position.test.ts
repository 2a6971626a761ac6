// Checks that items which are restored from the trash get their old positions back.
import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { PLATFORM } from '../../disk/fs/fs.ts';
import { hasUniqueIds } from '../../testing/abilities.ts';
import { fill, pagesText } from '../../testing/folders.ts';
import { failureTextsOf, namesIn, setUpJobs } from '../../testing/unit.ts';

const moveToEnd = (name) => (jobs, at) => jobs.run('reorder', [at(name)], [at(''), { at: { last: true } }]);
const EPISODES = ['Ep. 1.md', 'Ep. 2.md', 'Ep. 3.md', 'Extra.md', 'Trailer.md'];
const BOOK = ['intro.md', 'body.md', 'end.md', 'draft.md'];

/** File times advance only every few milliseconds, so wait before a change that must get a later time. */
const waitForFileClock = () => delay(30);

test.runIf(PLATFORM.hasFreedesktopTrash && hasUniqueIds).each([
  {
    when: 'a later item of its entry was moved',
    items: EPISODES,
    order: 'Trailer, Ep, Extra',
    trashed: 'Ep. 1.md',
    meanwhile: moveToEnd('Ep. 3.md'),
    expected: ['Trailer.md', 'Ep. 1.md', 'Ep. 2.md', 'Extra.md', 'Ep. 3.md'],
  },
  {
    when: 'the item above it was moved',
    items: EPISODES,
    order: 'Ep, Extra, Trailer',
    trashed: 'Ep. 2.md',
    meanwhile: moveToEnd('Ep. 1.md'),
    expected: ['Ep. 2.md', 'Ep. 3.md', 'Extra.md', 'Trailer.md', 'Ep. 1.md'],
  },
  {
    when: 'a new item took its entry',
    items: BOOK,
    order: 'intro, body, end, draft',
    trashed: 'intro.md',
    meanwhile: (jobs, at) => {
      fill(at(''), ['intro.txt']);
      return moveToEnd('intro.txt')(jobs, at);
    },
    expected: ['intro.md', 'body.md', 'end.md', 'draft.md', 'intro.txt'],
  },
  {
    when: 'another item took its name',
    items: BOOK,
    order: 'intro, body, end, draft',
    trashed: 'intro.md',
    meanwhile: (jobs, at) => jobs.rename({ [at('draft.md')]: 'intro.md' }),
    expected: ['intro (2).md', 'body.md', 'end.md', 'intro.md'],
  },
  {
    when: 'its companion file was moved, which it follows',
    items: ['a.jpg', 'a.png', 'b.jpg'],
    order: 'a, b',
    trashed: 'a.png',
    meanwhile: moveToEnd('a.jpg'),
    expected: ['b.jpg', 'a.jpg', 'a.png'],
  },
])('a restored item gets its position back after $when', async ({ items, order, trashed, meanwhile, expected }) => {
  const { jobs, at, data, folder } = setUpJobs(items);
  fill(folder, { 'pages.yaml': `order: [${order}]` });
  await waitForFileClock();
  await jobs.run('trash', [at(trashed)]);
  await waitForFileClock();
  await meanwhile(jobs, at);
  const textBeforeRestore = pagesText(folder);
  expect(failureTextsOf(await jobs.run('restore', [join(data, 'Trash/files', trashed)]))).toEqual([]);
  expect(await namesIn(folder)).toEqual(expected);
  expect(failureTextsOf(await jobs.undo(folder))).toEqual([]);
  expect(pagesText(folder)).toBe(textBeforeRestore);
});

test.runIf(PLATFORM.hasFreedesktopTrash && hasUniqueIds)(
  'an item that was restored before Cancel gets its position back',
  async () => {
    const { jobs, at, data } = setUpJobs(EPISODES);
    const trashed = ['Ep. 1.md', 'Trailer.md'];
    fill(at(''), { 'pages.yaml': 'order: [Ep, Extra, Trailer]' });
    await waitForFileClock();
    await jobs.run('trash', trashed.map(at));
    await waitForFileClock();
    await moveToEnd('Ep. 3.md')(jobs, at);
    jobs.isCancelled = () => fs.existsSync(at('Ep. 1.md'));
    const { state } = await jobs.run(
      'restore',
      trashed.map((name) => join(data, 'Trash/files', name)),
    );
    expect(state).toBe('cancelled');
    expect(await namesIn(at(''))).toEqual(['Ep. 1.md', 'Ep. 2.md', 'Extra.md', 'Ep. 3.md']);
  },
);
