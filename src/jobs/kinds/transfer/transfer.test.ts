import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { hasLinks, hasModes, hasPipes } from '../../../testing/abilities.ts';
import { fill, pagesText } from '../../../testing/folders.ts';
import { contentsOf, itemRef } from '../../../testing/jobs.ts';
import { failureTextsOf, folderOnOtherDrive, namesIn, setUpJobs } from '../../../testing/unit.ts';

const always = (choice) => () => ({ choice, forAll: true });

test.each([
  ['keepBoth', { 'all/sum.csv': 'jan', 'all/sum (2).csv': 'feb' }],
  ['skip', { 'all/sum.csv': 'jan', 'feb/sum.csv': 'feb' }],
  ['replace', { 'all/sum.csv': 'jan', 'all/sum (2).csv': 'feb' }],
])('two items with the same name are moved with the answer %s, and Undo puts both back', async (choice, expected) => {
  const { folder, jobs, at } = setUpJobs({ 'jan/sum.csv': 'jan', 'feb/sum.csv': 'feb', 'all/': '' });
  jobs.answer = always(choice);
  await jobs.run('move', [at('jan/sum.csv'), at('feb/sum.csv')], at('all'));
  expect(contentsOf(folder)).toEqual(expected);
  await jobs.undo(at('all'));
  expect(contentsOf(folder)).toEqual({ 'jan/sum.csv': 'jan', 'feb/sum.csv': 'feb' });
});

test('with a thousand items, all conflicts are asked about before any item is copied', async () => {
  const names = Array.from({ length: 1000 }, (_, n) => `É${n}`);
  const { jobs, at } = setUpJobs([...names, 'to/É500', 'to/É999']);
  const asked = [];
  jobs.answer = ({ conflicts }) => {
    asked.push(conflicts.map(({ name }) => name));
  };
  expect((await jobs.run('copy', names.map(at), at('to'))).state).toBe('cancelled');
  expect(asked).toEqual([['É500', 'É999']]);
  expect(fs.readdirSync(at('to')).length).toBe(2);
});

test('a folder cannot be copied into itself, even through a link', async () => {
  const { folder, jobs, at } = setUpJobs(['x/x/file']);
  if (hasLinks) fs.symlinkSync('x/x', at('link'));
  jobs.answer = always('replace');
  expect(failureTextsOf(await jobs.run('copy', [at('x')], at(hasLinks ? 'link' : 'x/x')))).toEqual([
    expect.stringContaining('inside itself'),
  ]);
  expect(fs.readdirSync(at('x/x'))).toEqual(['file']);
  expect(jobs.undo(folder)).toBeUndefined();
});

test('a folder cannot replace the folder that contains it', async () => {
  const { folder, jobs, at } = setUpJobs(['x/x/file']);
  jobs.answer = always('replace');
  expect(failureTextsOf(await jobs.run('move', [at('x/x')], folder))).toEqual([
    expect.stringContaining('cannot replace a folder that contains it'),
  ]);
  expect(fs.readdirSync(at('x/x'))).toEqual(['file']);
  expect(jobs.undo(folder)).toBeUndefined();
});

test('a cancelled copy of a folder leaves nothing behind', async () => {
  const { folder, jobs, at } = setUpJobs({ 'x/big': Buffer.alloc(17 * 2 ** 20, 7), 'x/small': 's' });
  jobs.isCancelled = () => fs.readdirSync(folder).some((name) => fs.existsSync(at(`${name}/big`)) && name !== 'x');
  expect((await jobs.run('copy', [at('x')], folder)).state).toBe('cancelled');
  expect(fs.readdirSync(folder)).toEqual(['x']);
});

