import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { storesIn } from '../src/disk/app-data/stores.ts';
import { PLATFORM } from '../src/disk/fs/fs.ts';
import { loadSlots } from '../src/disk/order/slot-store.ts';
import { hasLinks } from '../src/testing/abilities.ts';
import { fill } from '../src/testing/folders.ts';
import { contentsOf } from '../src/testing/jobs.ts';
import { type App, numbered, test } from './app.ts';

const BOOK = {
  'preface.md': '---\ntitle: "Why: a preface"\n---\nThree short words',
  'one/tea.md': '# Tea\n\nfour words in all',
  'one/art.md': 'Art\n===\n',
  'one/deep/note.md': 'no heading here',
  'one/pages.yaml': 'order:\n  - tea # first draft\n  - art\n  - deep\n',
  'two/map.md': '',
  'two/sea.md': '',
  'end.md': '',
  'pages.yaml': 'order:\n  - preface\n  - one\n  - two\n  - end\n',
};
const ALL = ['preface.md', 'one', 'tea.md', 'art.md', 'deep', 'note.md', 'two', 'map.md', 'sea.md', 'end.md'];

async function openBook(app: App, items = {}) {
  await app.open({ ...BOOK, ...items });
  await app.press('Control+3', '*');
  await expect(app.row('note.md')).toBeVisible();
}

/** Holds a row over another: `down` runs from its top to its bottom, and `x` is from its left. */
async function holdAt(app: App, name: string, target: string, down: number, x = 260) {
  await app.settles();
  const from = await app.row(name).boundingBox();
  await app.page.mouse.move(from.x + 200, from.y + 14);
  await app.page.mouse.down();
  await app.page.mouse.move(from.x + 220, from.y + 14);
  await expect(app.row(name)).not.toHaveAttribute('aria-expanded', 'true');
  const to = await app.row(target).boundingBox();
  await app.page.mouse.move(to.x + x, to.y + to.height * down, { steps: 3 });
}

async function dropAt(...args: Parameters<typeof holdAt>) {
  await holdAt(...args);
  await args[0].page.mouse.up();
}

const levelOf = (app: App, name: string, level: number) =>
  expect(app.row(name)).toHaveAttribute('aria-level', String(level));

test('each level is in its own order, by keys and for screen readers; what is open is remembered', async ({ app }) => {
  await app.open(BOOK);
  await app.press('Control+3');
  await expect(app.page.getByRole('treegrid', { name: 'Files' })).toBeFocused();
  await app.press('ArrowDown', 'ArrowDown', 'ArrowRight', 'ArrowRight');
  await app.shows('preface.md', 'one', 'tea.md', 'art.md', 'deep', 'two', 'end.md');
  await app.selects('tea.md');
  await app.press('ArrowLeft', '*');
  await app.selects('one');
  await expect(app.row('note.md')).toContainText('2.3.1');
  const ariaOf = (name) =>
    app.row(name).evaluate((row) => [row.ariaLevel, row.ariaPosInSet, row.ariaSetSize, row.ariaExpanded]);
  expect(await Promise.all(['deep', 'two', 'note.md'].map(ariaOf))).toEqual([
    ['2', '3', '3', 'true'],
    ['1', '3', '4', 'false'],
    ['3', '1', '1', null],
  ]);
  await app.row('two').locator('.twisty').click();
  await app.shows(...ALL);
  await app.restart();
  await app.shows(...ALL);

  await app.row('note.md').click();
  await app.row('one').locator('.twisty').click();
  await app.selects('one');
  await app.press('ArrowRight');
  await app.page.getByRole('columnheader', { name: 'Name' }).click();
  await app.shows('one', 'deep', 'note.md', 'art.md', 'tea.md', 'two', 'map.md', 'sea.md', 'end.md', 'preface.md');
  await app.menu('collapseAll');
  await app.shows('one', 'two', 'end.md', 'preface.md');
});

