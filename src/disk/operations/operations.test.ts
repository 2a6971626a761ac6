import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { fill, pagesText, removeFolder } from '../../testing/folders.ts';
import { folderWith } from '../../testing/unit.ts';
import { changePagesFile } from '../pages-file.ts';
import { conflictsOf, createItem, transferItems, trashItems } from './operations.ts';
import { renameItems } from './rename.ts';
import { reverse, reverseAll } from './reversal.ts';
import { preferSystemTrash } from './trash.ts';

const contents = (folder) =>
  Object.fromEntries(
    fs
      .readdirSync(folder, { recursive: true })
      .filter((name) => fs.lstatSync(join(folder, name)).isFile())
      .map((name) => [name, fs.readFileSync(join(folder, name), 'utf8')]),
  );

const copyTo = (at, name, operation) =>
  transferItems({ sources: [at(name)], folder: at('to'), copy: true }, 'replace', operation);

function setUp(items) {
  const [folder, data, operation] = [folderWith(items), folderWith([]), { done: [] }];
  vi.stubEnv('XDG_DATA_HOME', data);
  const undo = async () => {
    for (const reversal of operation.done.toReversed()) await reverse(reversal);
  };
  return { folder, data, operation, undo, at: (name) => join(folder, name) };
}

test.each([
  ['keepBoth', { 'all/sum.csv': 'jan', 'all/sum (2).csv': 'feb' }],
  ['skip', { 'all/sum.csv': 'jan', 'feb/sum.csv': 'feb' }],
  ['replace', { 'all/sum.csv': 'jan', 'all/sum (2).csv': 'feb' }],
])('two items of one name, with %s, and undone', async (choice, expected) => {
  const { folder, operation, undo, at } = setUp({ 'jan/sum.csv': 'jan', 'feb/sum.csv': 'feb', 'all/': '' });
  const transfer = { sources: [at('jan/sum.csv'), at('feb/sum.csv')], folder: at('all'), copy: false };
  expect(conflictsOf(transfer)).toEqual([at('feb/sum.csv')]);
  await transferItems(transfer, choice, operation);
  expect(contents(folder)).toEqual(expected);
  await undo();
  expect(contents(folder)).toEqual({ 'jan/sum.csv': 'jan', 'feb/sum.csv': 'feb' });
});

test('renames change case and swap names, keep places, and never replace', async () => {
  const items = { a: '1', b: '2', c: '3', 'pages.yaml': 'order:\n  - b # two\n  - a\n' };
  const { folder, operation, undo } = setUp(items);
  await expect(renameItems(folder, [['a', 'b']], operation)).rejects.toThrow('“b” already exists');
  await expect(renameItems(folder, [['a', '../a']], operation)).rejects.toThrow('cannot hold “/”');
  await renameItems(folder, [['a', 'A']], operation);
  await renameItems(
    folder,
    [
      ['A', 'b'],
      ['b', 'A'],
    ],
    operation,
  );
  expect(contents(folder)).toEqual({ A: '2', b: '1', c: '3', 'pages.yaml': 'order:\n  - A # two\n  - b\n' });
  await undo();
  expect(contents(folder)).toEqual(items);
});

test('a folder goes neither into itself nor over the folder that holds it', async () => {
  const { folder, operation, at } = setUp(['x/x/file']);
  fs.symlinkSync('x/x', at('link'));
  await expect(
    transferItems({ sources: [at('x')], folder: at('link'), copy: true }, 'keepBoth', operation),
  ).rejects.toThrow('into itself');
  await expect(transferItems({ sources: [at('x/x')], folder, copy: false }, 'replace', operation)).rejects.toThrow(
    'would replace',
  );
  expect([fs.readdirSync(at('x/x')), operation.done]).toEqual([['file'], []]);
});

test('a copy keeps times, modes and links, and a cancelled one leaves nothing', async () => {
  const { folder, operation, at } = setUp({ 'x/big': Buffer.alloc(17 * 2 ** 20, 7), 'x/small': 's' });
  fs.symlinkSync('small', at('x/link'));
  const facts = (top) =>
    ['', '/big', '/small']
      .map((name) => fs.statSync(at(top + name)))
      .map(({ mode, mtimeMs, size }) => [mode, mtimeMs, size]);
  for (const name of ['x/big', 'x/small', 'x']) {
    fs.chmodSync(at(name), 0o751);
    fs.utimesSync(at(name), 1000, 1000);
  }
  const transfer = { sources: [at('x')], folder, copy: true };
  const cancel = new AbortController();
  await expect(
    transferItems(transfer, 'skip', { ...operation, signal: cancel.signal, onBytes: () => cancel.abort() }),
  ).rejects.toThrow(/abort/);
  expect(fs.readdirSync(folder)).toEqual(['x']);
  expect(await transferItems(transfer, 'skip', operation)).toEqual(['x (2)']);
  expect([facts('x (2)'), fs.readlinkSync(at('x (2)/link'))]).toEqual([facts('x'), 'small']);
});

