import fs from 'node:fs';
import { expect, test } from 'vitest';
import { untranslated } from '../../messages/message.ts';
import { contentsOf } from '../../testing/jobs.ts';
import { failureTextsOf, setUpJobs } from '../../testing/unit.ts';
import { UndoHistory } from '../undo/history.ts';

test('a long job blocks only the jobs that need the same items', async () => {
  const { folder, jobs, at } = setUpJobs({ 'from/big': 'new', 'from/other': '', 'to/big': 'old', 'to/x': '' });
  let answer: (choice: unknown) => void;
  const asked = new Promise((resolve) => {
    jobs.answer = () =>
      new Promise((reply) => {
        answer = reply;
        resolve();
      });
  });
  const long = jobs.submit('copy', [at('from/big')], at('to'));
  await asked;
  const waiting = [jobs.submit('trash', [at('from/big')]), jobs.submit('trash', [at('to')])];
  expect((await jobs.rename({ [at('from/other')]: 'renamed' })).state).toBe('done');
  expect(waiting.map(({ status }) => status.state)).toEqual(['waiting', 'waiting']);
  jobs.queue.cancel(waiting[1].status.id);
  expect((await jobs.run('reorder', [at('to/x')], [at('to'), { at: { first: true } }])).state).toBe('done');
  answer({ choice: 'keepBoth' });
  await jobs.queue.settled();
  expect(long.status.state).toBe('done');
  expect(Object.keys(contentsOf(folder)).sort()).toEqual([
    'from/renamed',
    'to/big',
    'to/big (2)',
    'to/pages.yaml',
    'to/x',
  ]);
});

test('a job changes nothing if the journal cannot be written', async () => {
  const { folder, jobs, at } = setUpJobs(['a']);
  fs.writeFileSync(jobs.stores.journal, '');
  const status = await jobs.run('trash', [at('a')]);
  expect(failureTextsOf(status)[0]).toEqual(expect.stringContaining('cannot save its undo history'));
  expect(fs.readdirSync(folder)).toEqual(['a']);
});

test('when the journal is too large, the oldest job loses its stored contents but stays in the undo history', () => {
  const history = new UndoHistory();
  const folder = (path) => ({ path, id: path });
  const record = (path, bytes) =>
    history.record({
      id: path,
      label: untranslated(path),
      endedAt: 0,
      changed: [folder(path)],
      paths: [],
      movedFolders: [],
      bytes,
    });
  record('/old', 80e6);
  expect(record('/new', 80e6).emptied.map(({ id }) => id)).toEqual(['/old']);
  expect(history.next('undo', folder('/old')).id).toBe('/old');
});
