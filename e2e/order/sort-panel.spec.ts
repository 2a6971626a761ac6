// The sort options, pins and rules.
import { expect } from '@playwright/test';
import { test } from '../app.ts';

test('sort options change the list at once, and can be saved as a preset', async ({ app }) => {
  await app.open(['Reel IX.mov', 'Reel V.mov', 'kit-1.0.0.zip', 'kit-1.0.0-rc.1.zip']);
  const field = (name) => app.page.getByLabel(name, { exact: true });
  await app.button(/Sorted by/).click();

  await test.step('sort Roman numerals by value', async () => {
    await app.page.getByText('How names are compared').click();
    await app.page.getByRole('checkbox', { name: 'Roman numerals' }).check();
    await app.expectRows('kit-1.0.0.zip', 'kit-1.0.0-rc.1.zip', 'Reel V.mov', 'Reel IX.mov');
  });

  await test.step('sort by two keys, and group by kind', async () => {
    await field('Sort step 1').selectOption('Version');
    await app.button('Add a sort step').click();
    await app.button('Reverse the direction of sort step 2').click();
    await field('Group by').selectOption('Kind');
    await expect(app.grid.getByRole('row')).toHaveText([/Name/, 'Archive', /rc\.1/, /0\.zip/, 'Video', /IX/, /V\.mov/]);
  });

  await test.step('save a preset', async () => {
    await app.page.getByText('Save and export').click();
    await field('Save this sort as').fill('Mine');
    await app.press('Enter');
  });

  await test.step('choose the Versions preset, and show its column', async () => {
    await app.button('Versions').click();
    await app.expectRows('kit-1.0.0.zip', 'kit-1.0.0-rc.1.zip', 'Reel IX.mov', 'Reel V.mov');
    await app.page.getByText('Columns', { exact: true }).click();
    await app.page.getByRole('checkbox', { name: 'Version' }).check();
    await expect(app.page.getByRole('gridcell', { name: '1.0.0-rc.1', exact: true })).toBeVisible();
  });

  await test.step('use the saved preset after a restart', async () => {
    await app.restart();
    await app.press('Control+j');
    await app.button('Mine').click();
    await app.expectRows('kit-1.0.0-rc.1.zip', 'kit-1.0.0.zip', 'Reel IX.mov', 'Reel V.mov');
  });

  await test.step('a drag starts from the order of the preset', async () => {
    await app.drag('Reel V.mov', 'above', 'Reel IX.mov');
    await app.expectRows('kit-1.0.0-rc.1.zip', 'kit-1.0.0.zip', 'Reel V.mov', 'Reel IX.mov');
  });
});

test('pins and rules decide the order, and each position can be explained', async ({ app }) => {
  await app.open(['a', 'b', 'c', 'sub/x', 'sub/y']);
  const expectExplanation = async (name, text) => {
    await app.contextMenu(name, 'Explain this item’s position');
    await expect(app.page.getByRole('note')).toContainText(text);
  };

  await test.step('pin an item', async () => {
    await app.contextMenu('c', 'Pin to top');
    await app.expectRows('c', 'sub', 'a', 'b');
    await expectExplanation('sub', 'A rule (name: "c") pins “c” to the top');
    await expectExplanation('a', 'Folders come before files');
    await expectExplanation('b', '“b” comes after “a”. The list is sorted by Name.');
  });

  await test.step('add a rule for all folders', async () => {
    await app.press('Control+j');
    await app.page.getByText('Pin rules').click();
    await app.button('Add a rule for all folders').click();
    await app.page.getByLabel('Condition').last().selectOption('regex');
    const pattern = app.page.getByRole('textbox', { name: 'Name matches regex' });
    await pattern.fill('(');
    await app.press('Enter');
    await expect(app.page.getByRole('alert')).toContainText(
      'The regular expression (search pattern) is not valid. Details: missing closing )',
    );
    await pattern.fill('b|y');
    await app.press('Enter');
    await app.expectRows('b', 'c', 'sub', 'a');
  });

  await test.step('Copy as tree applies the rule in subfolders', async () => {
    await app.contextMenu('a', 'Copy as tree');
    await expect
      .poll(() => app.electron.evaluate(({ clipboard }) => clipboard.readText()))
      .toBe('book/\n├── b\n├── c\n├── sub/\n│   ├── y\n│   └── x\n└── a\n');
  });

  await test.step('a manual order overrides the rules', async () => {
    await app.drag('a', 'above', 'b');
    await app.expectRows('a', 'b', 'c', 'sub');
    await app.contextMenu('sub', 'Move to top');
    await expectExplanation('a', 'pages.yaml lists “sub” (line 2) before “a” (line 3)');
  });

  await test.step('Copy as list uses the manual order', async () => {
    await app.contextMenu('a', 'Copy as list');
    await expect.poll(() => app.electron.evaluate(({ clipboard }) => clipboard.readText())).toBe('sub\na\nb\nc\n');
  });
});

test('the sort options take the focus, and Escape returns it to the list', async ({ app }) => {
  await app.open(['a']);
  await app.press('Control+j');
  await expect(app.page.getByRole('complementary', { name: 'Sort options' })).toBeFocused();
  await app.press('Escape');
  await expect(app.grid).toBeFocused();
});
