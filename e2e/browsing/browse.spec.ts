// Going to folders, sorting, filtering and scrolling in the list.
import fs from 'node:fs';
import { join, sep } from 'node:path';
import { expect } from '@playwright/test';
import { allowsSpecialCharacters } from '../../src/testing/abilities.ts';
import { fill } from '../../src/testing/folders.ts';
import { isMac, numberedNames, test } from '../app.ts';

test('the keyboard opens folders and goes up, back and forward', async ({ app }) => {
  await app.open(['art/x.png', 'parts/one.md', 'b10.md', 'b2.md']);
  await expect(app.grid).toBeFocused();
  await app.expectRows('art', 'parts', 'b2.md', 'b10.md');
  await app.press('p', 'Enter');
  await app.expectRows('one.md');
  await app.press('Backspace');
  await app.expectSelected('parts');
  await app.press('Alt+ArrowLeft');
  await app.expectRows('one.md');
  await app.press('Alt+ArrowRight');
  await app.expectSelected('parts');
});

test('a typed path is completed and opened', async ({ app }) => {
  await app.open(['art/x.png', 'parts/one.md', 'b10.md']);
  await app.press('Control+l');
  await app.page.getByRole('textbox', { name: 'Path' }).fill('~/book/a');
  await expect(app.page.getByRole('option')).toHaveText([`~/book/art${sep}`]);
  await app.press('Tab', 'Enter');
  await app.expectRows('x.png');
});

test('the breadcrumbs and the sidebar open folders', async ({ app }) => {
  await app.launch(join(fill(app.folder, ['art/x.png', 'parts/one.md']), 'art'));
  await app.button('book').click();
  await app.expectSelected('art');
  await app.button('Home').click();
  await app.expectRows('book');
});

test('Back restores the scroll position and the selection', async ({ app }) => {
  await app.open(numberedNames(300).map((name) => `${name}/`));
  await app.press('End');
  await expect(app.row('row299')).toHaveAttribute('aria-rowindex', '301');
  await app.row('row290').dblclick();
  await expect(app.page.getByText('This folder is empty')).toBeVisible();
  await app.press('Alt+ArrowLeft');
  await expect(app.row('row298')).toBeInViewport();
  await app.expectSelected('row290');
});

test('the sort, the column widths and the window size are remembered after a restart', async ({ app }) => {
  await app.open({ 'älg.txt': '1', 'bo.txt': '1', 'zon.txt': '22', 'mapp/': '' });
  const header = (name) => app.page.getByRole('columnheader', { name, exact: true });

  await test.step('sort by size, and then by name', async () => {
    await header('Size').click();
    await header('Size').click();
    await expect(header('Size')).toHaveAttribute('aria-sort', 'descending');
    await header('Name').click({ modifiers: ['Shift'] });
    await app.page.getByRole('checkbox', { name: 'Folders first' }).uncheck();
    await app.expectRows('zon.txt', 'älg.txt', 'bo.txt', 'mapp');
  });

  await test.step('sort in Swedish', async () => {
    await app.page.getByRole('combobox', { name: 'Sort language' }).click();
    await expect(app.page.getByRole('option', { name: 'German (phone book order)' })).toBeAttached();
    await app.page.keyboard.type('svenska');
    await app.page.getByRole('option', { name: 'Swedish', exact: true }).click();
    await app.expectRows('zon.txt', 'bo.txt', 'älg.txt', 'mapp');
  });

  const box = await header('Size').boundingBox();

  await test.step('resize a column and the window', async () => {
    await app.page.mouse.move(box.x + box.width - 3, box.y + 12);
    await app.page.mouse.down();
    await app.page.mouse.move(box.x + box.width + 37, box.y + 12);
    await app.page.mouse.up();
    await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(900, 600));
    await expect.poll(() => app.page.evaluate(() => innerWidth)).toBeLessThanOrEqual(900);
  });

  await test.step('restart', async () => {
    await app.restart();
    await app.expectRows('zon.txt', 'bo.txt', 'älg.txt', 'mapp');
    expect((await header('Size').boundingBox()).width).toBeCloseTo(box.width + 40, -1);
    const size = await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getSize());
    expect(size).toEqual([900, 600]);
    expect(fs.existsSync(join(app.folder, 'pages.yaml'))).toBe(false);
  });
});

test('markup and control characters in a name are shown as plain text', async ({ app }) => {
  const name = allowsSpecialCharacters ? '<b>\n\u202e' : '&lt;\u202e';
  const shown = allowsSpecialCharacters ? '<b>\\n\\u202e' : '&lt;\\u202e';
  await app.open(['İpek', 'crème', '.env', name, 'x.asar']);
  await app.press('Control+h');
  await app.expectRows('.env', shown, 'crème', 'İpek', 'x.asar');
});

