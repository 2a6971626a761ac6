// The outline layout, which shows a folder and its subfolders as one tree.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { storesIn } from '../../src/disk/app-data/stores.ts';
import { PLATFORM } from '../../src/disk/fs/fs.ts';
import { loadSlots } from '../../src/disk/order/slot-store.ts';
import { hasLinks } from '../../src/testing/abilities.ts';
import { fill } from '../../src/testing/folders.ts';
import { contentsOf } from '../../src/testing/jobs.ts';
import { type App, numberedNames, test } from '../app.ts';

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
/** The rows of BOOK when every folder is expanded. */
const ALL_ROWS = ['preface.md', 'one', 'tea.md', 'art.md', 'deep', 'note.md', 'two', 'map.md', 'sea.md', 'end.md'];

/** Opens BOOK and any extra items as an outline, with every folder expanded. */
async function openBook(app: App, items = {}) {
  await app.open({ ...BOOK, ...items });
  await app.press('Control+3', '*');
  await expect(app.row('note.md')).toBeVisible();
}

/**
 * Drags the row `name` over the row `target`, and keeps the mouse button pressed. `heightFraction` is 0 at the top of
 * the target and 1 at its bottom.
 */
async function holdAt(app: App, name: string, target: string, heightFraction: number) {
  await app.waitUntilIdle();
  const from = await app.row(name).boundingBox();
  await app.page.mouse.move(from.x + 200, from.y + 14);
  await app.page.mouse.down();
  await app.page.mouse.move(from.x + 220, from.y + 14);
  await expect(app.row(name)).not.toHaveAttribute('aria-expanded', 'true');
  const to = await app.row(target).boundingBox();
  await app.page.mouse.move(to.x + 260, to.y + to.height * heightFraction, { steps: 3 });
}

async function dropAt(app: App, name: string, target: string, heightFraction: number) {
  await holdAt(app, name, target, heightFraction);
  await app.page.mouse.up();
}

const expectLevel = (app: App, name: string, level: number) =>
  expect(app.row(name)).toHaveAttribute('aria-level', String(level));

test('each folder shows its own order, and folders are expanded and collapsed by keys and clicks', async ({ app }) => {
  await app.open(BOOK);
  await app.press('Control+3');
  await expect(app.page.getByRole('treegrid', { name: 'Files' })).toBeFocused();

  await test.step('expand with the keyboard', async () => {
    await app.press('ArrowDown', 'ArrowDown', 'ArrowRight', 'ArrowRight');
    await app.expectRows('preface.md', 'one', 'tea.md', 'art.md', 'deep', 'two', 'end.md');
    await app.expectSelected('tea.md');
    await app.press('ArrowLeft', '*');
    await app.expectSelected('one');
    await expect(app.row('note.md')).toContainText('2.3.1');
  });

  await test.step('screen readers get the level and position of each row', async () => {
    const ariaOf = (name) =>
      app.row(name).evaluate((row) => ({
        level: row.ariaLevel,
        position: row.ariaPosInSet,
        count: row.ariaSetSize,
        expanded: row.ariaExpanded,
      }));
    expect(await ariaOf('deep')).toEqual({ level: '2', position: '3', count: '3', expanded: 'true' });
    expect(await ariaOf('two')).toEqual({ level: '1', position: '3', count: '4', expanded: 'false' });
    expect(await ariaOf('note.md')).toEqual({ level: '3', position: '1', count: '1', expanded: null });
  });

  await test.step('expanded folders are remembered after a restart', async () => {
    await app.row('two').locator('.twisty').click();
    await app.expectRows(...ALL_ROWS);
    await app.restart();
    await app.expectRows(...ALL_ROWS);
  });

  await test.step('collapsing a folder moves the selection from its items to the folder', async () => {
    await app.row('note.md').click();
    await app.row('one').locator('.twisty').click();
    await app.expectSelected('one');
  });

  await test.step('a sort applies to every level', async () => {
    await app.press('ArrowRight');
    await app.page.getByRole('columnheader', { name: 'Name' }).click();
    await app.expectRows(
      'one',
      'deep',
      'note.md',
      'art.md',
      'tea.md',
      'two',
      'map.md',
      'sea.md',
      'end.md',
      'preface.md',
    );
  });

  await test.step('collapse all folders', async () => {
    await app.menu('collapseAll');
    await app.expectRows('one', 'two', 'end.md', 'preface.md');
  });
});