test.runIf(hasLinks && hasModes)('a copy keeps times, modes and links', async () => {
  const { folder, jobs, at } = setUpJobs({ 'x/big': Buffer.alloc(17 * 2 ** 20, 7), 'x/small': 's' });
  fs.symlinkSync('small', at('x/link'));
  const statsOf = (top) =>
    ['', '/big', '/small']
      .map((name) => fs.statSync(at(top + name)))
      .map(({ mode, mtimeMs, size }) => [mode, mtimeMs, size]);
  for (const name of ['x/big', 'x/small', 'x']) {
    fs.chmodSync(at(name), 0o751);
    fs.utimesSync(at(name), 1000, 1000);
  }
  await jobs.run('copy', [at('x')], folder);
  expect(statsOf('x (2)')).toEqual(statsOf('x'));
  expect(fs.readlinkSync(at('x (2)/link'))).toBe('small');
  expect(fs.readFileSync(at('x (2)/big')).equals(fs.readFileSync(at('x/big')))).toBe(true);
});

test('a copied folder’s files are created in its order', async () => {
  const { jobs, at } = setUpJobs({ 'x/a': '', 'x/b': '', 'x/c': '', 'x/pages.yaml': 'order: [c, a, b]', 'to/': '' });
  const created = new Set();
  jobs.isCancelled = () => {
    for (const part of fs.readdirSync(at('to'))) for (const name of fs.readdirSync(at(`to/${part}`))) created.add(name);
  };
  await jobs.run('copy', [at('x')], at('to'));
  expect([...created]).toEqual(['c', 'a', 'b', 'pages.yaml']);
});

test('an answer for all applies only to the conflicts that the user was shown', async () => {
  const items = {
    'w.txt': 'w',
    'x.txt': 'x',
    'y.txt': 'y',
    'z.txt': 'z',
    'to/w.txt': 'old',
    'to/x.txt': 'old',
    'to/z.txt': 'old',
  };
  const { jobs, at, trashed } = setUpJobs(items);
  const asked = [];
  jobs.answer = ({ conflicts, count }) => {
    asked.push(`${conflicts[0].name} of ${count}`);
    if (asked.length === 2) fill(at('to'), { 'y.txt': 'saved meanwhile', 'z.txt': 'edited meanwhile' });
    if (asked.length === 2) return { choice: 'replace', forAll: true };
    return { choice: asked.length === 1 ? 'keepBoth' : 'skip' };
  };
  await jobs.run(
    'copy',
    ['w', 'x', 'y', 'z'].map((name) => at(`${name}.txt`)),
    at('to'),
  );
  expect(asked).toEqual(['w.txt of 3', 'x.txt of 2', 'y.txt of 1', 'z.txt of 1']);
  expect(contentsOf(at('to'))).toEqual({
    'w.txt': 'old',
    'w (2).txt': 'w',
    'x.txt': 'x',
    'y.txt': 'saved meanwhile',
    'z.txt': 'edited meanwhile',
  });
  expect(trashed()).toEqual({ 'x.txt': 'old' });
});

test.each(['copy', 'move'])('a %s merges two folders and their orders, and Undo separates them again', async (kind) => {
  const { folder, jobs, at } = setUpJobs({
    'a/part/same': 'new',
    'a/part/z': '',
    'a/part/deep/x': '',
    'a/part/pages.yaml': 'order:\n  - z # last letter\n  - same\n  - deep\n',
    'b/part/same': 'old',
    'b/part/m': '',
    'b/part/deep/y': '',
    'b/part/pages.yaml': 'order:\n  - same\n  - m\n  - deep\n',
  });
  const before = contentsOf(folder, { folders: true });
  jobs.answer = ({ conflicts: [{ name }] }) => ({ choice: name === 'part' ? 'merge' : 'replace' });
  expect((await jobs.run(kind, [at('a/part')], at('b'))).state).toBe('done');
  expect(contentsOf(at('b/part'))).toEqual({
    same: 'new',
    m: '',
    z: '',
    'deep/x': '',
    'deep/y': '',
    'pages.yaml': 'order:\n  - same\n  - m\n  - deep\n  - z # last letter\n',
  });
  expect(fs.existsSync(at('a/part'))).toBe(kind === 'copy');
  await jobs.undo(at('b/part'));
  expect(contentsOf(folder, { folders: true })).toEqual(before);
});

