import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { versionsOf } from '../../disk/order/order-versions.ts';
import { hasUniqueIds } from '../../testing/abilities.ts';
import { fill, pagesText, removeFolder } from '../../testing/folders.ts';
import { contentsOf, folderRef, itemRef } from '../../testing/jobs.ts';
import { english, failureTextsOf, namesIn, setUpJobs } from '../../testing/unit.ts';

test.skipIf(process.platform === 'win32')('the trash stores the original path of an item', async () => {
  const { folder, data, jobs, at } = setUpJobs({ 'é b': 'old' });
  await jobs.run('trash', [at('é b')]);
  expect(contentsOf(join(data, 'Trash'))).toEqual({
    'files/é b': 'old',
    'info/é b.trashinfo': expect.stringContaining(`Path=${folder}/%C3%A9%20b\n`),
  });
});

test.skipIf(process.platform === 'win32')('Undo restores a trashed item only when its name is free again', async () => {
  const { folder, data, jobs, at } = setUpJobs({ 'é b': 'old', 'pages.yaml': 'order: [é b]\n' });
  await jobs.run('trash', [at('é b')]);
  fill(folder, { 'é b': 'new' });
  expect(failureTextsOf(await jobs.undo(folder))).toEqual([expect.stringContaining('already exists')]);
  fs.unlinkSync(at('é b'));
  await jobs.undo(folder);
  expect(contentsOf(folder)).toEqual({ 'é b': 'old', 'pages.yaml': 'order: [é b]\n' });
  expect(contentsOf(join(data, 'Trash'))).toEqual({});
});

test.skipIf(process.platform === 'win32')('Undo of a move to the trash says which item it restored', async () => {
  const { folder, jobs, at } = setUpJobs(['a.md']);
  await jobs.run('trash', [at('a.md')]);
  const { label, outcome } = await jobs.undo(folder);
  expect(english(label)).toBe('Undo: Move “a.md” to the trash');
  expect(english(outcome)).toBe('Restored “a.md”.');
});

test('Undo calls a cancelled job unfinished, also after a restart', async () => {
  const { folder, jobs, at } = setUpJobs(['a', 'b', 'c']);
  jobs.isCancelled = () => !fs.existsSync(at('a'));
  await jobs.run('trash', ['a', 'b', 'c'].map(at));
  await jobs.restart();
  expect(english(jobs.queue.labelOfNext('undo', folderRef(folder)))).toBe('Move 3 items to the trash (unfinished)');
});

test('Undo does not restore another item that has the same name in the trash', async () => {
  const { data, jobs, at, trashed } = setUpJobs({ 'A/notes.txt': 'A', 'B/notes.txt': 'B' });
  await jobs.run('trash', [at('A/notes.txt')]);
  removeFolder(join(data, 'Trash'));
  await jobs.run('trash', [at('B/notes.txt')]);
  expect(failureTextsOf(await jobs.undo(at('A')))).toEqual([
    'Cannot undo the change to “notes.txt”. The item is no longer in the trash. You can undo earlier actions in View › Activity.',
  ]);
  expect(fs.readdirSync(at('A'))).toEqual([]);
  expect(trashed()).toEqual({ 'notes.txt': 'B' });
});

test.each(['outside', 'in the app'])(
  'Undo does not take an item with the same name from a folder that was swapped %s',
  async (where) => {
    const { jobs, at } = setUpJobs({ 'src/r.txt': 'mine', 'out/cur/': '', 'out/next/r.txt': 'next' });
    await jobs.run('move', [at('src/r.txt')], at('out/cur'));
    for (const [from, to] of Object.entries({ cur: 'old', next: 'cur' }))
      if (where === 'outside') fs.renameSync(at(`out/${from}`), at(`out/${to}`));
      else await jobs.rename({ [at(`out/${from}`)]: to });
    await jobs.undo(at('src'));
    expect(contentsOf(at(''))).toEqual({
      [where === 'outside' ? 'out/old/r.txt' : 'src/r.txt']: 'mine',
      'out/cur/r.txt': 'next',
    });
  },
);

