import { relative, sep } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { storesIn } from '../../disk/app-data/stores.ts';
import { rangesOf } from '../../shared/ranges.ts';
import { folderWith } from '../../testing/unit.ts';
import { Views } from '../views.ts';

const FILES = ['part1/act/scene1', 'part1/act/scene2', 'part1/intro', 'part2/scene3'];
const SEARCH = { layout: 'list', filter: 't', isSearch: true };
const SEARCHED_FILES = ['set/take1', 'set/take2', 'set/log'];

/** Shows an outline with all folders expanded, and selects the rows for whose relative paths `isSelected` is true. */
async function showAndSelect(isSelected: (name: string) => boolean, options = {}, files = FILES) {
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
  const relativePath = (item: string) => relative(path, item).replaceAll(sep, '/');
  const rows = reply.rows.filter(([, row]) => isSelected(relativePath(row.path))).map(([index]) => index);
  const selected = { view: 1, revision: reply.snapshot.revision, selection: rangesOf(rows.sort((a, b) => a - b)) };
  const filesIn = (sources) =>
    sources.flatMap((source) => (source.children ? filesIn(source.children) : relativePath(source.path)));
  return {
    views,
    selected,
    relativePath,
    jobPaths: () => views.pickItems({ type: 'selection', ...selected }).items.map((item) => relativePath(item.path)),
    exportedPaths: async () => filesIn(await views.exportSources({ ...selected, recursive: true })),
  };
}

const allBut = (deselected: string) => (name: string) => name !== deselected;

test('an export leaves out a deselected row', async () => {
  const { exportedPaths } = await showAndSelect(allBut('part1/act/scene2'));
  expect(await exportedPaths()).toEqual(['part1/act/scene1', 'part1/intro', 'part2/scene3']);
});

test('an export includes everything in a selected folder if no row inside it is selected', async () => {
  const { exportedPaths } = await showAndSelect((name) => name === 'part1');
  expect(await exportedPaths()).toEqual(['part1/act/scene1', 'part1/act/scene2', 'part1/intro']);
});

test('an export of search results leaves out a deselected result', async () => {
  const { exportedPaths } = await showAndSelect(allBut('set/take2'), SEARCH, SEARCHED_FILES);
  expect(await exportedPaths()).toEqual(['set/take1']);
});

test('a job leaves out the folders that contain a deselected row', async () => {
  const { jobPaths } = await showAndSelect(allBut('part1/act/scene2'));
  expect(jobPaths()).toEqual(['part1/act/scene1', 'part1/intro', 'part2', 'part2/scene3']);
});

test('a job includes a selected folder if no row inside it is selected', async () => {
  const { jobPaths } = await showAndSelect((name) => name === 'part1' || name === 'part2');
  expect(jobPaths()).toEqual(['part1', 'part2']);
});

test('a job on search results leaves out a folder that contains a deselected result', async () => {
  const { jobPaths } = await showAndSelect(allBut('set/take2'), SEARCH, SEARCHED_FILES);
  expect(jobPaths()).toEqual(['set/take1']);
});

test('the paths for a drag or for Properties leave out the folders that contain a deselected row', async () => {
  const { views, selected, relativePath } = await showAndSelect(allBut('part1/act/scene2'));
  expect(views.paths(selected).map(relativePath)).toEqual(['part1/act/scene1', 'part1/intro', 'part2', 'part2/scene3']);
});

test('a partly selected folder is reported as the folder that contains the selection', async () => {
  const { views, selected, relativePath } = await showAndSelect((name) => name === 'part1' || name === 'part1/intro');
  expect(views.whereSelected(selected).parentFolders.map(relativePath)).toEqual(['part1']);
});

test('numbering with subfolders leaves out a deselected row', async () => {
  const { views, selected } = await showAndSelect(allBut('part1/act/scene2'));
  const folders = await views.numbering({ ...selected, includesSubfolders: true });
  const names = folders.flatMap(({ groups }) => groups.map(({ stem }) => stem));
  expect(names.sort()).toEqual(['act', 'intro', 'part1', 'part2', 'scene1', 'scene3']);
});

test.each(['list', 'tree', 'paths'])('Copy as %s leaves out a deselected row', async (as) => {
  const { views, selected } = await showAndSelect(allBut('part1/act/scene2'));
  const text = (await views.linesOf({ ...selected, as })).join('\n');
  expect(text).toContain('scene1');
  expect(text).not.toContain('scene2');
});