test('rows from several folders are dragged together with their comments, and one Undo reverses that', async ({
  app,
}) => {
  await openBook(app);
  const contentsBefore = contentsOf(app.folder);
  await app.row('tea.md').click();
  await app.row('end.md').click({ modifiers: ['ControlOrMeta'] });
  await app.row('sea.md').click({ modifiers: ['ControlOrMeta'] });
  await dropAt(app, 'tea.md', 'map.md', 0.1);
  await app.expectRows('preface.md', 'one', 'art.md', 'deep', 'note.md', 'two', 'tea.md', 'sea.md', 'end.md', 'map.md');
  await app.expectSelected('tea.md', 'sea.md', 'end.md');
  await expect(app.status).toContainText('3 items moved to position 3.1 in “two”');
  expect(app.read('pages.yaml')).toBe('order:\n  - preface\n  - one\n  - two\n');
  expect(app.read('one/pages.yaml')).toBe('order:\n  - art\n  - deep\n');
  expect(app.read('two/pages.yaml')).toBe('order:\n  - tea # first draft\n  - sea\n  - end\n  - map\n');
  await app.press('Control+z');
  await app.expectRows(...ALL_ROWS);
  expect(contentsOf(app.folder)).toEqual(contentsBefore);
});

test('below the last row of a folder, the pointer’s distance from the left chooses the level of a drop', async ({
  app,
}) => {
  await openBook(app);
  /** Moves the pointer to `x` pixels from the row's left edge, and returns the indent of the drop line. */
  const dropLineIndentAt = async (x: number) => {
    const { x: left, y, height } = await app.row('note.md').boundingBox();
    await app.page.mouse.move(left + x, y + height - 2);
    await app.page.evaluate(() => new Promise(requestAnimationFrame));
    return (await app.page.locator('.drop-line').boundingBox()).x - left;
  };
  await holdAt(app, 'end.md', 'note.md', 0.9);
  expect(await dropLineIndentAt(10)).toBe(78);
  expect(await dropLineIndentAt(260)).toBe(114);
  expect(await dropLineIndentAt(100)).toBe(96);
  await app.page.mouse.up();
  await expectLevel(app, 'end.md', 2);
  expect(app.read('one/pages.yaml')).toContain('  - deep\n  - end\n');
});

test('a folder is collapsed while it is dragged, and expanded again after the drop', async ({ app }) => {
  await openBook(app);
  await holdAt(app, 'one', 'two', 0.9);
  await app.expectRows('preface.md', 'one', 'two', 'map.md', 'sea.md', 'end.md');
  await app.page.mouse.up();
  await app.expectRows('preface.md', 'two', 'one', 'tea.md', 'art.md', 'deep', 'note.md', 'map.md', 'sea.md', 'end.md');
  await expectLevel(app, 'note.md', 4);
  await app.expectSelected('one');
});

test('a collapsed folder expands after a drop on it, and when a drag pauses over it', async ({ app }) => {
  await app.open({ ...BOOK, 'two/zoo/': '' });
  await app.press('Control+3');
  await expectLevel(app, 'two', 1);

  await test.step('drop on the folder', async () => {
    await dropAt(app, 'end.md', 'two', 0.5);
    await app.expectRows('preface.md', 'one', 'two', 'zoo', 'map.md', 'sea.md', 'end.md');
    await app.expectSelected('end.md');
  });

  await test.step('pause over another folder', async () => {
    await holdAt(app, 'preface.md', 'one', 0.5);
    await expect(app.row('art.md')).toBeVisible();
    const { x, y } = await app.row('art.md').boundingBox();
    await app.page.mouse.move(x + 200, y + 3);
    await app.page.mouse.up();
    await expect(app.status).toContainText('Moved to position 1.2 in “one”');
  });
});

test('keys move a row within its folder, into the folder above it, and out again', async ({ app }) => {
  await openBook(app);
  await app.row('two').click();
  await app.press('Control+Shift+ArrowUp');
  await expect(app.status).toContainText('Moved to position 2 ');
  await app.row('end.md').click();
  await app.press('Control+Shift+ArrowRight', 'Control+Shift+ArrowRight', 'Control+Shift+Home');
  await expect(app.status).toContainText('Moved to position 3.3.1 ');
  await app.press('Control+Shift+ArrowLeft', 'Control+Shift+ArrowLeft', 'Control+Shift+ArrowLeft');
  await expect(app.status).toContainText('cannot be moved out of one');
  expect(app.read('pages.yaml')).toBe('order:\n  - preface\n  - two\n  - one\n  - end\n');
});

