import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { PLATFORM } from '../../disk/fs/fs.ts';
import { hasIdentities } from '../../testing/abilities.ts';
import { fill, pagesText } from '../../testing/folders.ts';
import { jobsOn, messagesOf, namesIn } from '../../testing/unit.ts';

const last = (name) => (jobs, at) => jobs.run('reorder', [at(name)], [at(''), { at: { last: true } }]);
const EPISODES = ['Ep. 1.md', 'Ep. 2.md', 'Ep. 3.md', 'Extra.md', 'Trailer.md'];
const BOOK = ['intro.md', 'body.md', 'end.md', 'draft.md'];

test.runIf(PLATFORM.hasOpenTrash && hasIdentities).each([
  [EPISODES, 'Trailer, Ep, Extra', 'Ep. 1.md', last('Ep. 3.md'), 'Trailer.md|Ep. 1.md|Ep. 2.md|Extra.md|Ep. 3.md'],
  [EPISODES, 'Ep, Extra, Trailer', 'Ep. 2.md', last('Ep. 1.md'), 'Ep. 2.md|Ep. 3.md|Extra.md|Trailer.md|Ep. 1.md'],
  [
    BOOK,
    'intro, body, end, draft',
    'intro.md',
    (jobs, at) => fill(at(''), ['intro.txt']) && last('intro.txt')(jobs, at),
    'intro.md|body.md|end.md|draft.md|intro.txt',
  ],
  [
    BOOK,
    'intro, body, end, draft',
    'intro.md',
    (jobs, at) => jobs.rename({ [at('draft.md')]: 'intro.md' }),
    'intro (2).md|body.md|end.md|intro.md',
  ],
  // Siblings that were moved together take it along.
  [['a.jpg', 'a.png', 'b.jpg'], 'a, b', 'a.png', last('a.jpg'), 'b.jpg|a.jpg|a.png'],
])('of %j in the order [%s], %s returns to its place from the trash', async (items, order, name, meanwhile, wanted) => {
  const { jobs, at, data } = jobsOn(items);
  fill(at(''), { 'pages.yaml': `order: [${order}]` });
  // The clock of files ticks only every few milliseconds.
  await delay(30);
  await jobs.run('trash', [at(name)]);
  await delay(30);
  await meanwhile(jobs, at);
  const before = pagesText(at(''));
  expect(messagesOf(await jobs.run('restore', [join(data, 'Trash/files', name)]))).toEqual([]);
  expect((await namesIn(at(''))).join('|')).toBe(wanted);
  expect([messagesOf(await jobs.undo(at(''))), pagesText(at(''))]).toEqual([[], before]);
});

test.runIf(PLATFORM.hasOpenTrash && hasIdentities)('what came back before a cancel is in its place too', async () => {
  const { jobs, at, data } = jobsOn(EPISODES);
  const trashed = ['Ep. 1.md', 'Trailer.md'];
  fill(at(''), { 'pages.yaml': 'order: [Ep, Extra, Trailer]' });
  await delay(30);
  await jobs.run('trash', trashed.map(at));
  await delay(30);
  await last('Ep. 3.md')(jobs, at);
  jobs.isCancelled = () => fs.existsSync(at('Ep. 1.md'));
  const { state } = await jobs.run(
    'restore',
    trashed.map((name) => join(data, 'Trash/files', name)),
  );
  expect([state, await namesIn(at(''))]).toEqual(['cancelled', ['Ep. 1.md', 'Ep. 2.md', 'Extra.md', 'Ep. 3.md']]);
});
