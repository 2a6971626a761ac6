import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { fill, mediaSamples } from '../src/testing/folders.ts';
import { numbered, test } from './app.ts';

async function band(app, from, to, release = true) {
  await app.page.mouse.move(...from);
  await app.page.mouse.down();
  await app.page.mouse.move(...to, { steps: 4 });
  if (release) await app.page.mouse.up();
}

async function pointIn(app, name, across, down = 0.5) {
  const { x, y, width, height } = await app.row(name).boundingBox();
  return [x + width * across, y + height * down];
}

test('a drag from blank space selects, and writes no order', async ({ app }) => {
  await app.open([...'abcde']);
  await band(app, await pointIn(app, 'b', 0.5), await pointIn(app, 'd', 0.3));
  await app.selects('b', 'c', 'd');
  await band(app, await pointIn(app, 'c', 0.5), await pointIn(app, 'a', 0.5));
  await app.selects('a', 'b', 'c');
  await band(app, await pointIn(app, 'e', 0.5, 4), await pointIn(app, 'e', 0.4));
  await app.selects('e');
  await app.page.keyboard.down('ControlOrMeta');
  await band(app, await pointIn(app, 'a', 0.9), await pointIn(app, 'b', 0.4));
  await app.page.keyboard.up('ControlOrMeta');
  await app.selects('a', 'b', 'e');
  await band(app, await pointIn(app, 'c', 0.5), await pointIn(app, 'd', 0.4), false);
  await app.press('Escape');
  await app.page.mouse.up();
  await app.selects('a', 'b', 'e');
  await app.press('Control+2');
  await band(app, await pointIn(app, 'b', 0.5, 1.5), await pointIn(app, 'c', 0.5));
  await app.selects('b', 'c');
  await app.holds('', ...'abcde');
});

test('the band scrolls the list past its edge', async ({ app }) => {
  await app.open(numbered(100));
  const [x, y] = await pointIn(app, 'row001', 0.5);
  await band(app, [x, y], [x, await app.page.evaluate(() => innerHeight - 1)], false);
  await expect(app.status).toContainText('99 selected');
  await app.page.mouse.up();
});

test('folders show how much they hold, the drive what is free, and F2 on several opens the numbering', async ({
  app,
}) => {
  await app.open(['empty/', 'full/a', 'full/b/c', 'full/.hidden', 'x']);
  await expect(app.row('full')).toContainText('2 items');
  await expect(app.row('empty')).toContainText('Empty');
  await expect(app.page.getByText(/^[\d.]+ [kMGT]B free$/)).toBeVisible();
  await app.press('Control+a', 'F2');
  await expect(app.dialog).toContainText('01_empty');
});

test('Shift+Delete asks, and Enter alone deletes nothing', async ({ app }) => {
  await app.open(['a/in', 'b']);
  await app.press('ArrowDown', 'Shift+Delete');
  await expect(app.dialog).toContainText('“a” will be deleted, with all that is in it');
  await app.press('Enter');
  await expect(app.grid).toBeFocused();
  await app.holds('', 'a', 'b');
  await app.press('Shift+Delete');
  await app.button('Delete for good').click();
  await app.shows('b');
  expect(fs.existsSync(join(app.home, '.local/share/Trash/files/a'))).toBe(false);
});

test('Open with offers the applications that suit first, and a terminal starts in the folder', async ({ app }) => {
  const log = join(app.home, 'log');
  const viewer = app.script('viewer', `printf '%s|' "$@" >> ${log}`);
  app.script('xdg-terminal-exec', `pwd >> ${log}`);
  fill(app.home, {
    '.local/share/applications/viewer.desktop': `[Desktop Entry]\nName=Zebra Viewer\nExec="${viewer}" --title "a \\\\"b" %F\nMimeType=image/png;\n`,
    'Documents/': '',
    log: '',
  });
  await app.open(['in/', '$(a) b.png']);
  await expect(app.button('Documents')).toBeVisible();
  await app.choose('$(a) b.png', 'Open with…');
  await app.dialog.getByRole('group', { name: 'For this kind of file' }).getByText('Zebra Viewer').dblclick();
  const opened = `--title|a "b|${app.folder}/$(a) b.png|`;
  await expect.poll(() => app.read('../log')).toBe(opened);
  await app.choose('in', 'Open a terminal here');
  await expect.poll(() => app.read('../log')).toBe(`${opened}${app.folder}/in\n`);
});

test('the menus are short, and say what applies and what is on', async ({ app }) => {
  await app.open(['a', 'b']);
  const states = (...ids) =>
    expect.poll(() =>
      app.electron.evaluate(
        ({ Menu }, all) =>
          all
            .map((id) => Menu.getApplicationMenu().getMenuItemById(id))
            .map(({ enabled, checked }) => (checked ? 'on' : enabled)),
        ids,
      ),
    );
  await states('trash', 'resetOrder', 'sortByName', 'manualOrder').toEqual([false, false, 'on', true]);
  await app.drag('a', 'below', 'b');
  await states('trash', 'resetOrder', 'sortByName', 'manualOrder').toEqual([true, true, true, 'on']);
  await expect(app.button('Manual')).toBeHidden();
  await app.press('Control+Shift+f', 'a');
  await states('moveUp', 'manualOrder').toEqual([false, false]);
  await expect(app.button(/Manual|Back to/)).toBeHidden();
  const lengths = await app.electron.evaluate(({ Menu }) =>
    Menu.getApplicationMenu().items.map(
      ({ submenu }) => submenu.items.filter(({ type }) => type !== 'separator').length,
    ),
  );
  expect(Math.max(...lengths)).toBeLessThanOrEqual(22);
});

test('a narrow list drops columns, and the path keeps its last folder', async ({ app }) => {
  await app.open(['a rather long name for a folder/a']);
  await app.press('Enter');
  await app.shows('a');
  await app.press('Control+j');
  for (const width of [900, 640]) {
    await app.resize(width, 600);
    await expect.poll(() => app.grid.evaluate((list) => list.scrollWidth - list.clientWidth)).toBe(0);
    await expect(app.page.getByRole('columnheader', { name: 'Kind' })).toBeHidden();
    await expect(app.page.getByRole('navigation', { name: 'Breadcrumbs' }).getByText('a rather')).toBeInViewport({
      ratio: 0.95,
    });
    await expect(app.page.getByText('Sort language')).toBeInViewport({ ratio: 1 });
  }
});

test('photos keep their captions after a drag, a return and a restart', async ({ app }) => {
  const { 'red.jpg': red, 'blue.jpg': blue } = mediaSamples();
  await app.open({ 'red.jpg': red, 'blue.jpg': blue });
  await app.menu('sortPhotos');
  await app.shows('red.jpg', 'blue.jpg');
  await app.press('Control+2', 'Home', 'Control+Shift+End');
  await app.shows('blue.jpg', 'red.jpg');
  await app.restart();
  await expect(app.row('red.jpg')).toContainText('2021');
  await app.button('Back to Taken').click();
  await app.shows('red.jpg', 'blue.jpg');
});