test('rows of several folders are dragged to one place, in one undo step, with their comments', async ({ app }) => {
  await openBook(app);
  const start = contentsOf(app.folder);
  await app.row('tea.md').click();
  await app.row('end.md').click({ modifiers: ['ControlOrMeta'] });
  await app.row('sea.md').click({ modifiers: ['ControlOrMeta'] });
  await dropAt(app, 'tea.md', 'map.md', 0.1);
  await app.shows('preface.md', 'one', 'art.md', 'deep', 'note.md', 'two', 'tea.md', 'sea.md', 'end.md', 'map.md');
  await app.selects('tea.md', 'sea.md', 'end.md');
  await expect(app.status).toContainText('3 items moved to position 3.1 in “two”');
  expect(['pages.yaml', 'one/pages.yaml', 'two/pages.yaml'].map(app.read)).toEqual([
    'order:\n  - preface\n  - one\n  - two\n',
    'order:\n  - art\n  - deep\n',
    'order:\n  - tea # first draft\n  - sea\n  - end\n  - map\n',
  ]);
  await app.press('Control+z');
  await app.shows(...ALL);
  expect(contentsOf(app.folder)).toEqual(start);
});

test('at the end of a subtree the pointer picks the depth, and a dragged folder is closed', async ({ app }) => {
  await openBook(app);
  const lineAt = async (x: number) => {
    const { x: left, y, height } = await app.row('note.md').boundingBox();
    await app.page.mouse.move(left + x, y + height - 2);
    await app.page.evaluate(() => new Promise(requestAnimationFrame));
    return (await app.page.locator('.drop-line').boundingBox()).x - left;
  };
  await holdAt(app, 'end.md', 'note.md', 0.9);
  expect([await lineAt(10), await lineAt(260), await lineAt(100)]).toEqual([78, 114, 96]);
  await app.page.mouse.up();
  await levelOf(app, 'end.md', 2);
  expect(app.read('one/pages.yaml')).toContain('  - deep\n  - end\n');

  await holdAt(app, 'one', 'two', 0.9);
  await app.shows('preface.md', 'one', 'two', 'map.md', 'sea.md');
  await app.page.mouse.up();
  await app.shows('preface.md', 'two', 'one', 'tea.md', 'art.md', 'deep', 'note.md', 'end.md', 'map.md', 'sea.md');
  await levelOf(app, 'note.md', 4);
  await app.selects('one');
});

test('a closed folder takes a drop inside and shows it, and opens when the pointer rests there', async ({ app }) => {
  await app.open({ ...BOOK, 'two/zoo/': '' });
  await app.press('Control+3');
  await levelOf(app, 'two', 1);
  await dropAt(app, 'end.md', 'two', 0.5);
  await app.shows('preface.md', 'one', 'two', 'zoo', 'map.md', 'sea.md', 'end.md');
  await app.selects('end.md');
  await holdAt(app, 'preface.md', 'one', 0.5);
  await expect(app.row('art.md')).toBeVisible();
  const { x, y } = await app.row('art.md').boundingBox();
  await app.page.mouse.move(x + 200, y + 3);
  await app.page.mouse.up();
  await expect(app.status).toContainText('Moved to position 1.2 in “one”');
});

test('keys move among siblings, indent and outdent; Move to… reaches any place', async ({ app }) => {
  await openBook(app);
  await app.row('two').click();
  await app.press('Control+Shift+ArrowUp');
  await expect(app.status).toContainText('Moved to position 2 ');
  await app.row('end.md').click();
  await app.press('Control+Shift+ArrowRight', 'Control+Shift+ArrowRight', 'Control+Shift+Home');
  await expect(app.status).toContainText('Moved to position 3.3.1 ');
  await app.press('Control+Shift+ArrowLeft', 'Control+Shift+ArrowLeft', 'Control+Shift+ArrowLeft');
  await expect(app.status).toContainText('at the top level already');
  expect(app.read('pages.yaml')).toBe('order:\n  - preface\n  - two\n  - one\n  - end\n');

  await app.row('map.md').click({ modifiers: ['ControlOrMeta'] });
  await app.press('Control+Shift+ArrowUp');
  await expect(app.status).toContainText('in several folders');
  await app.choose('map.md', 'Move to…');
  await expect(app.button('Move')).toBeDisabled();
  await expect(app.dialog.getByRole('combobox', { name: 'Place' })).toContainText('Choose a folder or a place');
  await app.dialog.getByRole('listbox', { name: 'Folder' }).selectOption({ label: 'one' });
  await app.dialog.getByRole('combobox', { name: 'Place' }).selectOption({ label: 'After “tea.md”' });
  await app.button('Move').click();
  await app.shows('preface.md', 'two', 'sea.md', 'one', 'tea.md', 'map.md', 'end.md', 'art.md', 'deep', 'note.md');
});

