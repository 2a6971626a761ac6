// Walks through the window in the pseudo-language, and looks for text that is not translated or does not fit.
import fs from 'node:fs';
import os from 'node:os';
import { join } from 'node:path';
import { expect, type Locator } from '@playwright/test';
import { setLanguage, t } from '../src/messages/translate.ts';
import { mountDrive } from '../src/testing/drives.ts';
import { fill, mediaSamples, removeFolder } from '../src/testing/folders.ts';
import { App, test as base, isLinux, isMac } from './app.ts';
import { findTextProblems } from './text-problems.ts';

setLanguage('en-XA');

/** The names of the tests' items are not English words, so that they cannot hide an untranslated text. */
const ITEMS = { 'uno.md': 'uno', 'dos.md': 'dos', 'tres/uno.md': 'tres', 'cuatro/': '' };

const ALBUM_OF_SAMPLES = 'Dawn';

class PseudoLanguageApp extends App {
  /** The texts that are rightly not translated, such as the names of items. */
  readonly names = ['book', ALBUM_OF_SAMPLES, os.userInfo().username];

  get args() {
    return [...super.args, '--lang=en-XA'];
  }

  get grid() {
    return this.page.getByRole('grid').or(this.page.getByRole('treegrid'));
  }

  async open(items) {
    this.names.push(...Object.keys(items));
    await super.open(items);
  }

  /** Waits until `sign` shows that the window has reached the state called `name`, and checks all text in the window. */
  async check(name: string, sign: Locator) {
    await expect(sign.first(), name).toBeVisible();
    const problems = await this.page.evaluate(findTextProblems, { names: this.names, home: this.home });
    expect.soft(problems, name).toEqual([]);
  }

  /** Checks the open dialog once it shows `sign`, and closes it. */
  async checkDialog(name: string, sign = this.dialog) {
    await this.check(name, sign);
    await this.press('Escape');
    await expect(this.dialog).toBeHidden();
  }

  async checkContextMenu(name: string, target: Locator) {
    await target.click({ button: 'right' });
    await this.check(name, this.page.getByRole('menu'));
    await this.press('Escape');
    await expect(this.page.getByRole('menu')).toBeHidden();
  }

  text(text: string) {
    return this.page.getByText(text);
  }
}

const test = base.extend<{ app: PseudoLanguageApp }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  app: async ({}, use) => {
    const app = new PseudoLanguageApp();
    await use(app);
    await app.electron?.close();
    removeFolder(app.home);
  },
});

test('the application menu is translated', async ({ app }) => {
  await app.open(ITEMS);
  const labels = await app.electron.evaluate(({ Menu }) => {
    const labelsIn = (menu) =>
      menu.items.flatMap((item) => [item.label, ...(item.submenu ? labelsIn(item.submenu) : [])]);
    return labelsIn(Menu.getApplicationMenu());
  });
  // Separators have no label. On macOS, the first menu has the name of the app.
  const untranslated = labels.filter((label) => label !== '' && !/^⟦[^a-z]+⟧$/i.test(label));
  expect(untranslated).toEqual(isMac ? ['OrderDir'] : []);
});

test('the page declares its language to screen readers', async ({ app }) => {
  await app.open(ITEMS);
  await expect(app.page.locator('html')).toHaveAttribute('lang', 'en-XA');
});

test('the layouts, tabs and panes are translated', async ({ app }) => {
  await app.open(ITEMS);
  await app.check('list', app.row('uno.md'));
  await app.press('ArrowDown', 'Control+b', 'Control+t');
  await app.check('tabs and bookmarks', app.page.getByRole('tab').nth(1));
  await app.press('Control+2');
  await app.check('thumbnails', app.page.getByRole('slider'));
  await app.menu('expandAll');
  await app.check('outline', app.page.getByRole('row', { expanded: true }));
  await app.press('F3');
  await app.check('split view', app.grid.nth(1));
});

test('the context menus, the palette and the pop-up lists are translated', async ({ app }) => {
  await app.open({ ...ITEMS, 'pages.yaml': 'order: [uno]' });
  await app.checkContextMenu('context menu of blank space', app.grid);
  await app.checkContextMenu('context menu of a file', app.row('uno.md'));
  await app.checkContextMenu('context menu of a folder', app.row('tres'));
  await app.menu('palette');
  await app.check('palette', app.page.getByRole('option'));
  await app.page.keyboard.type('###');
  await app.checkDialog('palette without a match', app.text(t('palette.noMatch')));
  await app.page.getByRole('combobox', { name: t('sortLanguage.label') }).click();
  await app.check('sort languages', app.page.getByRole('option', { name: 'Swedish', exact: true }));
  await app.press('Escape', 'Control+l');
  await app.page.keyboard.type(join(app.folder, 't'));
  await app.check('typed path', app.page.getByRole('listbox', { name: t('toolbar.pathSuggestions') }));
});

