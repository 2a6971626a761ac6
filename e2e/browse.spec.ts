import fs from 'node:fs';
import { join, sep } from 'node:path';
import { expect } from '@playwright/test';
import { takesOddNames } from '../src/testing/abilities.ts';
import { fill } from '../src/testing/folders.ts';
import { isMac, numbered, test } from './app.ts';

test('walks folders by keyboard, typed path and breadcrumbs', async ({ app }) => {
  await app.open(['art/x.png', 'parts/one.md', 'b10.md', 'b2.md']);
  await expect(app.grid).toBeFocused();
  await app.shows('art', 'parts', 'b2.md', 'b10.md');
  await app.press('p', 'Enter');
  await app.shows('one.md');
  await app.press('Backspace');
  await app.selects('parts');
  await app.press('Alt+ArrowLeft');
  await app.shows('one.md');
  await app.press('Alt+ArrowRight');
  await app.selects('parts');
  await app.press('Control+l');
  await app.page.getByRole('textbox', { name: 'Path' }).fill('~/book/a');
  await expect(app.page.getByRole('option')).toHaveText([`~/book/art${sep}`]);
  await app.press('Tab', 'Enter');
  await app.shows('x.png');
  await app.button('book').click();
  await app.selects('art');
  await app.button('Home').click();
  await app.shows('book');
});

test('selects by keys and mouse, and returns to the scroll position', async ({ app }) => {
  await app.open(numbered(300).map((name) => `${name}/`));
  await app.press('ArrowDown', 'Shift+ArrowDown', 'Control+ArrowDown', 'Control+ArrowDown', 'Control+Space');
  await app.selects('row000', 'row001', 'row003');
  await app.row('row005').click();
  await app.row('row007').click({ modifiers: ['Shift'] });
  await app.row('row006').click({ modifiers: ['ControlOrMeta'] });
  await app.selects('row005', 'row007');
  await app.press('Control+a');
  await expect(app.status).toHaveText('300 items, 300 selected');
  await app.press('End');
  await expect(app.row('row299')).toHaveAttribute('aria-rowindex', '301');
  await app.row('row290').dblclick();
  await expect(app.page.getByText('This folder is empty')).toBeVisible();
  await app.press('Alt+ArrowLeft');
  await expect(app.row('row298')).toBeInViewport();
  await app.selects('row290');
});

test('sorts by columns and language, and remembers view and window', async ({ app }) => {
  await app.open({ 'älg.txt': '1', 'bo.txt': '1', 'zon.txt': '22', 'mapp/': '' });
  const header = (name) => app.page.getByRole('columnheader', { name, exact: true });
  await header('Size').click();
  await header('Size').click();
  await expect(header('Size')).toHaveAttribute('aria-sort', 'descending');
  await header('Name').click({ modifiers: ['Shift'] });
  await app.page.getByRole('checkbox', { name: 'Folders first' }).uncheck();
  await app.shows('zon.txt', 'älg.txt', 'bo.txt', 'mapp');
  await app.page.getByRole('combobox', { name: 'Sort language' }).click();
  await expect(app.page.getByRole('option', { name: 'German (phone book)' })).toBeAttached();
  await app.page.keyboard.type('svenska');
  await app.page.getByRole('option', { name: 'Swedish', exact: true }).click();
  await app.shows('zon.txt', 'bo.txt', 'älg.txt', 'mapp');

  const box = await header('Size').boundingBox();
  await app.page.mouse.move(box.x + box.width - 3, box.y + 12);
  await app.page.mouse.down();
  await app.page.mouse.move(box.x + box.width + 37, box.y + 12);
  await app.page.mouse.up();
  await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(900, 600));
  await expect.poll(() => app.page.evaluate(() => innerWidth)).toBeLessThanOrEqual(900);
  await app.restart();
  await app.shows('zon.txt', 'bo.txt', 'älg.txt', 'mapp');
  expect((await header('Size').boundingBox()).width).toBeCloseTo(box.width + 40, -1);
  expect(await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getSize())).toEqual([
    900, 600,
  ]);
  expect(fs.existsSync(join(app.folder, 'pages.yaml'))).toBe(false);
});

test('filters without accents, and shows hidden and odd names harmlessly', async ({ app }) => {
  const [odd, shown] = takesOddNames ? ['<b>\n\u202e', '<b>\\n\\u202e'] : ['&lt;\u202e', '&lt;\\u202e'];
  await app.open(['İpek', 'crème', '.env', odd, 'x.asar']);
  await app.press('Control+h');
  await app.shows('.env', shown, 'crème', 'İpek', 'x.asar');
  await app.press('Control+f');
  await app.page.keyboard.type('ipek');
  await app.shows('İpek');
  await app.page.getByRole('searchbox', { name: 'Filter' }).fill('creme');
  await app.shows('crème');
  await app.page.keyboard.type('zz');
  await app.button('Clear the filter').click();
  await expect(app.status).toHaveText('5 items');
});