test('a link loop ends', async ({ app }) => {
  test.skip(!hasLinks, 'it needs links');
  await openBook(app);
  fs.symlinkSync('..', join(app.folder, 'one/up'), 'dir');
  await app.row('up').locator('.twisty').click();
  await expect(app.alert).toContainText('leads back to a folder above it');
});

test('a taken name is asked about, and a broken or foreign order is never changed', async ({ app }) => {
  const [broken, foreign] = ['order: [', 'name: site\njobs: {}\n'];
  await openBook(app, { 'two/pages.yaml': broken, 'one/deep/pages.yaml': foreign, 'one/deep/end.md': 'other' });

  await expect(app.row('two')).toHaveAttribute('aria-description', /its order is not used/);
  await dropAt(app, 'tea.md', 'sea.md', 0.1);
  await expect(app.alert).toContainText('The order was not saved');
  await app.holds('two', 'map.md', 'pages.yaml', 'sea.md', 'tea.md');
  await app.press('End', 'Control+x');
  await app.choose('deep', 'Paste into folder');
  await app.button('Keep both').click();
  await app.selects('end (2).md');
  expect(['two/pages.yaml', 'one/deep/pages.yaml', 'one/deep/end.md'].map(app.read)).toEqual([
    broken,
    foreign,
    'other',
  ]);
});

test('it follows outside changes, and a filter finds what closed folders hold', async ({ app }) => {
  await openBook(app);
  fill(app.folder, ['one/deep/new.md']);
  await expect(app.row('new.md')).toBeVisible();
  if (PLATFORM.watchesLock) {
    // There only the app itself can rename a folder with an open one below it.
    await app.choose('one', 'Rename');
    await app.page.getByRole('textbox', { name: 'New name' }).fill('first');
    await app.press('Enter');
  } else fs.renameSync(join(app.folder, 'one'), join(app.folder, 'first'));
  await app.shows('preface.md', 'first', 'tea.md', 'art.md', 'deep', 'new.md', ...ALL.slice(5));
  await app.menu('collapseAll');
  await app.page.getByRole('searchbox').fill('note');
  await app.shows('first', 'deep', 'note.md');
  await expect(app.row('note.md')).toContainText('2.3.2');
  await app.page.getByRole('searchbox').fill('two');
  await app.shows('two');
  await app.press('Enter', 'ArrowRight');
  await app.shows('two', 'map.md', 'sea.md');
  await app.press('Escape');
  await app.shows('preface.md', 'first', 'two', 'map.md', 'sea.md', 'end.md');
});

test('file work, the preview and the explanation apply to any row', async ({ app }) => {
  await openBook(app);
  await app.row('tea.md').click();
  await app.press('Space');
  await expect(app.page.getByRole('complementary')).toContainText('four words in all');
  await app.choose('art.md', 'Why is this here?');
  await expect(app.page.getByRole('note')).toContainText('“art.md” comes after “tea.md”');
  await app.press('Control+c');
  await app.row('map.md').click();
  await app.press('Control+v');
  await expect(app.row('art.md')).toHaveCount(2);
  await app.menu('newFile');
  await app.page.getByRole('textbox', { name: 'New name' }).fill('fresh.md');
  await app.press('Enter');
  await expect(app.row('fresh.md')).toContainText('3.3');
  await app.row('deep').click();
  await app.press('F2');
  await app.page.getByRole('textbox', { name: 'New name' }).fill('notes');
  await app.press('Enter');
  await app.selects('notes');
  await app.row('note.md').click();
  await app.press('Delete');
  await app.shows(
    'preface.md',
    'one',
    'tea.md',
    'art.md',
    'notes',
    'two',
    'map.md',
    'art.md',
    'fresh.md',
    ...ALL.slice(8),
  );
  expect(app.read('two/pages.yaml')).toBe('order:\n  - map\n  - art\n  - fresh\n  - sea\n');
});