test('a job does not replace one of its own source items', async () => {
  const { folder, jobs, at } = setUpJobs({ a: 'top', 'in/a': 'inner' });
  jobs.answer = always('replace');
  await jobs.run('move', [at('in/a'), at('a')], folder);
  expect(contentsOf(folder)).toEqual({ a: 'top', 'a (2)': 'inner' });
});

test('a folder that is selected together with its contents is moved or trashed as one item', async () => {
  const { folder, jobs, at } = setUpJobs({ 'trip/1': '1', 2: '2', 'to/': '' });
  await jobs.run('move', ['trip', 'trip/1', '2'].map(at), at('to'));
  expect(contentsOf(folder)).toEqual({ 'to/trip/1': '1', 'to/2': '2' });
  expect((await jobs.run('trash', ['to/trip', 'to/trip/1', 'to/2'].map(at))).state).toBe('done');
  expect(contentsOf(folder)).toEqual({});
});

test.runIf(hasPipes)('a copy continues after failures, names each failed item, and can be retried', async () => {
  const { jobs, at } = setUpJobs({ 'a/ok': '', b: 'b', c: 'c', d: 'd', 'to/': '' });
  execFileSync('mkfifo', [at('a/pipe')]);
  const items = [...'abcd'].map(at).map(itemRef);
  fs.renameSync(at('c'), at('gone'));
  fill(at(''), { c: 'another' });
  const status = await jobs.run('copy', items, at('to'));
  expect(failureTextsOf(status)).toEqual([
    'Cannot copy “a”. There is a problem with “pipe” inside the folder. It is a special system file (a device, pipe or socket).',
    'Cannot copy “c”. The item was replaced or changed after you selected it.',
  ]);
  expect(fs.readdirSync(at('to'))).toEqual(['b', 'd']);
  fs.unlinkSync(at('a/pipe'));
  expect((await jobs.queue.retry(status.id).ended).state).toBe('done');
  expect(contentsOf(at('to'))).toEqual({ 'a/ok': '', b: 'b', d: 'd' });
});

const TEA = { 'from/art': '', 'from/map': '', 'from/tea': '', 'from/x': '' };
const ORDER = 'order:\n  - tea # hot\n  - map\n  - art\n  - x\n';

test.each(['copy', 'move'])(
  'a %s inserts items in the order in which they were shown, with their comments',
  async (kind) => {
    const { folder, jobs, at } = setUpJobs({
      ...TEA,
      'from/pages.yaml': ORDER,
      'to/b': '',
      'to/z': '',
      'to/pages.yaml': 'order:\n  - z\n',
    });
    const before = contentsOf(folder);
    await jobs.run(
      kind,
      ['tea', 'map', 'art'].map((name) => at(`from/${name}`)),
      [at('to'), { at: { after: 'z' } }],
    );
    expect(pagesText(at('to'))).toBe('order:\n  - z\n  - tea # hot\n  - map\n  - art\n  - b\n');
    expect(pagesText(at('from'))).toBe(kind === 'copy' ? ORDER : 'order:\n  - x\n');
    await jobs.undo(at('to'));
    expect(contentsOf(folder)).toEqual(before);
  },
);

test.each([
  ['an empty folder', {}, true, ['tea', 'map', 'art']],
  ['an empty folder, from an automatic sort', {}, false, ['art', 'map', 'tea']],
  ['a folder without an order', { 'to/n': '' }, true, ['art', 'map', 'n', 'tea']],
  [
    'a folder with a “...” marker',
    { 'to/b': '', 'to/z': '', 'to/pages.yaml': 'order: [z, ..., b]' },
    false,
    ['z', 'tea', 'map', 'art', 'b'],
  ],
  ['a folder with a broken order', { 'to/pages.yaml': 'order: [a' }, true, ['art', 'map', 'pages.yaml', 'tea']],
])('the order of items that are moved into %s', async (_, targetItems, isArranged, expected) => {
  const { jobs, at } = setUpJobs({ ...TEA, 'from/pages.yaml': ORDER, 'to/': '', ...targetItems });
  const status = await jobs.run(
    'move',
    ['tea', 'map', 'art'].map((name) => at(`from/${name}`)),
    [at('to'), { isArranged }],
  );
  expect(status.state).toBe('done');
  expect(await namesIn(at('to'))).toEqual(expected);
});