test('opens files in their application, even two whose names are not UTF-8', async ({ app }) => {
  app.script('xdg-open', 'cat "$1" >> "$HOME/opened"');
  fill(app.folder, { 'a.txt': 'plain,' });
  for (const byte of [0xe4, 0xf6])
    fs.writeFileSync(Buffer.concat([Buffer.from(`${app.folder}/x`), Buffer.of(byte), Buffer.from('.txt')]), `${byte},`);
  await app.open([]);
  await app.drag('x\\xf6.txt', 'above', 'a.txt');
  await app.shows('x\\xf6.txt', 'a.txt', 'x\\xe4.txt');
  for (const [name, opened] of [
    ['a.txt', 'plain,'],
    ['x\\xe4.txt', 'plain,228,'],
  ]) {
    await app.row(name).dblclick();
    await expect(() => expect(fs.readFileSync(join(app.home, 'opened'), 'utf8')).toBe(opened)).toPass();
  }
});

test('outside changes merge in and leave the selection where it is', async ({ app }) => {
  fill(app.home, ['.profile']);
  await app.open(numbered(900));
  // A pause between two letters starts the name anew.
  await expect(async () => {
    await app.page.keyboard.type('row600');
    await expect(app.row('row600')).toHaveAttribute('aria-selected', 'true', { timeout: 3000 });
  }).toPass();
  const before = await app.row('row600').boundingBox();
  fs.rmSync(join(app.folder, 'row010'));
  await expect(app.grid).toHaveAttribute('aria-rowcount', '900');
  await app.selects('row600');
  expect(await app.row('row600').boundingBox()).toEqual(before);
  fill(
    app.folder,
    numbered(20_000).map((name) => `new${name}`),
  );
  await expect(app.grid).toHaveAttribute('aria-rowcount', '20900');
  await app.selects('row600');
  fs.rmSync(app.folder, { recursive: true });
  await expect(app.page.getByRole('alert')).toContainText('This folder does not exist');
  await app.button('Go to the parent folder').click();
  await expect(app.page.getByText('only hidden items')).toBeVisible();
});

test('a large folder sorts by size on threads, and is right on returning to it', async ({ app }) => {
  await app.open({ ...Object.fromEntries(numbered(12_000).map((name) => [name, '1'])), row7777: '', row9999: '22' });
  await app.page.getByRole('columnheader', { name: 'Size' }).click();
  const first = app.page.getByRole('rowheader').first();
  await expect(first).toHaveText('row7777');
  await app.press('End');
  await app.selects('row9999');
  await app.button('Home').click();
  await app.shows('book');
  fill(app.folder, { row7777: '333', new: '' });
  await app.row('book').dblclick();
  await expect(first).toHaveText('new');
  await app.press('End');
  await app.selects('row7777');
});

test('the last of more rows than fit an element is reached by key, wheel and scrollbar', async ({ app }) => {
  test.slow();
  fill(app.folder, ['first']);
  // Hard links are much quicker to make than files; NTFS gives a file 1,023 of them.
  for (let n = 0; n < 130_000; n++) {
    if (n % 1000 === 0) fill(app.folder, [`n${n}`]);
    else fs.linkSync(join(app.folder, `n${n - (n % 1000)}`), join(app.folder, `n${n}`));
  }
  await app.open([]);
  await app.press('End');
  await expect(app.row('n129999')).toBeInViewport();
  await app.grid.hover();
  await app.page.mouse.wheel(0, -1400);
  await expect(app.row('n129940')).toBeInViewport();
  await app.page.mouse.wheel(0, 1500);
  await expect(app.row('n129998')).toBeInViewport();
  await app.press('Home');
  await expect(app.row('n1')).toBeInViewport();
  // There the scrollbar shows only while the list scrolls.
  if (isMac) return;
  const box = await app.grid.boundingBox();
  await app.page.mouse.move(box.x + box.width - 7, box.y + 24);
  await app.page.mouse.down();
  await app.page.mouse.move(box.x + box.width - 7, box.y + box.height, { steps: 4 });
  await app.page.mouse.up();
  await expect(app.row('n129999')).toBeInViewport();
});

test('the window stays usable while an opened file’s application runs', async ({ app }) => {
  app.script('xdg-open', 'touch "$HOME/running"; while [ -e "$HOME/running" ]; do sleep 0.1; done');
  await app.open(['a.md', 'in/b']);
  await app.row('a.md').dblclick();
  await expect.poll(() => fs.existsSync(join(app.home, 'running'))).toBe(true);
  await app.row('in').dblclick();
  await app.shows('b');
});