test.runIf(fs.existsSync('/dev/shm'))(
  'a move across devices that fails half-way leaves the source whole',
  async (context) => {
    const { folder, operation, at } = setUp({ 'x/a': '1', 'x/z': '2' });
    const other = fs.mkdtempSync('/dev/shm/orderdir-test-');
    onTestFinished(() => removeFolder(other));
    context.skip(fs.statSync(other).dev === fs.statSync(folder).dev, 'there is no second device');
    execFileSync('mkfifo', [at('x/m')]);
    const transfer = { sources: [at('x')], folder: other, copy: false };
    await expect(transferItems(transfer, 'skip', operation)).rejects.toThrow('“m” is a device, pipe or socket');
    expect([contents(folder), fs.readdirSync(other)]).toEqual([{ 'x/a': '1', 'x/z': '2' }, []]);
    fs.unlinkSync(at('x/m'));
    fill(folder, { 'y/old': '1' });
    const arrive = () => fill(folder, { 'y/late': '2' });
    await expect(
      transferItems({ ...transfer, sources: [at('y')] }, 'skip', { ...operation, onBytes: arrive }),
    ).rejects.toThrow('it was copied to');
    expect([contents(at('y')), contents(join(other, 'y'))]).toEqual([{ late: '2' }, { old: '1' }]);
    for (const top of [folder, other]) removeFolder(join(top, 'y'));
    await transferItems(transfer, 'skip', operation);
    expect([contents(other), fs.readdirSync(folder)]).toEqual([{ 'x/a': '1', 'x/z': '2' }, []]);
  },
);

test('the trash notes the origin, and a restore never replaces a newer item', async () => {
  const { folder, data, operation, undo, at } = setUp({ 'é b': 'old', 'pages.yaml': 'order: [é b]\n' });
  await trashItems([at('é b')], operation);
  expect(contents(data)).toEqual({
    'Trash/files/é b': 'old',
    'Trash/info/é b.trashinfo': expect.stringContaining(`Path=${folder}/%C3%A9%20b\n`),
  });
  fill(folder, { 'é b': 'new' });
  await expect(undo()).rejects.toThrow('already exists');
  fs.unlinkSync(at('é b'));
  await undo();
  expect([contents(folder)['é b'], contents(data), pagesText(folder)]).toEqual(['old', {}, 'order: [é b]\n']);
});

test('what is replaced goes to the trash, and undo brings it back', async () => {
  const { folder, data, operation, undo, at } = setUp({ a: 'new', 'in/a': 'old' });
  await transferItems({ sources: [at('a')], folder: at('in'), copy: false }, 'replace', operation);
  expect([contents(folder), contents(data)['Trash/files/a']]).toEqual([{ 'in/a': 'new' }, 'old']);
  await undo();
  expect(contents(folder)).toEqual({ a: 'new', 'in/a': 'old' });
});

test.each([
  ['a new folder that was filled', (at, operation) => createItem(at('to'), true, operation), 'to/New folder/photo'],
  ['an edited copy that replaced a file', (at, operation) => copyTo(at, 'a', operation), 'to/a'],
  ['a copied folder with an edit deep inside', (at, operation) => copyTo(at, 'tree', operation), 'to/tree/deep/b'],
])('undo leaves %s, with its place', async (_, act, edited) => {
  const { folder, operation, at } = setUp({ a: 'new', 'tree/deep/b': '', 'to/a': 'old' });
  await act(at, operation);
  const change = await changePagesFile(at('to'), () => ({ entries: [{ text: 'placed' }] }));
  const before = contents(fill(folder, { [edited]: 'edited' }));
  const { left, error } = await reverseAll([...operation.done, { kind: 'order', path: at('to'), change }]);
  expect([left, error.message, contents(folder)]).toEqual([[], expect.stringContaining('has changed since'), before]);
});

test('a copy that replaced a file is undone and redone', async () => {
  const { folder, operation, at } = setUp({ a: 'new', 'to/a': 'old' });
  await copyTo(at, 'a', operation);
  const { opposites } = await reverseAll(operation.done);
  expect(contents(folder)).toEqual({ a: 'new', 'to/a': 'old' });
  await reverseAll(opposites);
  expect(contents(folder)).toEqual({ a: 'new', 'to/a': 'new' });
});

test('an item that is itself among the sources is not replaced', async () => {
  const { folder, operation, at } = setUp({ a: 'top', 'in/a': 'inner' });
  await transferItems({ sources: [at('in/a'), at('a')], folder, copy: false }, 'replace', operation);
  expect(contents(folder)).toEqual({ a: 'top', 'a (2)': 'inner' });
});

test('a folder chosen together with its contents goes as one', async () => {
  const { folder, operation, at } = setUp({ 'trip/1': '1', 2: '2', 'to/': '' });
  await transferItems({ sources: ['trip', 'trip/1', '2'].map(at), folder: at('to'), copy: false }, 'skip', operation);
  expect(contents(folder)).toEqual({ 'to/trip/1': '1', 'to/2': '2' });
  await trashItems(['to/trip', 'to/trip/1', 'to/2'].map(at), operation);
  expect(contents(folder)).toEqual({});
});

test('a trash that gives nothing back says so once, and bars no earlier step', async () => {
  const { data, operation, at } = setUp({ a: '1', b: '2' });
  preferSystemTrash((path) => fs.promises.rename(path, join(data, path.at(-1))));
  onTestFinished(() => preferSystemTrash(undefined));
  await trashItems([at('a'), at('b')], operation);
  const { left, error } = await reverseAll(operation.done);
  expect([left, error.message]).toEqual([[], expect.stringContaining('only the system’s own trash')]);
  expect(contents(data)).toEqual({ a: '1', b: '2' });
});
