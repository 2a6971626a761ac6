import { relative, sep } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { storesIn } from '../../disk/app-data/stores.ts';
import { rangesOf } from '../../shared/ranges.ts';
import { folderWith } from '../../testing/unit.ts';
import { Views } from '../views.ts';

const FILES = ['part1/act/scene1', 'part1/act/scene2', 'part1/intro', 'part2/scene3'];
const SEARCH = { layout: 'list', filter: 't', searches: true };
const SEARCHED_FILES = ['set/take1', 'set/take2', 'set/log'];

/** Shows an outline with every folder open, and selects the rows whose names pass the test. */
async function selecting(isSelected: (name: string) => boolean, options = {}, files = FILES) {
  const path = folderWith(files);
  const views = new Views({ stores: storesIn(folderWith([])), readMedia: async () => ({}) }, () => undefined);
  onTestFinished(() => views.close());
  const request = {
    view: 1,
    path,
    filter: '',
    showHidden: false,
    defaultSpec: {},
    rules: [],
    layout: 'outline',
    ...options,
  };
  let reply = await views.show({ ...request, expand: { paths: [path], to: 'allOpen' } });
  await expect
    .poll(async () => {
      reply = await views.show(request);
      return reply.snapshot.progress === undefined && reply.snapshot.search?.state !== 'running';
    })
    .toBe(true);
  const nameOf = (item: string) => relative(path, item).replaceAll(sep, '/');
  const rows = reply.rows.filter(([, row]) => isSelected(nameOf(row.path))).map(([index]) => index);
  const selected = { view: 1, revision: reply.snapshot.revision, selection: rangesOf(rows.sort((a, b) => a - b)) };
  const filesIn = (sources) => sources.flatMap((each) => (each.children ? filesIn(each.children) : nameOf(each.path)));
  return {
    views,
    selected,
    nameOf,
    picked: () => views.pickItems(selected).items.map((item) => nameOf(item.path)),
    exported: async () => filesIn(await views.exportSources({ ...selected, recursive: true })),
  };
}

const allBut = (deselected: string) => (name: string) => name !== deselected;

test('an export leaves out a deselected row', async () => {
  const { exported } = await selecting(allBut('part1/act/scene2'));
  expect(await exported()).toEqual(['part1/act/scene1', 'part1/intro', 'part2/scene3']);
});

test('an export takes all of an open folder that has no selected row below it', async () => {
  const { exported } = await selecting((name) => name === 'part1');
  expect(await exported()).toEqual(['part1/act/scene1', 'part1/act/scene2', 'part1/intro']);
});

test('an export of search results leaves out a deselected result', async () => {
  const { exported } = await selecting(allBut('set/take2'), SEARCH, SEARCHED_FILES);
  expect(await exported()).toEqual(['set/take1']);
});

test('a job gets no folder above a deselected row', async () => {
  const { picked } = await selecting(allBut('part1/act/scene2'));
  expect(picked()).toEqual(['part1/act/scene1', 'part1/intro', 'part2', 'part2/scene3']);
});

test('a job gets an open folder that has no selected row below it', async () => {
  const { picked } = await selecting((name) => name === 'part1' || name === 'part2');
  expect(picked()).toEqual(['part1', 'part2']);
});

test('a job on search results gets no folder above a deselected result', async () => {
  const { picked } = await selecting(allBut('set/take2'), SEARCH, SEARCHED_FILES);
  expect(picked()).toEqual(['set/take1']);
});

test('the paths for a drag or for Properties hold no folder above a deselected row', async () => {
  const { views, selected, nameOf } = await selecting(allBut('part1/act/scene2'));
  expect(views.paths(selected).map(nameOf)).toEqual(['part1/act/scene1', 'part1/intro', 'part2', 'part2/scene3']);
});

test('a partly selected folder is the location of the selection', async () => {
  const { views, selected, nameOf } = await selecting((name) => name === 'part1' || name === 'part1/intro');
  expect(views.whereSelected(selected).folders.map(nameOf)).toEqual(['part1']);
});

test('numbering with subfolders leaves out a deselected row', async () => {
  const { views, selected } = await selecting(allBut('part1/act/scene2'));
  const folders = await views.numbering({ ...selected, isDeep: true });
  const names = folders.flatMap(({ groups }) => groups.map(({ stem }) => stem));
  expect(names.sort()).toEqual(['act', 'intro', 'part1', 'part2', 'scene1', 'scene3']);
});

test.each(['list', 'tree', 'paths'])('Copy as %s leaves out a deselected row', async (as) => {
  const { views, selected } = await selecting(allBut('part1/act/scene2'));
  const text = (await views.linesOf({ ...selected, as })).join('\n');
  expect(text).toContain('scene1');
  expect(text).not.toContain('scene2');
});