test('a new item is created even if pages.yaml is broken', async () => {
  const { folder, jobs } = setUpJobs({ a: '', 'pages.yaml': 'order: [a' });
  const status = await jobs.run('create', [], [folder, { at: { after: 'a' } }], { isFolder: false });
  expect(status.state).toBe('done');
  expect(contentsOf(folder)).toEqual({ a: '', 'New file.txt': '', 'pages.yaml': 'order: [a' });
});

test.runIf(hasPipes)('a move to another drive that fails halfway leaves the source complete', async (context) => {
  const { folder, jobs, at } = setUpJobs({ 'x/a': '1', 'x/z': '2' });
  const other = folderOnOtherDrive();
  context.skip(!other, 'there is no second device');
  execFileSync('mkfifo', [at('x/m')]);
  expect(failureTextsOf(await jobs.run('move', [at('x')], other))).toEqual([
    expect.stringContaining('“m” inside the folder. It is a special system file'),
  ]);
  expect(contentsOf(folder)).toEqual({ 'x/a': '1', 'x/z': '2' });
  expect(fs.readdirSync(other)).toEqual([]);
});

test('a rename can be undone after its folder was moved to another drive and back', async (context) => {
  const { folder, jobs, at } = setUpJobs({ 'x/a': '1', 'x/z': '2' });
  const other = folderOnOtherDrive();
  context.skip(!other, 'there is no second device');
  await jobs.rename({ [at('x/a')]: 'b' });
  await jobs.run('move', [at('x')], other);
  expect(contentsOf(other)).toEqual({ 'x/b': '1', 'x/z': '2' });
  expect(fs.readdirSync(folder)).toEqual([]);
  // The items get new ids when they come back. The second Undo must still recognise the renamed item.
  await jobs.undo(folder);
  await jobs.undo(at('x'));
  expect(contentsOf(folder)).toEqual({ 'x/a': '1', 'x/z': '2' });
  expect(fs.readdirSync(other)).toEqual([]);
});

test.for(['gains an item', 'holds an item that cannot be removed'])(
  'a move to another drive can be undone if its source %s',
  async (how, context) => {
    const { folder, jobs, at } = setUpJobs({ 'x/a': '1', 'x/in/b': '2', 'x/in/c': '3' });
    const other = folderOnOtherDrive();
    const gainsItem = how === 'gains an item';
    const chattr = (flag) => spawnSync('chattr', [flag, at('x/in/b')]).status === 0;
    context.skip(
      !other || !(gainsItem || chattr('+i')),
      'it needs a second device, and the right to make a file immutable',
    );
    onTestFinished(() => {
      if (!gainsItem) chattr('-i');
    });
    jobs.isCancelled = () => {
      if (gainsItem && fs.readdirSync(other).length > 0) fill(folder, { 'x/late': '4' });
      return false;
    };
    expect(failureTextsOf(await jobs.run('move', [at('x')], other))).toEqual([
      expect.stringContaining('part of the original'),
    ]);
    expect(contentsOf(folder)).toEqual(gainsItem ? { 'x/late': '4' } : { 'x/in/b': '2' });
    jobs.isCancelled = () => false;
    expect((await jobs.undo(folder)).state).toBe('done');
    expect(contentsOf(folder)).toEqual({
      'x/a': '1',
      'x/in/b': '2',
      'x/in/c': '3',
      ...(gainsItem && { 'x/late': '4' }),
    });
    expect(fs.readdirSync(other)).toEqual([]);
  },
);

