import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Listing } from '../listing.ts';
import { baseName } from '../names/split.ts';
import { apply } from '../slots/apply.ts';
import { reconcile } from '../slots/reconcile.ts';
import { render, withRenames } from '../slots/render.ts';
import { NO_SLOTS } from '../slots/slot.ts';
import { commentsFor, listItems, moveItems, setRestMarker, unlistFrom } from './edits.ts';
import { parsePages } from './parse.ts';
import { defaultExtent } from './plan.ts';
import { savedSequence } from './sequence.ts';

const read = (text) => parsePages(Buffer.from(text));
const isVisible = () => true;

/** Inserts items that are already in the folder into the order, as a paste does. */
function insertItems({ names, pages, extent = defaultExtent(names.length, pages) }, items, to) {
  const listing = new Listing('/');
  for (const name of names) listing.add(name, 0);
  const found = { listing, isVisible, idOf: () => undefined };
  const { order } = reconcile(NO_SLOTS, found, { pages, version: '' }, { now: 0, coversAllItems: true });
  const slots = apply(
    order.slots,
    { inserted: [{ items, to }] },
    { now: 0, isVisible, listsAllItems: extent === 'whole' },
  );
  return render(slots, pages, isVisible, extent);
}

/** A folder in memory. Each edit renders its pages.yaml and parses it again. */
async function folderOf(names, text = '') {
  const folder = {
    names: typeof names === 'string' ? names.split(' ') : names,
    pages: await read(text),
    isVisible,
    text,
  };
  return Object.assign(folder, {
    async edit(change, ...args) {
      folder.text = folder.pages.render(change(folder, ...args));
      folder.pages = await read(folder.text);
      return folder.pages.entries.map((entry) => entry.text).join(' ');
    },
    order: () => savedSequence(folder.names, folder.pages, isVisible).order,
    orderAfterAdding(...newItems) {
      folder.names.push(...newItems);
      return folder.order().join(' ');
    },
  });
}

test.each(['whole', 'leading'])('an item moved to the bottom stays above new items, with a %s list', async (extent) => {
  const folder = Object.assign(await folderOf('a c e g'), { extent });
  await folder.edit(moveItems, ['c'], { last: true });
  expect(folder.orderAfterAdding('b', 'd')).toBe('a e g c b d');
});

test.each(['', 'order: [notes-1, ./notes-1.8.md, ./notes-1.10.md, ./notes-1.9.md]'])(
  'a new item appears after the items with the same base name, starting from %j',
  async (text) => {
    const folder = await folderOf('notes-1.8.md notes-1.9.md notes-1.10.md', text);
    await folder.edit(moveItems, ['notes-1.9.md'], { first: true });
    expect(folder.orderAfterAdding('notes-1.11.md')).toBe('notes-1.9.md notes-1.8.md notes-1.10.md notes-1.11.md');
  },
);

test.each([
  ['', 'a', { keepLast: true }, 'b y z ... a'],
  ['a, ..., z', 'a', { before: 'z' }, 'b y a ... z'],
  ['a, ..., z', 'a', { last: true }, 'b y ... z a'],
  ['a, ..., z', 'a', { keepLast: true }, 'b y ... z a'],
  ['a, b, ..., y, z', 'z', { before: 'y' }, 'a b ... z y'],
  ['a, b, ..., y, z', 'z', { before: 'b' }, 'a z b ... y'],
  ['a, b, y, z, ...', 'a', { last: true }, 'b y z a ...'],
  ['..., a, b, y, z', 'z', { first: true }, '... z a b y'],
  ['..., a, b, y, z', 'z', { keepFirst: true }, 'z ... a b y'],
  ['a, ..., b, y, z', 'a', { before: 'b' }, 'a ... b y z'],
  ['..., a, b, y', 'z', { after: 'a' }, '... a z b y'],
  ['..., a, b, y', 'y', { before: 'b' }, 'z ... a y b'],
  ['a, gone, ..., lost, z', 'a', { after: 'b' }, 'gone b a y ... lost z'],
])('with [%s], moving %s to %j lists %s', async (entries, name, to, expected) => {
  expect(await (await folderOf('a b y z', `order: [${entries}]`)).edit(moveItems, [name], to)).toBe(expected);
});

test('an unlisted index file comes before a rest marker at the top', async () => {
  expect((await folderOf('a index.md z', 'order: [..., a]')).orderAfterAdding()).toBe('index.md z a');
});

