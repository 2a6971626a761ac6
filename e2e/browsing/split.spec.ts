// Two panes side by side, and drags from one folder to another.
import { expect } from '@playwright/test';
import { type App, test } from '../app.ts';

const ITEMS = { a: '', b: '', c: '', 'in/x': '', 'in/y': '', 'in/pages.yaml': 'order: [y, x]' };

/** Waits for the rows of one pane. The left pane has the index 0. */
const expectPaneRows = (app: App, index: number, ...names: string[]) =>
  expect(app.grid.nth(index).getByRole('rowheader')).toHaveText(names);

/** Drags a row to the middle of `target`, and keeps the mouse button pressed. */
async function holdOver(app: App, name: string, target: ReturnType<App['row']>) {
  await app.row(name).getByText(name, { exact: true }).hover();
  await app.page.mouse.down();
  const { x, y, width, height } = await target.boundingBox();
  await app.page.mouse.move(x + width / 2, y + height / 2, { steps: 3 });
}

/** Ends the current drag just above a row. */
async function dropAbove(app: App, name: string) {
  const { x, y } = await app.row(name).boundingBox();
  await app.page.mouse.move(x + 100, y + 2, { steps: 2 });
  await app.page.mouse.up();
}

test('two panes have their own sort, exchange items, and are restored after a restart', async ({ app }) => {
  await app.open(ITEMS);

  await test.step('sort only the second pane', async () => {
    await app.press('F3');
    await expect(app.grid.nth(1)).toBeFocused();
    await app.menu('sortByName');
    await expectPaneRows(app, 1, 'in', 'c', 'b', 'a');
    await app.press('F6', 'F5');
    await expect(app.grid.first()).toBeFocused();
    await expect(app.grid.first()).toHaveAttribute('aria-busy', 'false');
    await expectPaneRows(app, 0, 'in', 'a', 'b', 'c');
  });

  await test.step('drag to a position in the other pane', async () => {
    await app.grid.nth(1).getByRole('rowheader', { name: 'in' }).dblclick();
    await expectPaneRows(app, 1, 'y', 'x');
    await app.drag('b', 'above', 'x');
    await expectPaneRows(app, 1, 'y', 'b', 'x');
    await expectPaneRows(app, 0, 'in', 'a', 'c');
  });

  await test.step('copy to the other pane', async () => {
    await app.row('c').click();
    await app.press('Shift+F5');
    await expectPaneRows(app, 1, 'y', 'b', 'c', 'x');
  });

  await test.step('move to the other pane', async () => {
    await app.row('y').click();
    await app.row('a').click();
    await app.press('Shift+F6');
    await expectPaneRows(app, 1, 'y', 'a', 'b', 'c', 'x');
    await app.expectOnDisk('', 'c', 'in');
  });

  await test.step('restart, and close the second pane', async () => {
    await app.restart();
    await expectPaneRows(app, 0, 'in', 'c');
    await expectPaneRows(app, 1, 'y', 'a', 'b', 'c', 'x');
    await app.press('F3');
    await app.expectRows('in', 'c');
  });
});

test('pausing a drag over a folder, a breadcrumb or a tab opens that folder', async ({ app }) => {
  await app.open(ITEMS);

  await test.step('a folder', async () => {
    await holdOver(app, 'a', app.row('in'));
    await app.expectRows('y', 'x');
    await dropAbove(app, 'x');
    await app.expectRows('y', 'a', 'x');
    await app.expectSelected('a');
  });

  await test.step('a breadcrumb', async () => {
    await holdOver(app, 'y', app.page.getByRole('navigation', { name: 'Breadcrumbs' }).getByText('book'));
    await app.expectRows('in', 'b', 'c');
    await dropAbove(app, 'c');
    await app.expectRows('in', 'b', 'y', 'c');
  });

  await test.step('a tab', async () => {
    await app.row('in').click({ button: 'middle' });
    await app.press('Control+2');
    await holdOver(app, 'c', app.page.getByRole('tab', { name: 'in' }));
    await app.expectRows('a', 'x');
    await dropAbove(app, 'a');
    await app.expectRows('c', 'a', 'x');
    await app.expectOnDisk('', 'b', 'in', 'pages.yaml', 'y');
  });
});