test('a pages.yaml that is moved with its items does not replace the target’s order', async () => {
  const { jobs, at } = setUpJobs({
    'a/x': '',
    'a/pages.yaml': 'order: [x]',
    'b/y': '',
    'b/z': '',
    'b/pages.yaml': 'order: [z, y]',
  });
  jobs.answer = always('replace');
  await jobs.run('move', [at('a/x'), at('a/pages.yaml')], [at('b'), { at: { after: 'z' } }]);
  expect(await namesIn(at('b'))).toEqual(['z', 'x', 'y']);
});

test('a merged folder gets the insert position, and a shared entry’s comment stays with the item that is not moved', async () => {
  const { jobs, at } = setUpJobs({
    'a/d/x': '',
    'a/t.md': '',
    'a/t.txt': '',
    'a/pages.yaml': 'order:\n  - t # both\n',
    'b/y': '',
    'b/d/': '',
    'b/pages.yaml': 'order:\n  - y\n  - d\n',
  });
  jobs.answer = always('merge');
  await jobs.run('move', [at('a/d'), at('a/t.md')], [at('b'), { at: { first: true }, isAimed: true }]);
  expect(pagesText(at('a'))).toBe('order:\n  - t # both\n');
  expect(pagesText(at('b'))).toBe('order:\n  - d\n  - t\n  - y\n');
});

test.each([
  ['one has an entry', 'map, z, b', [], true, 'z b tea map art'],
  ['one has a sibling', 'map, z, b', ['map.jpg'], false, 'map.jpg z b tea map art'],
  ['all have entries in their order', 'tea, z, map, b, art', [], true, 'tea z map b art'],
  ['all have entries in another order', 'art, z, map, b, tea', [], true, 'z b tea map art'],
  ['all have entries and come from an automatic sort', 'art, z, map, b, tea', [], false, 'art z map b tea'],
])(
  'the order of items that are pasted without an insert position, where %s',
  async (_, entries, targetItems, isArranged, expected) => {
    const { jobs, at } = setUpJobs({ ...TEA, 'to/pages.yaml': `order: [${entries}]` });
    fill(at('to'), ['b', 'z', ...targetItems]);
    await jobs.run('copy', ['from/tea', 'from/map', 'from/art'].map(at), [at('to'), { isArranged }]);
    expect((await namesIn(at('to'))).join(' ')).toBe(expected);
  },
);

test('items that are pasted into their own folder without an insert position keep their positions', async () => {
  const { folder, jobs, at } = setUpJobs({ a: '', b: '', new: '', 'pages.yaml': 'order: [b, a]' });
  await jobs.run('move', [at('b'), at('new')], folder);
  expect(await namesIn(folder)).toEqual(['b', 'a', 'new']);
});

test.each([
  [['x', 'pages.yaml'], { 'a/y': '', 'a/z': '', 'a/pages.yaml': 'order: [z, y, x]', 'b/x': '' }],
  [['x', 'y', 'z', 'pages.yaml'], { 'b/x': '', 'b/y': '', 'b/z': '', 'b/pages.yaml': 'order: [z, y, x]' }],
])('when %j are moved, pages.yaml is moved only if no item stays behind', async (names, expected) => {
  const { folder, jobs, at } = setUpJobs({
    'a/x': '',
    'a/y': '',
    'a/z': '',
    'a/pages.yaml': 'order: [z, y, x]',
    'b/': '',
  });
  await jobs.run(
    'move',
    names.map((name) => at(`a/${name}`)),
    at('b'),
  );
  expect(contentsOf(folder)).toEqual(expected);
});