test('titles and words are shown and summed, and numbering goes through subfolders', async ({ app }) => {
  await app.open(BOOK);
  await app.press('Control+3', 'Control+j');
  await app.page.getByText('Columns').click();
  for (const name of ['Title', 'Words']) await app.page.getByRole('checkbox', { name }).check();
  const cellsOf = (name) => app.row(name).locator('.title, .words');
  await expect(cellsOf('preface.md')).toHaveText(['Why: a preface', '3']);
  await expect(cellsOf('one')).toHaveText(['', '9']);
  await app.row('one').locator('.twisty').click();
  fill(app.folder, { 'one/art.md': '# The *fine* arts' });
  await expect(cellsOf('art.md')).toHaveText(['The fine arts', '3']);
  await expect(cellsOf('one')).toHaveText(['', '11']);

  const start = contentsOf(app.folder);
  await app.menu('numberFiles');
  await expect(app.dialog).toContainText('Renames 4 items');
  await app.page.getByRole('checkbox', { name: /subfolders/ }).check();
  await expect(app.dialog).toContainText('Renames 10 items');
  await app.button('Rename').click();
  await app.shows('01_preface.md', '02_one', '01_tea.md', '02_art.md', '03_deep', '03_two', '04_end.md');
  await app.holds('02_one/03_deep', '01_note.md');
  await app.holds('03_two', '01_map.md', '02_sea.md');
  await app.button(/^Undo/).click();
  await expect.poll(() => app.status.textContent()).toContain('Undone');
  expect(contentsOf(app.folder)).toEqual(start);
});

test('a click that slips moves nothing, also on an open folder at the end of a long outline', async ({ app }) => {
  await openBook(
    app,
    Object.fromEntries(
      numbered(40).flatMap((name) => [
        [name, ''],
        [`z/in ${name}`, ''],
      ]),
    ),
  );
  const start = contentsOf(app.folder);
  const slip = async (name: string, down: number) => {
    const { x, y } = await app.row(name).boundingBox();
    await app.page.mouse.move(x + 130, y + down);
    await app.page.mouse.down();
    await app.page.mouse.move(x + 137, y + down);
    await expect(app.row(name)).not.toHaveAttribute('aria-expanded', 'true');
    expect((await app.row(name).boundingBox()).y).toBe(y);
    await app.page.mouse.up();
  };
  await slip('end.md', 4);
  await slip('map.md', 24);
  await app.press('End', 'ArrowLeft');
  await app.selects('z');
  await expect(app.row('z')).toBeInViewport();
  await slip('z', 14);
  await expect(app.row('z')).toHaveAttribute('aria-expanded', 'true');
  await app.press('Control+z');
  await expect(app.status).toContainText('Nothing to undo');
  expect(contentsOf(app.folder)).toEqual(start);
});

test('Select all takes a filter’s matches alone, and a sort stays through an indent', async ({ app }) => {
  await openBook(app);
  await app.page.getByRole('searchbox').fill('ea');
  await app.shows('one', 'tea.md', 'two', 'sea.md');
  await app.press('Enter', 'Control+a');
  await app.selects('tea.md', 'sea.md');
  await app.press('Escape');
  await app.shows(...ALL);
  await app.menu('sortByName');
  await expect(app.page.getByRole('rowheader').last()).toHaveText('preface.md');
  await app.row('end.md').click();
  await app.press('Control+Shift+ArrowRight');
  await app.holds('two', 'end.md', 'map.md', 'sea.md');
  await app.row('deep').click();
  await app.press('Control+c', 'Control+v');
  await app.selects('deep (2)');
  await expect(app.page.getByRole('columnheader', { name: 'Name' })).toHaveAttribute('aria-sort', 'ascending');
});

