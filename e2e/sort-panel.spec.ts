import { expect } from '@playwright/test';
import { test } from './app.ts';

test('keys, groups, name options and presets change the list at once', async ({ app }) => {
  await app.open(['Reel IX.mov', 'Reel V.mov', 'kit-1.0.0.zip', 'kit-1.0.0-rc.1.zip']);
  const field = (name) => app.page.getByLabel(name, { exact: true });
  await app.button(/Sorted by/).click();
  await app.page.getByText('How names compare').click();
  await app.page.getByRole('checkbox', { name: 'Roman numerals' }).check();
  await app.shows('kit-1.0.0.zip', 'kit-1.0.0-rc.1.zip', 'Reel V.mov', 'Reel IX.mov');
  await field('Sort key 1').selectOption('Version');
  await app.button('Add a key').click();
  await app.button('Reverse key 2').click();
  await field('Group by').selectOption('Kind');
  await expect(app.grid.getByRole('row')).toHaveText([/Name/, 'Archive', /rc\.1/, /0\.zip/, 'Video', /IX/, /V\.mov/]);
  await app.page.getByText('Save and export').click();
  await field('Save view as').fill('Mine');
  await app.press('Enter');
  await app.button('Versions').click();
  await app.shows('kit-1.0.0.zip', 'kit-1.0.0-rc.1.zip', 'Reel IX.mov', 'Reel V.mov');
  await app.page.getByText('Columns', { exact: true }).click();
  await app.page.getByRole('checkbox', { name: 'Version' }).check();
  await expect(app.page.getByRole('gridcell', { name: '1.0.0-rc.1', exact: true })).toBeVisible();
  await app.restart();
  await app.press('Control+j');
  await app.button('Mine').click();
  await app.shows('kit-1.0.0-rc.1.zip', 'kit-1.0.0.zip', 'Reel IX.mov', 'Reel V.mov');
  await app.drag('Reel V.mov', 'above', 'Reel IX.mov');
  await app.shows('kit-1.0.0-rc.1.zip', 'kit-1.0.0.zip', 'Reel V.mov', 'Reel IX.mov');
});

test('pins and rules place rows, and each place is explained', async ({ app }) => {
  await app.open(['a', 'b', 'c', 'sub/x', 'sub/y']);
  const explains = async (name, text) => {
    await app.choose(name, 'Why is this here?');
    await expect(app.page.getByRole('note')).toContainText(text);
  };
  await app.choose('c', 'Pin to top');
  await app.shows('c', 'sub', 'a', 'b');
  await explains('sub', 'the rule for name "c" pins “c” first');
  await explains('a', 'folders come first');
  await explains('b', '“b” comes after “a”: the list is sorted by Name.');

  await app.press('Control+j');
  await app.page.getByText('Pin rules').click();
  await app.button('Add a rule for everywhere').click();
  await app.page.getByLabel('Condition').last().selectOption('regex');
  const pattern = app.page.getByRole('textbox', { name: 'Name matches regex' });
  await pattern.fill('(');
  await app.press('Enter');
  await expect(app.page.getByRole('alert')).toContainText('regex: missing closing )');
  await pattern.fill('b|y');
  await app.press('Enter');
  await app.shows('b', 'c', 'sub', 'a');
  await app.choose('a', 'Copy as tree');
  await expect
    .poll(() => app.electron.evaluate(({ clipboard }) => clipboard.readText()))
    .toBe('book/\n├── b\n├── c\n├── sub/\n│   ├── y\n│   └── x\n└── a\n');
  await app.drag('a', 'above', 'b');
  await app.shows('a', 'b', 'c', 'sub');
  await app.choose('sub', 'Move to top');
  await explains('a', 'pages.yaml lists “sub” on line 2 and “a” on line 3');
  await app.choose('a', 'Copy as list');
  await expect.poll(() => app.electron.evaluate(({ clipboard }) => clipboard.readText())).toBe('sub\na\nb\nc\n');
});