test('changes by other programs appear without moving the selection', async ({ app }) => {
  fill(app.home, ['.profile']);
  await app.open(numberedNames(900));
  // After a pause between two letters, the list starts a new search. A slow machine can cause such a pause, so retry.
  await expect(async () => {
    await app.page.keyboard.type('row600');
    await expect(app.row('row600')).toHaveAttribute('aria-selected', 'true', { timeout: 3000 });
  }).toPass();
  const boxBefore = await app.row('row600').boundingBox();

  await test.step('a row above the selection is deleted', async () => {
    fs.rmSync(join(app.folder, 'row010'));
    await expect(app.grid).toHaveAttribute('aria-rowcount', '900');
    await app.expectSelected('row600');
    expect(await app.row('row600').boundingBox()).toEqual(boxBefore);
  });

  await test.step('20,000 files are added', async () => {
    fill(
      app.folder,
      numberedNames(20_000).map((name) => `new${name}`),
    );
    await expect(app.grid).toHaveAttribute('aria-rowcount', '20900');
    await app.expectSelected('row600');
  });

  await test.step('the folder itself is deleted', async () => {
    fs.rmSync(app.folder, { recursive: true });
    await expect(app.page.getByRole('alert')).toContainText('This folder does not exist');
    await app.button('Go to the parent folder').click();
    await expect(app.page.getByText('only hidden items')).toBeVisible();
  });
});

test('a large folder is sorted by size, and shows the new sizes when it is opened again', async ({ app }) => {
  await app.open({
    ...Object.fromEntries(numberedNames(12_000).map((name) => [name, '1'])),
    row7777: '',
    row9999: '22',
  });
  await app.page.getByRole('columnheader', { name: 'Size' }).click();
  const first = app.page.getByRole('rowheader').first();
  await expect(first).toHaveText('row7777');
  await app.press('End');
  await app.expectSelected('row9999');
  await app.button('Home').click();
  await app.expectRows('book');
  fill(app.folder, { row7777: '333', new: '' });
  await app.row('book').dblclick();
  await expect(first).toHaveText('new');
  await app.press('End');
  await app.expectSelected('row7777');
});

test('keys, the wheel and the scrollbar reach the end of a list that is taller than an element can be', async ({
  app,
}) => {
  test.slow();
  fill(app.folder, ['first']);
  // Hard links are much faster to create than files. NTFS allows 1,023 links to a file, so every 1,000th is a new file.
  for (let n = 0; n < 130_000; n++) {
    if (n % 1000 === 0) fill(app.folder, [`n${n}`]);
    else fs.linkSync(join(app.folder, `n${n - (n % 1000)}`), join(app.folder, `n${n}`));
  }
  await app.open([]);

  await test.step('the End key', async () => {
    await app.press('End');
    await expect(app.row('n129999')).toBeInViewport();
  });

  await test.step('the wheel', async () => {
    await app.grid.hover();
    await app.page.mouse.wheel(0, -1400);
    await expect(app.row('n129940')).toBeInViewport();
    await app.page.mouse.wheel(0, 1500);
    await expect(app.row('n129998')).toBeInViewport();
  });

  await test.step('the Home key', async () => {
    await app.press('Home');
    await expect(app.row('n1')).toBeInViewport();
  });

  // macOS shows the scrollbar only while the list scrolls.
  if (isMac) return;

  await test.step('the scrollbar', async () => {
    const box = await app.grid.boundingBox();
    await app.page.mouse.move(box.x + box.width - 7, box.y + 24);
    await app.page.mouse.down();
    await app.page.mouse.move(box.x + box.width - 7, box.y + box.height, { steps: 4 });
    await app.page.mouse.up();
    await expect(app.row('n129999')).toBeInViewport();
  });
});

test('a folder’s row shows the number of items in it', async ({ app }) => {
  await app.open(['empty/', 'full/a', 'full/b/c', 'full/.hidden', 'x']);
  await expect(app.row('full')).toContainText('2 items');
  await expect(app.row('empty')).toContainText('Empty');
});

test('the status bar shows the free space on the drive', async ({ app }) => {
  await app.open(['a']);
  await expect(app.page.getByText(/^[\d.]+ [kMGT]B free$/)).toBeVisible();
});

test('a narrow window hides columns, and keeps the last folder of the path visible', async ({ app }) => {
  await app.open(['a rather long name for a folder/a']);
  await app.press('Enter');
  await app.expectRows('a');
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

test('a file that grows quickly is shown with its final size', async ({ app }) => {
  await app.open(['busy.log']);
  for (let line = 0; line < 500; line++) await fs.promises.appendFile(join(app.folder, 'busy.log'), 'x'.repeat(100));
  await expect(app.row('busy.log')).toContainText('50 kB');
});