test('keys do not move rows from several folders, but “Move to…” does', async ({ app }) => {
  await openBook(app, { 'pages.yaml': 'order: [preface, two, one, end]' });
  await app.row('end.md').click();
  await app.row('map.md').click({ modifiers: ['ControlOrMeta'] });
  await app.press('Control+Shift+ArrowUp');
  await expect(app.status).toContainText('are in different folders');
  await app.contextMenu('map.md', 'Move to…');
  await expect(app.button('Move')).toBeDisabled();
  await expect(app.dialog.getByRole('combobox', { name: 'Position' })).toContainText('Choose where to move to');
  await app.dialog.getByRole('listbox', { name: 'Folder' }).selectOption({ label: 'one' });
  await app.dialog.getByRole('combobox', { name: 'Position' }).selectOption({ label: 'After “tea.md”' });
  await app.button('Move').click();
  await app.expectRows('preface.md', 'two', 'sea.md', 'one', 'tea.md', 'map.md', 'end.md', 'art.md', 'deep', 'note.md');
});

test('a link to a parent folder cannot be expanded', async ({ app }) => {
  test.skip(!hasLinks, 'the test needs symbolic links');
  await openBook(app);
  fs.symlinkSync('..', join(app.folder, 'one/up'), 'dir');
  await app.row('up').locator('.twisty').click();
  await expect(app.alert).toContainText('points to a folder that contains it');
});

test('a drop into a folder with a broken pages.yaml moves the item, and does not change that file', async ({ app }) => {
  const broken = 'order: [';
  await openBook(app, { 'two/pages.yaml': broken });
  await expect(app.row('two')).toHaveAttribute('aria-description', /The order in pages\.yaml is not used/);
  await dropAt(app, 'tea.md', 'sea.md', 0.1);
  await expect(app.alert).toContainText('The order was not saved');
  await app.expectOnDisk('two', 'map.md', 'pages.yaml', 'sea.md', 'tea.md');
  expect(app.read('two/pages.yaml')).toBe(broken);
});

test('a paste with a name conflict does not change a pages.yaml that belongs to another tool', async ({ app }) => {
  const foreign = 'name: site\njobs: {}\n';
  await openBook(app, { 'one/deep/pages.yaml': foreign, 'one/deep/end.md': 'other' });
  await app.press('End', 'Control+x');
  await app.contextMenu('deep', 'Paste into folder');
  await app.button('Keep both').click();
  await app.expectSelected('end (2).md');
  expect(app.read('one/deep/pages.yaml')).toBe(foreign);
  expect(app.read('one/deep/end.md')).toBe('other');
});

test('the outline shows changes that other programs make in subfolders', async ({ app }) => {
  await openBook(app);
  fill(app.folder, ['one/deep/new.md']);
  await expect(app.row('new.md')).toBeVisible();
  if (PLATFORM.watchingLocksFolders) {
    // On this system, another program cannot rename a folder while the app watches a subfolder of it.
    await app.contextMenu('one', 'Rename');
    await app.page.getByRole('textbox', { name: 'New name' }).fill('first');
    await app.press('Enter');
  } else fs.renameSync(join(app.folder, 'one'), join(app.folder, 'first'));
  await app.expectRows('preface.md', 'first', 'tea.md', 'art.md', 'deep', 'new.md', ...ALL_ROWS.slice(5));
});

test('the filter finds items inside collapsed folders', async ({ app }) => {
  await openBook(app, { 'one/deep/new.md': '' });
  await app.menu('collapseAll');
  await app.page.getByRole('searchbox').fill('note');
  await app.expectRows('one', 'deep', 'note.md');
  await expect(app.row('note.md')).toContainText('2.3.2');
  await app.page.getByRole('searchbox').fill('two');
  await app.expectRows('two');
  await app.press('Enter', 'ArrowRight');
  await app.expectRows('two', 'map.md', 'sea.md');
  await app.press('Escape');
  await app.expectRows('preface.md', 'one', 'two', 'map.md', 'sea.md', 'end.md');
});

test('the preview and the explanation work on rows in subfolders', async ({ app }) => {
  await openBook(app);
  await app.row('tea.md').click();
  await app.press('Space');
  await expect(app.page.getByRole('complementary')).toContainText('four words in all');
  await app.contextMenu('art.md', 'Explain this item’s position');
  await expect(app.page.getByRole('note')).toContainText('“art.md” comes after “tea.md”');
});