test.each(['copy', 'move'])(
  'the item that a %s replaces goes to the trash, and Undo and Redo work after restarts',
  async (kind) => {
    const { folder, jobs, at, trashed } = setUpJobs({ a: 'new', 'to/a': 'old' });
    jobs.answer = () => ({ choice: 'replace' });
    await jobs.run(kind, [at('a')], at('to'));
    const after = contentsOf(folder);
    expect(after['to/a']).toBe('new');
    expect(trashed()).toEqual({ a: 'old' });
    await jobs.restart();
    expect(english((await jobs.undo(at('to'))).outcome)).toBe(`Undone: ${kind === 'copy' ? 'Copy' : 'Move'} “a”.`);
    expect(contentsOf(folder)).toEqual({ a: 'new', 'to/a': 'old' });
    await jobs.restart();
    expect(jobs.undo(at('to'))).toBeUndefined();
    await jobs.redo(at('to'));
    expect(contentsOf(folder)).toEqual(after);
  },
);

test.each([
  ['a new folder that was filled', ['create', [], { isFolder: true }], 'to/New folder/photo'],
  ['an edited copy that replaced a file', ['copy', ['a']], 'to/a'],
  ['a copied folder with an edit deep inside', ['copy', ['tree']], 'to/tree/deep/b'],
])('Undo asks about %s, and Cancel keeps the item and its position', async (_, [kind, names, options], edited) => {
  const { folder, jobs, at } = setUpJobs({
    a: 'new',
    'tree/deep/b': '',
    'to/a': 'old',
    'to/b': '',
    'to/pages.yaml': 'order: [b]',
  });
  jobs.answer = () => ({ choice: 'replace' });
  await jobs.run(kind, names.map(at), [at('to'), { at: { first: true } }], options);
  const before = contentsOf(fill(folder, { [edited]: 'edited' }));
  const reasons = [];
  jobs.answer = ({ undo }) => {
    reasons.push(...undo.warnings.map(({ reason }) => reason));
  };
  await jobs.undo(at('to'));
  expect(reasons).toEqual(['changed']);
  expect(contentsOf(folder)).toEqual(before);
});

test('if the replaced item cannot be found in the trash, Undo keeps the copy, and an earlier job can still be undone', async () => {
  const { folder, data, jobs, at } = setUpJobs({ a: 'new', 'to/a': 'old', 'to/b': '' });
  jobs.systemTrash = { put: (path) => fs.promises.rename(path, join(data, 'discarded')), foldersFor: () => [] };
  jobs.answer = () => ({ choice: 'replace' });
  const { id } = await jobs.rename({ [at('to/b')]: 'c' });
  await jobs.run('copy', [at('a')], at('to'));
  expect(failureTextsOf(await jobs.undo(at('to')))).toEqual([expect.stringContaining('Open your system’s trash')]);
  await jobs.queue.undo(id).ended;
  expect(contentsOf(folder)).toEqual({ a: 'new', 'to/a': 'new', 'to/b': '' });
});

test('a move can be undone from its source folder, and an item that was moved in later keeps its position', async () => {
  const { jobs, at } = setUpJobs({ 'A/a': '', 'B/b': '', 'B/pages.yaml': 'order: [b]', 'C/c': '' });
  await jobs.run('move', [at('A/a')], at('B'));
  await jobs.run('move', [at('C/c')], [at('B'), { at: { first: true } }]);
  expect((await jobs.undo(at('A'))).state).toBe('done');
  expect(await namesIn(at('A'))).toEqual(['a']);
  expect(await namesIn(at('B'))).toEqual(['c', 'b']);
});