test('the sort options, the columns and the group headings are translated', async ({ app }) => {
  await app.open({ ...ITEMS, ...mediaSamples() });
  await app.menu('sortOptions');
  const panel = app.page.getByRole('complementary');
  await expect(panel).toBeVisible();
  for (const summary of await panel.locator('summary').all()) await summary.click();
  for (const code of ['sortList.key.add', 'sortList.folderKey.add', 'rule.addForFolder'] as const) {
    await app.button(t(code)).click();
  }
  await app.check('sort options', panel.getByRole('combobox', { name: t('condition.label') }));
  const condition = panel.getByRole('combobox', { name: t('condition.label') }).first();
  for (const field of ['regex', 'type', 'anyOf', 'ancestor', 'descendant', 'sibling']) {
    await condition.selectOption(field);
    await app.check(`condition ${field}`, condition);
  }
  await condition.selectOption('if');
  await panel.getByRole('combobox', { name: t('rule.position') }).selectOption('number');
  await app.check('nested rule', app.text(t('condition.else')));
  for (const grouping of ['kind', 'size', 'mtime', 'suffix']) {
    await panel.getByRole('combobox', { name: t('sortPanel.groupBy') }).selectOption(grouping);
    await app.waitUntilIdle();
    await app.check(`grouped by ${grouping}`, app.page.locator('.heading'));
  }
  await app.menu('sortOptions');
  const firstKeys = { sortNewest: 'mtime', sortVersions: 'version', sortPhotos: 'taken', sortAlbums: 'track' } as const;
  for (const [preset, key] of Object.entries(firstKeys)) {
    await app.menu(preset);
    await expect(app.page.getByRole('columnheader', { name: t(`sortKey.${key}`) })).toHaveAttribute('aria-sort');
    await app.waitUntilIdle();
    await app.check(preset, app.grid);
  }
});

test('the preview, the player and the slideshow are translated', async ({ app }) => {
  await app.open({ ...ITEMS, ...mediaSamples(), 'roto.png': '?', 'roto.mp3': '?', 'cinco.bin': '\0' });
  await app.menu('preview');
  for (const name of ['uno.md', 'tres', 'cinco.bin', 'blue.jpg', 'roto.png', 'alpha.mp3', 'clip.webm']) {
    await app.row(name).click();
    await app.check(`preview of ${name}`, app.page.locator('.preview-pane > :is(.stage:not(:empty), textarea)'));
  }
  await app.row('blue.jpg').click();
  await app.menu('slideshow');
  await app.checkDialog('slideshow');
  await app.row('green.png').click({ modifiers: ['ControlOrMeta'] });
  await app.check('two previews', app.text(t('preview.sideBySide')));
  await app.menu('compare');
  await app.checkDialog('comparison');
  await app.row('roto.mp3').click();
  await app.menu('play');
  await app.check('track that cannot be played', app.alert);
});

test('the dialogs for files are translated', async ({ app }) => {
  await app.open(ITEMS);
  await app.menu('properties');
  await app.checkDialog('properties of a folder', app.text(t('properties.contents')));
  await app.row('uno.md').click();
  await app.menu('properties');
  await app.checkDialog('properties of a file', app.text(t('properties.permissions')));
  await app.menu('delete');
  await app.checkDialog('delete');
  await app.menu('moveTo');
  await app.checkDialog('move to');
  await app.dragOnto('uno.md', app.row('tres'));
  await app.checkDialog('conflict');
  await app.menu('rename');
  await app.check('rename field', app.grid.getByRole('textbox'));
  await app.page.keyboard.type('dos\n');
  await app.check('name that is taken', app.alert);
});

test('new items get translated names', async ({ app }) => {
  await app.open(ITEMS);
  for (const [command, code] of [
    ['newFolder', 'newItem.folderName'],
    ['newFile', 'newItem.fileName'],
  ] as const) {
    await app.menu(command);
    await expect(app.grid.getByRole('textbox')).toHaveValue(t(code));
    await app.press('Escape');
    expect(fs.readdirSync(app.folder)).toContain(t(code));
  }
});

test('the dialogs for other programs are translated', async ({ app }) => {
  app.installScript('visor', 'true');
  fill(app.home, {
    '.local/share/applications/visor.desktop': '[Desktop Entry]\nName=visor\nExec=visor %F\nMimeType=text/markdown;\n',
  });
  await app.open({ ...ITEMS, visor: '#!/bin/sh\n' });
  fs.chmodSync(join(app.folder, 'visor'), 0o755);
  await app.row('visor').dblclick();
  await app.checkDialog('program');
  await app.row('uno.md').click();
  await app.menu('openWith');
  await expect(app.dialog).toBeVisible();
  app.names.push(...(await app.dialog.getByRole('option').allTextContents()));
  await app.checkDialog('open with');
});

