import fs from 'node:fs';
import { join, sep } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { storesIn } from '../disk/app-data/stores.ts';
import { hasIdentities, hasLinks } from '../testing/abilities.ts';
import { fill, mediaSamples } from '../testing/folders.ts';
import { folderWith } from '../testing/unit.ts';
import { Views } from './views.ts';

function viewsOn(items, readMedia = async (_path: string) => ({})) {
  const path = folderWith(items);
  const views = new Views({ stores: storesIn(folderWith([])), readMedia }, () => undefined);
  onTestFinished(() => views.close());
  const show = async (request = {}) => {
    const usual = { view: 1, path, filter: '', showHidden: false, defaultSpec: {}, rules: [] };
    const reply = await views.show({ ...usual, ...request });
    const revision = { view: request.view ?? 1, revision: reply.snapshot.revision };
    return {
      ...reply,
      revision,
      names: reply.rows
        .sort(([a], [b]) => a - b)
        .map(([, row]) => row.path.slice(path.length + 1).replaceAll(sep, '/')),
    };
  };
  return { path, views, show };
}

test('two views of one folder have their own sorts and filters, and one outlives the other', async () => {
  const { path, views, show } = viewsOn(['a1', 'a2', 'b']);
  const other = { view: 2, filter: 'a', remembered: { keys: [{ key: 'name', direction: 'desc' }] } };
  expect([(await show()).names, (await show(other)).names]).toEqual([
    ['a1', 'a2', 'b'],
    ['a2', 'a1'],
  ]);
  await views.closeView({ view: 1 });
  views.noteChanges({ changed: [join(fill(path, ['a3']), 'a3')], movedFolders: [] });
  expect((await show(other)).names).toEqual(['a3', 'a2', 'a1']);
});

test('search results, outlines and Copy as tree read tags through the one reader that has limits', async () => {
  const track = Object.entries(mediaSamples()).find(([name]) => name.endsWith('.mp3'))[1];
  const readMedia = async (file) => ({ track: file.endsWith('a.mp3') ? 2 : 1 });
  const { views, show } = viewsOn({ 'in/a.mp3': track, 'in/b.mp3': track }, readMedia);
  const remembered = { keys: [{ key: 'track' }] };
  const { revision } = await show({ remembered });
  expect((await views.linesOf({ ...revision, selection: [], as: 'tree' })).join()).toMatch(/b\.mp3.*a\.mp3/);
  const search = { view: 2, remembered, filter: 'mp3', searches: true };
  await expect.poll(async () => (await show(search)).names).toEqual(['in/b.mp3', 'in/a.mp3']);
  const outline = { view: 3, remembered, layout: 'outline', filter: 'mp3' };
  await expect.poll(async () => (await show(outline)).names).toEqual(['in', 'in/b.mp3', 'in/a.mp3']);
});

test('a place beside an item that is on its way is known by the item above', async () => {
  const { path, views, show } = viewsOn(['a', 'b', 'd']);
  views.setArriving({ job: 'copy', path: join(path, 'c') });
  const { revision, names } = await show();
  const { at } = await views.pickTarget({ ...revision, spot: { row: 2, side: 'before', basis: 'shown' } });
  expect([names, at]).toEqual([['a', 'b', 'c', 'd'], { after: 'b' }]);
});

test('an outline watches only so many folders, and reads the others again when asked', async () => {
  const { path, show } = viewsOn(Array.from({ length: 520 }, (_, n) => `${n}/`));
  const watchesOf = (descriptor) => {
    try {
      return fs.readFileSync(`/proc/self/fdinfo/${descriptor}`, 'utf8').match(/^inotify/gm) ?? [];
    } catch {
      return [];
    }
  };
  const watches = () => fs.readdirSync('/proc/self/fdinfo').flatMap(watchesOf).length;
  await show({ layout: 'outline', expand: { paths: [path], to: 'allOpen' } });
  await expect.poll(async () => (await show({ layout: 'outline' })).snapshot.progress).toBeUndefined();
  if (process.platform === 'linux') expect(watches()).toBe(500);
  fill(path, ['519/new']);
  expect((await show({ layout: 'outline' })).snapshot.total).toBe(520);
  expect((await show({ layout: 'outline', reload: 'unlessWatched' })).snapshot.total).toBe(521);
});