test('Undo restores the positions of items after another program has edited pages.yaml', async () => {
  const { jobs, at } = setUpJobs({
    'x/a': '',
    'x/b': '',
    'x/c': '',
    'x/d': '',
    'y/y': '',
    'y/pages.yaml': 'order: [y]',
  });
  fill(at('x'), { 'pages.yaml': 'order:\n  - d\n  - c # see\n  - b\n  - a\n' });
  await jobs.rename({ [at('x/d')]: 'e' });
  await jobs.run('move', [at('x/c')], at('y'));
  fill(at('x'), { 'pages.yaml': 'order:\n  - a\n  - e\n  - b\n' });
  await jobs.undo(at('x'));
  await jobs.undo(at('x'));
  expect(pagesText(at('x'))).toBe('order:\n  - a\n  - d\n  - c # see\n  - b\n');
});

test.runIf(hasUniqueIds)('a folder keeps its undo history and earlier orders when its parent is renamed', async () => {
  const { jobs, at } = setUpJobs(['book/part/a', 'book/part/b']);
  await jobs.run('reorder', [at('book/part/b')], [at('book/part'), { at: { first: true } }]);
  await jobs.rename({ [at('book')]: 'novel' });
  expect(versionsOf(jobs.stores.orders, at('novel/part'))).toHaveLength(1);
  await jobs.undo(at('novel/part'));
  expect(fs.readdirSync(at('novel/part'))).toEqual(['a', 'b']);
});

test('the last 50 orders are kept, including edits by other programs, and can be restored', async () => {
  const { folder, jobs, at } = setUpJobs({ a: '', b: '', 'pages.yaml': 'order: [b, a]' });
  for (let round = 0; round < 30; round++) {
    fill(folder, { 'pages.yaml': `order: [b, a] # ${round}\n` });
    await jobs.run('reorder', [at('a')], [folder, { at: { first: true } }]);
  }
  const versions = versionsOf(jobs.stores.orders, folder);
  expect(versions).toHaveLength(50);
  expect(versions.slice(0, 2).map(({ source }) => source)).toEqual(['saved', 'found']);
  await jobs.run('restoreOrder', [], folder, { version: versions[3].id });
  expect(pagesText(folder)).toBe('order: [b, a] # 28\n');
});

test('a reordering does not replace an order that was saved after the user acted', async () => {
  const { folder, jobs, at } = setUpJobs({ a: '', b: '', c: '', 'pages.yaml': 'order: [c, b, a]' });
  await jobs.run('reorder', [at('a')], [folder, { at: { first: true }, shown: { names: 'a\0b\0c', replaces: '' } }]);
  expect(await namesIn(folder)).toEqual(['a', 'c', 'b']);
});

test('Cancel stops a move to the trash, and Undo restores the items that were already trashed', async () => {
  const { folder, jobs, at } = setUpJobs([...'abcdef']);
  jobs.isCancelled = () => fs.readdirSync(folder).length === 4;
  const status = await jobs.run('trash', [...'abcdef'].map(at).map(itemRef));
  expect(status.state).toBe('cancelled');
  expect(status.canRetry).toBe(true);
  expect(fs.readdirSync(folder)).toEqual([...'cdef']);
  jobs.isCancelled = () => false;
  await jobs.undo(folder);
  expect(fs.readdirSync(folder)).toEqual([...'abcdef']);
});

test('Undo finds a trashed item that has another name in the trash now', async () => {
  const { folder, data, jobs, at } = setUpJobs({ 'a.txt': 'mine' });
  await jobs.run('trash', [at('a.txt')]);
  for (const path of ['files/a.txt', 'info/a.txt.trashinfo'])
    fs.renameSync(`${data}/Trash/${path}`, `${data}/Trash/${path.replace('a.txt', 'a (7).txt')}`);
  fs.writeFileSync(`${data}/Trash/files/a.txt`, 'another');
  await jobs.undo(folder);
  expect(contentsOf(folder)).toEqual({ 'a.txt': 'mine' });
  expect(contentsOf(`${data}/Trash`)).toEqual({ 'files/a.txt': 'another' });
});
