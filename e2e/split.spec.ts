import { expect } from '@playwright/test';
import { type App, test } from './app.ts';

const ITEMS = { a: '', b: '', c: '', 'in/x': '', 'in/y': '', 'in/pages.yaml': 'order: [y, x]' };

const paneShows = (app: App, at: number, ...names: string[]) =>
  expect(app.grid.nth(at).getByRole('rowheader')).toHaveText(names);

async function holdOver(app: App, name: string, target: ReturnType<App['row']>) {
  await app.row(name).getByText(name, { exact: true }).hover();
  await app.page.mouse.down();
  const { x, y, width, height } = await target.boundingBox();
  await app.page.mouse.move(x + width / 2, y + height / 2, { steps: 3 });
}

async function dropAbove(app: App, name: string) {
  const { x, y } = await app.row(name).boundingBox();
  await app.page.mouse.move(x + 100, y + 2, { steps: 2 });
  await app.page.mouse.up();
}

test('two panes are independent, take drags, copies and moves in place, and come back', async ({ app }) => {
  await app.open(ITEMS);
  await app.press('F3');
  await expect(app.grid.nth(1)).toBeFocused();
  await app.menu('sortByName');
  await paneShows(app, 1, 'in', 'c', 'b', 'a');
  await app.press('F6', 'F5');
  await expect(app.grid.first()).toBeFocused();
  await expect(app.grid.first()).toHaveAttribute('aria-busy', 'false');
  await paneShows(app, 0, 'in', 'a', 'b', 'c');

  await app.grid.nth(1).getByRole('rowheader', { name: 'in' }).dblclick();
  await paneShows(app, 1, 'y', 'x');
  await app.drag('b', 'above', 'x');
  await paneShows(app, 1, 'y', 'b', 'x');
  await paneShows(app, 0, 'in', 'a', 'c');
  await app.row('c').click();
  await app.press('Shift+F5');
  await paneShows(app, 1, 'y', 'b', 'c', 'x');
  await app.row('y').click();
  await app.row('a').click();
  await app.press('Shift+F6');
  await paneShows(app, 1, 'y', 'a', 'b', 'c', 'x');
  await app.holds('', 'c', 'in');

  await app.restart();
  await paneShows(app, 0, 'in', 'c');
  await paneShows(app, 1, 'y', 'a', 'b', 'c', 'x');
  await app.press('F3');
  await app.shows('in', 'c');
});

test('resting on a folder, a crumb or a tab during a drag opens it', async ({ app }) => {
  await app.open(ITEMS);
  await holdOver(app, 'a', app.row('in'));
  await app.shows('y', 'x');
  await dropAbove(app, 'x');
  await app.shows('y', 'a', 'x');
  await app.selects('a');

  await holdOver(app, 'y', app.page.getByRole('navigation', { name: 'Breadcrumbs' }).getByText('book'));
  await app.shows('in', 'b', 'c');
  await dropAbove(app, 'c');
  await app.shows('in', 'b', 'y', 'c');

  await app.row('in').click({ button: 'middle' });
  await app.press('Control+2');
  await holdOver(app, 'c', app.page.getByRole('tab', { name: 'in' }));
  await app.shows('a', 'x');
  await dropAbove(app, 'a');
  await app.shows('c', 'a', 'x');
  await app.holds('', 'b', 'in', 'pages.yaml', 'y');
});