test.runIf(hasLinks)(
  'opening everything follows no link, and a link that is opened by hand ends at a loop',
  async () => {
    const { path, show } = viewsOn(['a/', 'b/']);
    fs.symlinkSync('../b', join(path, 'a/to-b'));
    fs.symlinkSync('../a', join(path, 'b/to-a'));
    const open = (to, ...paths) =>
      show({ layout: 'outline', expand: { to, paths: paths.map((each) => join(path, each)) } });
    expect((await open('allOpen', '')).names).toEqual(['a', 'a/to-b', 'b', 'b/to-a']);
    const { names, rows } = await open('open', 'a/to-b', 'a/to-b/to-a');
    expect(names).toEqual(['a', 'a/to-b', 'a/to-b/to-a', 'b', 'b/to-a']);
    expect(rows[2][1].tree).toMatchObject({ isOpen: false, fault: expect.stringContaining('leads back') });
  },
);

test.runIf(hasIdentities)('earlier orders stay with a folder that another program renames', async () => {
  const { path, views, show } = viewsOn({ 'old/a': '', 'old/b': '', 'old/pages.yaml': 'order: [b, a]' });
  await show({ path: join(path, 'old') });
  fs.renameSync(join(path, 'old'), join(path, 'new'));
  fill(path, { 'new/pages.yaml': 'order: [a, b]', 'other/': '' });
  await show({ view: 2, path: join(path, 'new') });
  const [current, earlier] = await views.earlierOrders({ path: join(path, 'new') });
  const { first } = await views.previewOrder({ path: join(path, 'new'), id: earlier.id, isCopy: false });
  expect([current.isCurrent, first.map(({ name }) => name)]).toEqual([true, ['b', 'a']]);
  expect(await views.earlierOrders({ path: join(path, 'other') })).toEqual([]);
});

test('nothing is watched in a folder that a job is moving, and what changed meanwhile shows afterwards', async () => {
  const { path, views, show } = viewsOn(['in/a']);
  const inner = { view: 2, path: join(path, 'in') };
  await Promise.all([show(), show(inner)]);
  const watched = () => [path, inner.path].map((each) => views.shared.cache.folders.get(each).watch !== undefined);
  await views.releaseWatches({ job: 'move', paths: [inner.path] });
  await show(inner);
  expect(watched()).toEqual([true, false]);
  fill(path, ['in/b']);
  await views.releaseWatches({ job: 'move' });
  expect([(await show(inner)).names, watched()]).toEqual([
    ['in/a', 'in/b'],
    [true, true],
  ]);
});

test.each([
  [undefined, 'knot.jpg knot.xmp|rope.md|k.part1.rar k.part2.rar|knot.md'],
  [{ keys: [{ key: 'extension' }] }, 'knot.jpg knot.md knot.xmp|rope.md|k.part1.rar k.part2.rar'],
])('under the sort %j, companions that stand apart are numbered as %s', async (remembered, wanted) => {
  const names = ['knot.jpg', 'rope.md', 'k.part1.rar', 'knot.md', 'knot.xmp', 'k.part2.rar'];
  const { path, views, show } = viewsOn(names);
  fill(path, { 'pages.yaml': `order: [${names.map((name) => `./${name}`)}]` });
  const { revision } = await show({ remembered });
  const [{ groups }] = await views.numbering({ ...revision, selection: [], isDeep: false });
  expect(groups.map(({ members }) => members.map(({ item }) => item.name).join(' ')).join('|')).toBe(wanted);
});