test('Paste, New file, Rename and Delete work on rows in subfolders', async ({ app }) => {
  await openBook(app);

  await test.step('paste', async () => {
    await app.row('art.md').click();
    await app.press('Control+c');
    await app.row('map.md').click();
    await app.press('Control+v');
    await expect(app.row('art.md')).toHaveCount(2);
  });

  await test.step('create a file', async () => {
    await app.menu('newFile');
    await app.page.getByRole('textbox', { name: 'New name' }).fill('fresh.md');
    await app.press('Enter');
    await expect(app.row('fresh.md')).toContainText('3.3');
  });

  await test.step('rename a folder', async () => {
    await app.row('deep').click();
    await app.press('F2');
    await app.page.getByRole('textbox', { name: 'New name' }).fill('notes');
    await app.press('Enter');
    await app.expectSelected('notes');
  });

  await test.step('move a file to the trash', async () => {
    await app.row('note.md').click();
    await app.press('Delete');
  });

  await app.expectRows(
    'preface.md',
    'one',
    'tea.md',
    'art.md',
    'notes',
    'two',
    'map.md',
    'art.md',
    'fresh.md',
    ...ALL_ROWS.slice(8),
  );
  expect(app.read('two/pages.yaml')).toBe('order:\n  - map\n  - art\n  - fresh\n  - sea\n');
});

test('the Title and Words columns follow changes, and a folder shows the sum of its words', async ({ app }) => {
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
});

test('numbering can include subfolders, even collapsed ones, and one Undo reverses it', async ({ app }) => {
  await app.open(BOOK);
  await app.press('Control+3');
  await app.row('one').locator('.twisty').click();
  await expect(app.row('art.md')).toBeVisible();
  const contentsBefore = contentsOf(app.folder);
  await app.menu('numberFiles');
  await expect(app.dialog).toContainText('4 items in this folder will be renamed');
  await app.page.getByRole('checkbox', { name: /each subfolder/ }).check();
  await expect(app.dialog).toContainText('10 items in this folder will be renamed');
  await app.button('Rename').click();
  await app.expectRows('01_preface.md', '02_one', '01_tea.md', '02_art.md', '03_deep', '03_two', '04_end.md');
  await app.expectOnDisk('02_one/03_deep', '01_note.md');
  await app.expectOnDisk('03_two', '01_map.md', '02_sea.md');
  await app.button(/^Undo/).click();
  await expect.poll(() => app.status.textContent()).toContain('Undone');
  expect(contentsOf(app.folder)).toEqual(contentsBefore);
});

test('a click during which the pointer moves a few pixels does not reorder anything', async ({ app }) => {
  await openBook(
    app,
    Object.fromEntries(
      numberedNames(40).flatMap((name) => [
        [name, ''],
        [`z/in ${name}`, ''],
      ]),
    ),
  );
  const contentsBefore = contentsOf(app.folder);
  /** Clicks a row `offsetY` pixels below its top, and moves the pointer 7 pixels sideways before the release. */
  const unsteadyClick = async (name: string, offsetY: number) => {
    const { x, y } = await app.row(name).boundingBox();
    await app.page.mouse.move(x + 130, y + offsetY);
    await app.page.mouse.down();
    await app.page.mouse.move(x + 137, y + offsetY);
    await expect(app.row(name)).not.toHaveAttribute('aria-expanded', 'true');
    expect((await app.row(name).boundingBox()).y).toBe(y);
    await app.page.mouse.up();
  };
  await unsteadyClick('end.md', 4);
  await unsteadyClick('map.md', 24);
  // A drag collapses the folder "z", which makes the list much shorter. Its row must not move under the pointer.
  await app.press('End', 'ArrowLeft');
  await app.expectSelected('z');
  await expect(app.row('z')).toBeInViewport();
  await unsteadyClick('z', 14);
  await expect(app.row('z')).toHaveAttribute('aria-expanded', 'true');
  await app.press('Control+z');
  await expect(app.status).toContainText('There is nothing to undo');
  expect(contentsOf(app.folder)).toEqual(contentsBefore);
});

test('Select all selects the filter’s matches, but not the folders that contain them', async ({ app }) => {
  await openBook(app);
  await app.page.getByRole('searchbox').fill('ea');
  await app.expectRows('one', 'tea.md', 'two', 'sea.md');
  await app.press('Enter', 'Control+a');
  await app.expectSelected('tea.md', 'sea.md');
  await app.press('Escape');
  await app.expectRows(...ALL_ROWS);
});