test.each([
  ['x', 'order:\n  - x # mine\n  - w\n', 'order:\n  - z\n'],
  ['x # theirs', 'order:\n  - x # theirs\n  - w\n', 'order:\n  - x # mine\n  - z\n'],
])(
  'an item that replaces the item of the entry “%s” brings its comment, unless that would overwrite a comment',
  async (entry, ...texts) => {
    const orders = {
      'to/pages.yaml': `order:\n  - ${entry}\n  - w\n`,
      'in/pages.yaml': 'order:\n  - x # mine\n  - z\n',
    };
    const { jobs, at } = setUpJobs({ 'in/x': '', 'in/z': '', 'to/x': '', 'to/w': '', ...orders });
    const read = () => [pagesText(at('to')), pagesText(at('in'))];
    jobs.answer = () => ({ choice: 'replace' });
    await jobs.run('move', [at('in/x')], at('to'));
    expect(read()).toEqual(texts);
    await jobs.undo(at('to'));
    expect(read()).toEqual(Object.values(orders));
  },
);

test.each([[['to/a.jpg']], [['to/a.jpg', 'to/a.png']], [[]]])(
  'two items with the same base name keep their comments when the target holds %j',
  async (targetItems) => {
    const { jobs, at } = setUpJobs(['in/a.jpg', 'in/a.png', 'in/z', 'to/w', ...targetItems]);
    fill(at('in'), { 'pages.yaml': 'order:\n  - ./a.jpg # one\n  - z\n  - ./a.png # two\n' });
    fill(at('to'), { 'pages.yaml': `order:\n${targetItems.length > 0 ? '  - a\n' : ''}  - w\n` });
    jobs.answer = () => ({ choice: 'replace', forAll: true });
    await jobs.run('move', [at('in/a.jpg'), at('in/a.png')], at('to'));
    expect((pagesText(at('to')) + pagesText(at('in'))).match(/# \w+/g).sort()).toEqual(['# one', '# two']);
  },
);

test('the comment of a shared entry is moved too when one of its items replaces another item', async () => {
  const { jobs, at } = setUpJobs(['in/a.jpg', 'in/a.png', 'to/a.jpg']);
  fill(at(''), { 'in/pages.yaml': 'order:\n  - a # both\n', 'to/pages.yaml': 'order:\n  - a\n' });
  jobs.answer = () => ({ choice: 'replace' });
  await jobs.run('move', [at('in/a.jpg'), at('in/a.png')], at('to'));
  expect(pagesText(at('to'))).toBe('order:\n  - a # both\n');
});

const WORKFLOW = 'name: Pages\non: push\n';

test.each(['copy', 'move'])(
  'in a merge, a %s treats a pages.yaml that is not an order as an ordinary file',
  async (kind) => {
    const { jobs, at, trashed } = setUpJobs({ 'flows/pages.yaml': WORKFLOW, 'flows/a': '', 'to/flows/b': '' });
    jobs.answer = always('merge');
    await jobs.run(kind, [at('flows')], at('to'));
    expect(contentsOf(at('to/flows'))).toEqual({ a: '', b: '', 'pages.yaml': WORKFLOW });
    expect(trashed()).toEqual({});
  },
);

test('a merged folder keeps its pages.yaml if the order cannot be saved in the target folder', async () => {
  const { jobs, at } = setUpJobs({
    'd/a': '',
    'd/b': '',
    'd/pages.yaml': 'order: [b, a]',
    'to/d/pages.yaml': WORKFLOW,
  });
  jobs.answer = always('merge');
  expect(failureTextsOf(await jobs.run('move', [at('d')], at('to')))).toEqual([
    expect.stringContaining('is still in the original folder'),
  ]);
  expect(contentsOf(at('d'))).toEqual({ 'pages.yaml': 'order: [b, a]' });
});

test.runIf(hasLinks).each(['copy', 'move'])(
  'a %s of a link does not replace the file that it leads to',
  async (kind) => {
    const { jobs, at } = setUpJobs({ 'links/': '', 'to/a': 'the file' });
    fs.symlinkSync(at('to/a'), at('between'));
    fs.symlinkSync('../between', at('links/a'));
    jobs.answer = always('replace');
    expect(failureTextsOf(await jobs.run(kind, [at('links/a')], at('to')))).toEqual([
      expect.stringContaining('A link cannot replace the item that it points to'),
    ]);
    expect(contentsOf(at('to'))).toEqual({ a: 'the file' });
  },
);