test('a move from a subfolder to the other pane is undone from the outline', async ({ app }) => {
  await openBook(app, { '../away/x.md': '' });
  await app.press('F3', 'Control+l');
  await app.page.keyboard.type(`${app.home}/away\n`);
  await expect(app.row('x.md')).toBeVisible();
  await app.row('sea.md').click();
  await app.press('Shift+F6');
  await app.holds('../away', 'sea.md', 'x.md');
  await app.button('Undo move of “sea.md”').click();
  await app.holds('two', 'map.md', 'sea.md');
});

test('a drop lands in its place even if its neighbours go during the drag', async ({ app }) => {
  await openBook(app);
  // A subfolder's items are noted in idle time, and only then is their renaming recognised.
  await expect.poll(() => loadSlots(storesIn(app.data), join(app.folder, 'one'))).toBeDefined();
  await holdAt(app, 'end.md', 'art.md', 0.1);
  fs.unlinkSync(join(app.folder, 'one/art.md'));
  fs.renameSync(join(app.folder, 'one/tea.md'), join(app.folder, 'one/zest.md'));
  await app.page.mouse.up();
  await app.shows('preface.md', 'one', 'zest.md', 'end.md', 'deep', 'note.md', 'two', 'map.md', 'sea.md');
});

test('a pages.yaml that is dragged away from its items is asked about', async ({ app }) => {
  await app.open({ a: '', b: '', 'in/': '', 'pages.yaml': 'order: [in, b, a]' });
  await app.press('Control+h');
  await dropAt(app, 'pages.yaml', 'in', 0.5);
  await expect(app.dialog).toContainText('Move the saved order away?');
  await app.press('Enter');
  await app.shows('in', 'b', 'a', 'pages.yaml');
  await dropAt(app, 'pages.yaml', 'in', 0.5);
  await app.button('Move it').click();
  await app.holds('in', 'pages.yaml');
});

test('the question before an order is replaced, and Earlier orders, are about the row’s own folder', async ({
  app,
}) => {
  await openBook(app);
  await app.menu('sortByName');
  await expect(app.page.getByRole('rowheader').last()).toHaveText('preface.md');
  await dropAt(app, 'art.md', 'tea.md', 0.9);
  await expect(app.dialog).toContainText('The items of “one” are not shown');
  await app.button('Replace the saved order').click();
  await expect(app.status).toContainText('Order saved');
  await app.menu('earlierOrders');
  await expect(app.dialog).toHaveAccessibleName('Earlier orders of “one”');
  await app.button('Restore').click();
  await expect.poll(() => app.read('one/pages.yaml')).toBe(BOOK['one/pages.yaml']);
});

/** Selects the folder "two" with "map.md" in it, but not "sea.md". */
async function selectPartOfFolder(app: App) {
  await app.row('two').click();
  await app.press('Shift+ArrowDown');
  await app.selects('two', 'map.md');
}

test('Delete leaves a partly selected folder and its unselected rows', async ({ app }) => {
  await openBook(app);
  await selectPartOfFolder(app);
  await app.press('Delete');
  await app.holds('two', 'sea.md');
});

test('a drag leaves a partly selected folder and its unselected rows', async ({ app }) => {
  await openBook(app);
  await selectPartOfFolder(app);
  await dropAt(app, 'map.md', 'preface.md', 0.1);
  await app.shows('map.md', ...ALL.filter((name) => name !== 'map.md'));
  await app.holds('two', 'sea.md');
});

test('Properties counts a row once when its folder is selected too', async ({ app }) => {
  await openBook(app, { 'two/map.md': '123', 'two/sea.md': '4567' });
  await selectPartOfFolder(app);
  await app.press('Shift+ArrowDown', 'Alt+Enter');
  await expect(app.dialog).toContainText('2 files, 0 folders');
  await expect(app.dialog).toContainText('7 bytes');
});

test('deselecting the only row of a folder keeps that row out of a trashing', async ({ app }) => {
  await app.open(['one/scene', 'two/a', 'two/b']);
  await app.press('Control+3', 'Home', '*', 'End', '*');
  await app.shows('one', 'scene', 'two', 'a', 'b');
  await app.press('Control+a');
  await app.row('scene').click({ modifiers: ['ControlOrMeta'] });
  await app.press('Delete');
  await app.shows('one', 'scene');
});