test('the entry “...” matches an item of that name, and is then no rest marker', async () => {
  expect((await folderOf('... a z', 'order: [..., z]')).orderAfterAdding()).toBe('... z a');
});

test('a rest marker cannot be added while an item is named “...”', async () => {
  const folder = await folderOf('... a z', 'order: [..., z]');
  await expect(folder.edit(moveItems, ['z'], { keepLast: true })).rejects.toThrow('an item named “...”');
});

test('pages.yaml is not grouped with pages.md, and gets no entry', async () => {
  const folder = await folderOf('a pages.md pages.yaml', 'order: [pages]');
  expect(folder.orderAfterAdding()).toBe('pages.md a pages.yaml');
  expect(await folder.edit(listItems)).toBe('pages a');
});

test('setting and removing the rest marker moves no item', async () => {
  const folder = await folderOf('a b c', 'order: [c]');
  expect(await folder.edit(setRestMarker, 'c')).toBe('... c a b');
  expect(folder.orderAfterAdding('z')).toBe('z c a b');
  expect(await folder.edit(setRestMarker, undefined)).toBe('z c a b');
});

test('items that were unlisted stay unlisted after the next move', async () => {
  const folder = await folderOf('a b c d z', 'order: [d, c, b, a, ..., z]');
  expect(await folder.edit(unlistFrom, 'b')).toBe('d c ... z');
  expect(await folder.edit(moveItems, ['c'], { first: true })).toBe('c d ... z');
  expect(folder.orderAfterAdding('aa')).toBe('c d a aa b z');
});

test.each(['order:\n  # green\n  - tea # hot\n  - art\n', 'Order:\n  # green\n  - tea # hot\n  - art\n'])(
  'pasted items keep their order and their comments, starting from %j',
  async (text) => {
    const comments = commentsFor(['art', 'tea'], await read(text), ['tea', 'art']);
    const newItems = ['tea', 'map', 'art'].map((name) => ({ name, comments: comments.get(name) }));
    const folder = await folderOf('art map tea z b', text.replace(/:.*/s, ':\n- z\n- b\n'));
    await folder.edit(insertItems, newItems, { after: 'z' });
    expect(folder.text).toBe('order:\n- z\n# green\n- tea # hot\n- map\n- art\n- b\n');
  },
);

test('unlisting items moves neither an index file nor the items around a second marker', async () => {
  expect(await (await folderOf('c d index', 'order: [..., d, ..., index, c]')).edit(unlistFrom, 'index')).toBe(
    'd index',
  );
});

test('a paste keeps a rest marker at the top', async () => {
  expect(await (await folderOf('a x y', 'order: [..., a]')).edit(insertItems, [{ name: 'y' }, { name: 'x' }])).toBe(
    '... y x a',
  );
});

test.each([
  ['..., z', 'a b z ...'],
  ['gone, ..., z, b, a', 'gone ... a b z'],
])('saving the shown order over [%s] lists %s', async (entries, expected) => {
  const folder = Object.assign(await folderOf('a b z', `order: [${entries}]`), { isAsShown: true });
  expect(await folder.edit(listItems)).toBe(expected);
});

test('the entry of a deleted item does not move another item that has that entry as its full name', async () => {
  const folder = await folderOf('setup.exe setup.exe.sha256.txt c');
  await folder.edit(moveItems, ['setup.exe.sha256.txt'], { first: true });
  folder.names = ['setup.exe', 'c'];
  expect(folder.orderAfterAdding()).toBe('c setup.exe');
});

test('an entry matches a file that is named like a conflict copy', async () => {
  expect((await folderOf(['a', 'pages 2.yaml'], 'order: [pages 2]')).order()).toEqual(['pages 2.yaml', 'a']);
});

test.each([
  '---\norder: # x',
  '---\norder:\n  # x',
  'order: ~ # x',
  'defaultOrder: # x',
  'defaultOrder:\n  # x\n  NATURAL',
])('a move keeps the comment of %j', async (text) => {
  const folder = await folderOf('a b', text);
  await folder.edit(moveItems, ['b'], { first: true });
  expect(folder.text).toContain('# x');
  expect(folder.order()).toEqual(['b', 'a']);
});

test('a long file with many comments and a few unusual entries can be read', async () => {
  const text = `---\norder:\n- C# basics\n- !!str 10:30\n${'# part\n- the name of an entry\n\n'.repeat(20_000)}`;
  expect((await folderOf(['10:30', 'C# basics'], text)).order()).toEqual(['C# basics', '10:30']);
});

