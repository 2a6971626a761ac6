import fs from 'node:fs';
import { join, sep } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { storesIn } from '../disk/app-data/stores.ts';
import { hasLinks, hasUniqueIds } from '../testing/abilities.ts';
import { fill, mediaSamples } from '../testing/folders.ts';
import { folderWith } from '../testing/unit.ts';
import { Views } from './views.ts';

/** Creates a folder with these items. `show` shows it in view 1, unless its argument names another view or path. */
function setUp(items, readMedia = async (_path: string) => ({})) {
  const path = folderWith(items);
  const views = new Views({ stores: storesIn(folderWith([])), readMedia }, () => undefined);
  onTestFinished(() => views.close());
  const show = async (request = {}) => {
    const defaults = { view: 1, path, filter: '', showHidden: false, defaultSpec: {}, rules: [] };
    const reply = await views.show({ ...defaults, ...request });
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

describe('two views of one folder', () => {
  const SECOND_VIEW = { view: 2, filter: 'a', savedSpec: { keys: [{ key: 'name', direction: 'desc' }] } };

  test('each view has its own sort and filter', async () => {
    const { show } = setUp(['a1', 'a2', 'b']);
    expect((await show()).names).toEqual(['a1', 'a2', 'b']);
    expect((await show(SECOND_VIEW)).names).toEqual(['a2', 'a1']);
  });

  test('one view still shows changes after the other is closed', async () => {
    const { path, views, show } = setUp(['a1', 'a2', 'b']);
    await show();
    await show(SECOND_VIEW);
    await views.closeView({ view: 1 });
    fill(path, ['a3']);
    views.noteChanges({ changed: [join(path, 'a3')], movedFolders: [] });
    expect((await show(SECOND_VIEW)).names).toEqual(['a3', 'a2', 'a1']);
  });
});

describe('media tags are read with the provided reader', () => {
  const savedSpec = { keys: [{ key: 'track' }] };

  /** Both files have the same bytes. Only the provided reader says that b.mp3 comes before a.mp3. */
  function setUpTracks() {
    const track = Object.entries(mediaSamples()).find(([name]) => name.endsWith('.mp3'))[1];
    const readMedia = async (file) => ({ track: file.endsWith('a.mp3') ? 2 : 1 });
    return setUp({ 'in/a.mp3': track, 'in/b.mp3': track }, readMedia);
  }

  test('for Copy as tree', async () => {
    const { views, show } = setUpTracks();
    const { revision } = await show({ savedSpec });
    const lines = await views.linesOf({ ...revision, selection: [], as: 'tree' });
    expect(lines.join()).toMatch(/b\.mp3.*a\.mp3/);
  });

  test('for search results', async () => {
    const { show } = setUpTracks();
    const search = { savedSpec, filter: 'mp3', isSearch: true };
    await expect.poll(async () => (await show(search)).names).toEqual(['in/b.mp3', 'in/a.mp3']);
  });

  test('for an outline', async () => {
    const { show } = setUpTracks();
    const outline = { savedSpec, layout: 'outline', filter: 'mp3' };
    await expect.poll(async () => (await show(outline)).names).toEqual(['in', 'in/b.mp3', 'in/a.mp3']);
  });
});

describe('an item that is still being copied', () => {
  function showWhileCopying() {
    const { path, views, show } = setUp(['a', 'b', 'd']);
    views.setArriving({ job: 'copy', path: join(path, 'c') });
    return show().then((reply) => ({ ...reply, views }));
  }

  test('has a row', async () => {
    const { names } = await showWhileCopying();
    expect(names).toEqual(['a', 'b', 'c', 'd']);
  });

  test('is not used as the anchor of an insert position: the item above it is', async () => {
    const { views, revision } = await showWhileCopying();
    const target = await views.pickTarget({
      ...revision,
      insertPosition: { type: 'row', row: 2, side: 'before', baseOrder: 'shown' },
    });
    expect(target.at).toEqual({ after: 'b' });
  });
});

describe('an outline with more than 500 expanded folders', () => {
  async function showLargeOutline() {
    const { path, show } = setUp(Array.from({ length: 520 }, (_, index) => `${index}/`));
    await show({ layout: 'outline', expand: { paths: [path], to: 'allOpen' } });
    await expect.poll(async () => (await show({ layout: 'outline' })).snapshot.progress).toBeUndefined();
    return { path, show };
  }

  function inotifyWatchesOf(descriptor: string) {
    try {
      return fs.readFileSync(`/proc/self/fdinfo/${descriptor}`, 'utf8').match(/^inotify/gm) ?? [];
    } catch {
      // The descriptor was closed after it was listed.
      return [];
    }
  }

  test.runIf(process.platform === 'linux')('uses only 500 watches', async () => {
    await showLargeOutline();
    expect(fs.readdirSync('/proc/self/fdinfo').flatMap(inotifyWatchesOf)).toHaveLength(500);
  });

  test('shows a change in an unwatched folder only after a reload', async () => {
    const { path, show } = await showLargeOutline();
    fill(path, ['519/new']);
    expect((await show({ layout: 'outline' })).snapshot.total).toBe(520);
    expect((await show({ layout: 'outline', reload: 'unlessWatched' })).snapshot.total).toBe(521);
  });
});

describe('an outline with two folders that link to each other', () => {
  function setUpLinks() {
    const { path, show } = setUp(['a/', 'b/']);
    fs.symlinkSync('../b', join(path, 'a/to-b'));
    fs.symlinkSync('../a', join(path, 'b/to-a'));
    const expand = (to, ...folders) =>
      show({ layout: 'outline', expand: { to, paths: folders.map((folder) => join(path, folder)) } });
    return { expand };
  }

  test.runIf(hasLinks)('Expand all does not expand the links', async () => {
    const { expand } = setUpLinks();
    expect((await expand('allOpen', '')).names).toEqual(['a', 'a/to-b', 'b', 'b/to-a']);
  });

  test.runIf(hasLinks)('a link to a parent folder stays collapsed and shows an error', async () => {
    const { expand } = setUpLinks();
    await expand('allOpen', '');
    const { names, rows } = await expand('open', 'a/to-b', 'a/to-b/to-a');
    expect(names).toEqual(['a', 'a/to-b', 'a/to-b/to-a', 'b', 'b/to-a']);
    const [, loopRow] = rows[2];
    expect(loopRow.tree).toMatchObject({ isExpanded: false, problem: { code: 'view.outline.linkLoop' } });
  });
});

describe('after another program renames a folder and changes its order', () => {
  async function setUpRenamedFolder() {
    const { path, views, show } = setUp({ 'old/a': '', 'old/b': '', 'old/pages.yaml': 'order: [b, a]' });
    await show({ path: join(path, 'old') });
    fs.renameSync(join(path, 'old'), join(path, 'new'));
    fill(path, { 'new/pages.yaml': 'order: [a, b]', 'other/': '' });
    await show({ view: 2, path: join(path, 'new') });
    return { path, views };
  }

  test.runIf(hasUniqueIds)('the folder keeps its earlier orders', async () => {
    const { path, views } = await setUpRenamedFolder();
    const [current, earlier] = await views.earlierOrders({ path: join(path, 'new') });
    const preview = await views.previewOrder({ path: join(path, 'new'), id: earlier.id, isCopy: false });
    expect(current.isCurrent).toBe(true);
    expect(preview.firstItems.map(({ name }) => name)).toEqual(['b', 'a']);
  });

  test.runIf(hasUniqueIds)('another folder does not get its earlier orders', async () => {
    const { path, views } = await setUpRenamedFolder();
    expect(await views.earlierOrders({ path: join(path, 'other') })).toEqual([]);
  });
});

describe('a folder that a job is moving', () => {
  async function startMovingSubfolder() {
    const { path, views, show } = setUp(['in/a']);
    const subfolder = join(path, 'in');
    const showSubfolder = () => show({ view: 2, path: subfolder });
    await Promise.all([show(), showSubfolder()]);
    await views.releaseWatches({ job: 'move', paths: [subfolder] });
    await showSubfolder();
    const hasWatch = (folder: string) => views.cache.folders.get(folder).watch !== undefined;
    return { path, subfolder, views, showSubfolder, hasWatch };
  }

  test('is not watched, but its parent is', async () => {
    const { path, subfolder, hasWatch } = await startMovingSubfolder();
    expect(hasWatch(subfolder)).toBe(false);
    expect(hasWatch(path)).toBe(true);
  });

  test('is read and watched again when the job ends', async () => {
    const { path, subfolder, views, showSubfolder, hasWatch } = await startMovingSubfolder();
    fill(path, ['in/b']);
    await views.releaseWatches({ job: 'move' });
    expect((await showSubfolder()).names).toEqual(['in/a', 'in/b']);
    expect(hasWatch(subfolder)).toBe(true);
    expect(hasWatch(path)).toBe(true);
  });
});

describe('numbering files that have the same name but different extensions', () => {
  /** Returns one string for each group of files that share a number. */
  async function numberedGroups(sort?) {
    const names = ['knot.jpg', 'rope.md', 'k.part1.rar', 'knot.md', 'knot.xmp', 'k.part2.rar'];
    const { path, views, show } = setUp(names);
    fill(path, { 'pages.yaml': `order: [${names.map((name) => `./${name}`)}]` });
    const { revision } = await show({ savedSpec: sort });
    const [{ groups }] = await views.numbering({ ...revision, selection: [], includesSubfolders: false });
    return groups.map(({ members }) => members.map(({ item }) => item.name).join(' '));
  }

  test('main files that are apart in the manual order get different numbers', async () => {
    expect(await numberedGroups()).toEqual(['knot.jpg knot.xmp', 'rope.md', 'k.part1.rar k.part2.rar', 'knot.md']);
  });

  test('main files that are apart only because of a sort get the same number', async () => {
    const groups = await numberedGroups({ keys: [{ key: 'extension' }] });
    expect(groups).toEqual(['knot.jpg knot.md knot.xmp', 'rope.md', 'k.part1.rar k.part2.rar']);
  });
});
