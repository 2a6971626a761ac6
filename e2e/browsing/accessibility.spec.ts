import { expect } from '@playwright/test';
import axe from 'axe-core';
import { mediaSamples } from '../../src/testing/folders.ts';
import { isMac, numberedNames, test } from '../app.ts';

test('axe finds no accessibility problem in any view, in the light or the dark theme', async ({ app }) => {
  test.slow();
  await app.open({ ...mediaSamples(), 'a.md': 'text', 'in/a.md': '', 'pages.yaml': 'order: [a, gone]' });
  const { page } = app;
  await page.evaluate(axe.source);
  /** Waits until `element` shows that the view is open, and runs axe on the whole page. */
  const check = async (view, element) => {
    await expect(element).toBeVisible();
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme });
      const { violations } = await page.evaluate(() => window.axe.run());
      const problems = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
      expect.soft(problems, `${view}, ${colorScheme}`).toEqual([]);
    }
  };
  const checkDialog = async (view) => {
    await check(view, page.getByRole('dialog'));
    await app.press('Escape');
    await expect(app.grid).toBeFocused();
  };

  await test.step('the list, the sort options and the previews', async () => {
    await app.press('Control+b', 'Control+t', 'ArrowDown', 'Control+j');
    for (const section of ['Pin rules', 'How names are compared', 'Columns', 'Save and export'])
      await page.getByText(section, { exact: true }).click();
    await check('list and sort options', app.button('Albums'));
    await app.button('Preview').click();
    await check('text preview', page.getByRole('textbox', { name: 'Text of the file' }));
    await app.press('Control+2');
    await app.row('alpha.mp3').click();
    await check('thumbnails and audio', page.locator('audio'));
    await app.row('blue.jpg').click();
    await check('picture preview', page.getByRole('img', { name: 'blue.jpg' }));
  });

  await test.step('the name field and the pop-up menus', async () => {
    await app.press('Space', 'Control+1', 'F2');
    await check('renaming', page.getByRole('textbox', { name: 'New name' }));
    await app.press('Escape');
    if (isMac) await app.row('blue.jpg').click({ button: 'right' });
    else await app.press('Shift+F10');
    await check('context menu', page.getByRole('menu'));
    await app.press('Escape');
    await expect(app.grid).toBeFocused();
    await page.getByRole('combobox', { name: 'Sort language' }).click();
    await check('languages', page.getByRole('option', { name: 'Swedish', exact: true }));
    await app.press('Escape');
  });

  await test.step('the dialogs', async () => {
    await app.row('blue.jpg').click();
    await app.press('Alt+Enter');
    await checkDialog('properties');
    await app.press('Control+Shift+p');
    await checkDialog('palette');
    await app.press('Control+e');
    await expect(app.dialog).toContainText('will be exported');
    await checkDialog('export');
    await app.press('F9');
    await checkDialog('slideshow');
    await app.menu('numberFiles');
    await checkDialog('numbering');
    await app.dragOnto('a.md', app.row('in'));
    await checkDialog('conflict');
    await app.menu('earlierOrders');
    await checkDialog('earlier orders');
    await app.menu('moveTo');
    await checkDialog('move to');
  });

  await test.step('Activity and the outline', async () => {
    await app.menu('setMarker');
    await app.menu('activity');
    await check('marker for new items, and Activity', page.getByText('New items go here'));
    await app.press('Escape', 'Control+j');
    await page.getByText('Columns', { exact: true }).click();
    await page.getByRole('checkbox', { name: 'Title' }).check();
    await app.press('Escape', 'Control+3');
    await app.menu('expandAll');
    await expect(page.getByRole('row', { expanded: true })).toBeVisible();
    await app.press('F3');
    await check('two outlines', page.getByRole('treegrid').nth(1).getByRole('row', { expanded: true }));
    await app.press('F3', 'Control+1');
  });

  await test.step('a search and a typed path', async () => {
    await app.press('Control+Shift+f', 'm');
    await check('search', page.getByRole('columnheader', { name: 'Folder' }));
    await app.press('q');
    await check('no results', page.getByText('Nothing was found'));
    await app.press('Escape', 'Control+l');
    await page.keyboard.type(`${app.folder}/i`);
    await check('typed path', page.getByRole('option'));
    await page.keyboard.type('x\n');
    await check('missing folder', page.getByRole('alert'));
  });
});

test('selected rows have an outline in high contrast mode', async ({ app }) => {
  await app.open(numberedNames(40));
  await app.page.emulateMedia({ forcedColors: 'active' });
  await app.press('ArrowDown', 'Shift+ArrowDown');
  await expect(app.row('row000')).toHaveCSS('outline-style', 'solid');
  await expect(app.row('row002')).toHaveCSS('outline-style', 'none');
});

test('the main controls stay visible in a small window, also when it is zoomed', async ({ app }) => {
  await app.open(numberedNames(40));
  await app.resize(640, 480);
  await app.page.emulateMedia({ forcedColors: 'active' });
  await app.press('ArrowDown', 'Shift+ArrowDown');
  for (const zoom of [1, 1.5]) {
    await app.electron.evaluate(
      ({ BrowserWindow }, factor) => BrowserWindow.getAllWindows()[0].webContents.setZoomFactor(factor),
      zoom,
    );
    await expect.poll(() => app.page.evaluate(() => Math.round((640 / innerWidth) * 10) / 10)).toBe(zoom);
    for (const name of ['New tab', 'Back', 'Manual', 'Include subfolders', 'Thumbnails', 'Preview', 'Home'])
      await expect(app.button(name)).toBeInViewport({ ratio: 0.99 });
    await app.press('End');
    await expect(app.row('row039')).toBeInViewport();
    await expect(app.status).toBeInViewport();
    await app.press('Home');
  }
});