test('comments stay with their items when two items swap names', async () => {
  const folder = await folderOf('a b', 'order:\n  - a # first\n  - b # second\n');
  await folder.edit(({ pages, names }) =>
    withRenames(pages, names, new Map(Object.entries({ a: 'b', b: 'a' })), isVisible),
  );
  expect(folder.text).toBe('order:\n  - b # first\n  - a # second\n');
});

test('random edits keep the relative order of the other items, and new items appear together', async () => {
  const name = fc
    .tuple(fc.constantFrom(...'a b c d e f g 2 10 index'.split(' ')), fc.constantFrom('', '.md', '.1.md', '.jpg'))
    .map((parts) => parts.join(''));
  const step = fc.record({
    kind: fc.constantFrom('move', 'move', 'arrive', 'paste', 'rename', 'remove', 'marker'),
    names: fc.uniqueArray(name, { minLength: 1, maxLength: 3 }),
    picks: fc.array(fc.nat(), { minLength: 1, maxLength: 3 }),
    destination: fc.constantFrom('before', 'after', 'first', 'last', 'keepFirst', 'keepLast'),
    anchor: fc.nat(),
    extent: fc.constantFrom(undefined, undefined, 'leading'),
  });
  const start = fc.constantFrom('', 'order: [..., b]', 'order: [c, ..., a]', 'defaultOrder: NATURAL_REVERSED');
  const run = async (first, text, steps) => {
    const folder = await folderOf(first, text);
    let isWhole = false;
    for (const { kind, names, picks, destination, anchor, extent } of steps) {
      const before = folder.order();
      const picked = before.filter((_, position) => picks.some((pick) => pick % before.length === position));
      const fresh = names.filter((each) => !before.includes(each));
      const to = {
        [destination]: destination === 'before' || destination === 'after' ? before[anchor % before.length] : true,
      };
      const listsAll = !folder.pages.defaultOrder && !extent;
      let changed = [];
      let expected = before;
      folder.extent = extent;
      if (kind === 'move') {
        changed = picked;
        await folder.edit(moveItems, picked, to);
      }
      if (kind === 'marker') await folder.edit(setRestMarker, to.before);
      if (kind === 'remove' && picked.length < before.length) {
        expected = before.filter((each) => !picked.includes(each));
        folder.names = expected;
      }
      if (kind === 'rename' && fresh.length > 0) {
        expected = before.map((each) => (each === picked[0] ? fresh[0] : each));
        folder.names = [...expected];
        const renames = new Map([[fresh[0], picked[0]]]);
        await folder.edit(({ pages }) => withRenames(pages, expected, renames, isVisible, defaultExtent(1, pages)));
      }
      if (kind === 'arrive' || kind === 'paste') {
        changed = fresh;
        folder.names.push(...fresh);
      }
      if (kind === 'paste')
        await folder.edit(
          insertItems,
          fresh.map((each) => ({ name: each })),
          to,
        );

      const after = folder.order();
      const stays = (each) => !changed.includes(each);
      expect(after.filter(stays)).toEqual(expected.filter(stays));
      if (kind === 'move' || kind === 'paste')
        expect(after.slice(after.indexOf(changed[0])).slice(0, changed.length)).toEqual(changed);
      if (kind === 'move' || kind === 'marker') isWhole = listsAll;
      if (!isWhole) continue;
      // Add two new names that would sort first and last.
      // They must appear next to each other, with at most other items between them that pages.yaml does not list.
      const probed = savedSequence([...folder.names, '0', 'zz'], folder.pages, isVisible).order;
      const listed = new Set(folder.pages.entries.map((entry) => entry.text));
      const between = probed.slice(probed.indexOf('0'), probed.indexOf('zz'));
      expect(between.filter((each) => listed.has(baseName(each)) || listed.has(`./${each}`))).toEqual([]);
      if (kind === 'move') expect(between).toEqual(['0']);
    }
  };
  const property = fc.asyncProperty(
    fc.uniqueArray(name, { minLength: 2, maxLength: 9 }).map((names) => [...names]),
    start,
    fc.array(step, { maxLength: 10 }),
    (first, ...rest) => run([...first], ...rest),
  );
  await fc.assert(property, { seed: 11, numRuns: 800 });
});