test('the sort by name stays active after an indent and a paste', async ({ app }) => {
  await openBook(app);
  await app.menu('sortByName');
  await expect(app.page.getByRole('rowheader').last()).toHaveText('preface.md');
  await app.row('end.md').click();
  await app.press('Control+Shift+ArrowRight');
  await app.expectOnDisk('two', 'end.md', 'map.md', 'sea.md');
  await app.row('deep').click();
  await app.press('Control+c', 'Control+v');
  await app.expectSelected('deep (2)');
  await expect(app.page.getByRole('columnheader', { name: 'Name' })).toHaveAttribute('aria-sort', 'ascending');
});

test('a move from a subfolder to the other pane can be undone from the outline', async ({ app }) => {
  await openBook(app, { '../away/x.md': '' });
  await app.press('F3', 'Control+l');
  await app.page.keyboard.type(`${app.home}/away\n`);
  await expect(app.row('x.md')).toBeVisible();
  await app.row('sea.md').click();
  await app.press('Shift+F6');
  await app.expectOnDisk('../away', 'sea.md', 'x.md');
  await app.button('Undo: Move “sea.md”').click();
  await app.expectOnDisk('two', 'map.md', 'sea.md');
});

test('a drop keeps its insert position when the rows next to it are deleted or renamed during the drag', async ({
  app,
}) => {
  await openBook(app);
  // The app stores a subfolder's slots when it is idle. It needs them to recognise the rename below.
  await expect.poll(() => loadSlots(storesIn(app.dataFolder), join(app.folder, 'one'))).toBeDefined();
  await holdAt(app, 'end.md', 'art.md', 0.1);
  fs.unlinkSync(join(app.folder, 'one/art.md'));
  fs.renameSync(join(app.folder, 'one/tea.md'), join(app.folder, 'one/zest.md'));
  await app.page.mouse.up();
  await app.expectRows('preface.md', 'one', 'zest.md', 'end.md', 'deep', 'note.md', 'two', 'map.md', 'sea.md');
});

test('dragging pages.yaml out of its folder asks first', async ({ app }) => {
  await app.open({ a: '', b: '', 'in/': '', 'pages.yaml': 'order: [in, b, a]' });
  await app.press('Control+h');
  await dropAt(app, 'pages.yaml', 'in', 0.5);
  await expect(app.dialog).toContainText('Move pages.yaml out of its folder?');
  await app.press('Enter');
  await app.expectRows('in', 'b', 'a', 'pages.yaml');
  await dropAt(app, 'pages.yaml', 'in', 0.5);
  await app.button('Move anyway').click();
  await app.expectOnDisk('in', 'pages.yaml');
});

test('“Replace the saved order?” and Earlier orders apply to the subfolder that contains the row', async ({ app }) => {
  await openBook(app);
  await app.menu('sortByName');
  await expect(app.page.getByRole('rowheader').last()).toHaveText('preface.md');
  await dropAt(app, 'art.md', 'tea.md', 0.9);
  await expect(app.dialog).toContainText('“one” has a saved order, but its items are now sorted in another way');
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
  await app.expectSelected('two', 'map.md');
}

test('Delete leaves a partly selected folder and its unselected rows', async ({ app }) => {
  await openBook(app);
  await selectPartOfFolder(app);
  await app.press('Delete');
  await app.expectOnDisk('two', 'sea.md');
});

test('a drag leaves a partly selected folder and its unselected rows', async ({ app }) => {
  await openBook(app);
  await selectPartOfFolder(app);
  await dropAt(app, 'map.md', 'preface.md', 0.1);
  await app.expectRows('map.md', ...ALL_ROWS.filter((name) => name !== 'map.md'));
  await app.expectOnDisk('two', 'sea.md');
});

test('Properties counts a row once when its folder is selected too', async ({ app }) => {
  await openBook(app, { 'two/map.md': '123', 'two/sea.md': '4567' });
  await selectPartOfFolder(app);
  await app.press('Shift+ArrowDown', 'Alt+Enter');
  await expect(app.dialog).toContainText('2 files, 0 folders');
  await expect(app.dialog).toContainText('7 bytes');
});

test('Delete keeps a folder whose only row was deselected', async ({ app }) => {
  await app.open(['one/scene', 'two/a', 'two/b']);
  await app.press('Control+3', 'Home', '*', 'End', '*');
  await app.expectRows('one', 'scene', 'two', 'a', 'b');
  await app.press('Control+a');
  await app.row('scene').click({ modifiers: ['ControlOrMeta'] });
  await app.press('Delete');
  await app.expectRows('one', 'scene');
});