test('the dialogs and notes for the manual order are translated', async ({ app }) => {
  await app.open({ ...ITEMS, 'pages.yaml': 'order: [uno, dos, perdido]' });
  app.names.push('perdido', 'seis');
  await app.page.locator('.banner summary').click();
  await app.check('warnings about pages.yaml', app.text('perdido'));
  await app.startDrag('dos.md', 'above', 'uno.md');
  await app.check('drag', app.page.locator('.ghost'));
  await app.page.mouse.up();
  await app.check('saved order', app.page.locator('.status-bar .link'));
  await app.menu('setMarker');
  await app.check('marker for new items', app.page.locator('.rest-marker span'));
  await app.menu('explain');
  await app.check('explanation', app.page.getByRole('note'));
  await app.menu('earlierOrders');
  await app.checkDialog('earlier orders', app.dialog.getByRole('listitem'));
  await app.menu('resetOrder');
  await app.checkDialog('reset order');
  fs.renameSync(join(app.folder, 'uno.md'), join(app.folder, 'seis.md'));
  await app.check('item renamed by another program', app.page.locator('.banner', { hasText: 'seis.md' }));
  await app.menu('sortByName');
  await app.check('hidden saved order', app.button(t('sortBar.showSavedOrder')));
  await app.drag('seis.md', 'above', 'dos.md');
  await app.checkDialog('replace the saved order');
  fill(app.folder, { 'pages.yaml': 'order: 5' });
  await app.menu('manualOrder');
  await app.check('broken pages.yaml', app.alert);
});

test('numbering and exporting are translated', async ({ app }) => {
  await app.open({ ...ITEMS, ...mediaSamples() });
  await app.menu('numberFiles');
  await app.checkDialog('numbering', app.dialog.getByRole('listitem'));
  await app.menu('stripNumbers');
  await app.checkDialog('removing numbers');
  await app.menu('export');
  await expect(app.dialog.getByRole('listitem').first()).toBeVisible();
  // The dialog suggests a file name for each format. These names and extensions are not translated, so allow them.
  app.names.push('Contents.md', 'book in order', 'pdf', 'zip', 'cbz', 'm3u8', 'html', 'epub', 'txt');
  for (const [index, format] of (await app.dialog.getByRole('radio').all()).entries()) {
    await format.check();
    await app.check(`export format ${index + 1}`, app.dialog.getByRole('listitem'));
  }
  await app.dialog.locator('footer button').first().click();
  await app.check('finished export', app.page.getByRole('note'));
});

test('jobs, undo and the Activity panel are translated', async ({ app }) => {
  app.makeHuge('enorme');
  app.names.push('enorme');
  await app.open(ITEMS);
  await app.row('uno.md').click();
  await app.menu('duplicate');
  await app.check('finished copy', app.row('uno (2).md'));
  fill(app.folder, { 'uno (2).md': 'changed after the copy' });
  await app.menu('undo');
  await app.checkDialog('undo of a changed item');
  await app.row('enorme').click();
  await app.menu('duplicate');
  await app.check('running copy', app.page.locator('.status-bar progress[value]'));
  await app.menu('activity');
  const panel = app.page.getByRole('complementary');
  await app.check('activity', panel.getByRole('progressbar'));
  await panel.getByRole('button', { name: t('button.cancel') }).click();
  await expect(panel.getByRole('progressbar')).toBeHidden();
  await app.check('cancelled copy', panel);
});

test('the question about a name that a drive forbids is translated', async ({ app }) => {
  const drive = mountDrive('exfat');
  test.skip(!drive, 'it needs Linux, and the right to mount');
  try {
    app.names.push(drive.path);
    await app.open({ 'que?.md': '' });
    await app.press('ArrowDown', 'Control+c', 'Control+l');
    await app.page.keyboard.type(`${drive.path}\n`);
    await app.check('empty drive', app.text(t('folderMessage.empty')));
    await app.menu('paste');
    await app.checkDialog('forbidden name');
    await app.electron.close();
  } finally {
    drive.remove();
  }
});

test('the trash is translated', async ({ app }) => {
  test.skip(!isLinux, 'elsewhere the system shows its own trash');
  await app.open(ITEMS);
  await app.row('uno.md').click();
  await app.menu('trash');
  await expect(app.row('uno.md')).toBeHidden();
  await app.check('trashed item', app.page.locator('.status-bar .link'));
  await app.menu('openTrash');
  await app.check('trash', app.row('uno.md'));
  await app.checkContextMenu('context menu in the trash', app.row('uno.md'));
  await app.menu('emptyTrash');
  await app.checkDialog('empty the trash');
  await app.menu('newFolder');
  await app.check('refusal in the trash', app.alert);
});

test('searches and folders without rows are translated', async ({ app }) => {
  await app.open(ITEMS);
  app.names.push('perdido');
  await app.menu('filter');
  await app.page.getByRole('searchbox').fill('perdido');
  await app.check('filter without a match', app.text(t('folderMessage.noMatch')));
  await app.menu('search');
  await app.check('search without a result', app.text(t('folderMessage.nothingFound')));
  await app.page.getByRole('searchbox').fill('uno');
  await app.check('search results', app.row('uno.md'));
  await app.menu('typePath');
  await app.page.getByRole('textbox', { name: t('toolbar.path') }).fill('perdido');
  await app.press('Enter');
  await app.check('missing folder', app.alert);
});
