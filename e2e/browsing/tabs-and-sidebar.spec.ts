// Tabs, bookmarks and the sidebar.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from '@playwright/test';
import { test } from '../app.ts';

const tabs = (app) => app.page.getByRole('tab');

test('tabs have their own selection and history, and are restored after a restart', async ({ app }) => {
  await app.open(['one/a', 'two/b', 'x', 'y']);

  await test.step('a second tab does not change the first', async () => {
    await app.press('End', 'Shift+ArrowUp');
    await app.expectSelected('x', 'y');
    await app.press('Control+t');
    await app.row('one').dblclick();
    await app.expectRows('a');
    await app.press('Control+Tab');
    await app.expectSelected('x', 'y');
    await expect(app.button('Back')).toBeDisabled();
  });

  await test.step('open a tab with the middle button, and drop items on it', async () => {
    await app.row('two').click({ button: 'middle' });
    await expect(tabs(app)).toHaveText(['book', 'one', 'two']);
    await app.dragOnto('x', tabs(app).nth(2));
    await app.expectRows('one', 'two');
    await tabs(app).nth(2).click();
    await app.expectRows('b', 'x', 'y');
  });

  await test.step('restart', async () => {
    await app.restart();
    await expect(tabs(app)).toHaveText(['book', 'one', 'two']);
    await app.expectRows('b', 'x', 'y');
  });

  await test.step('close tabs with the keyboard and the mouse', async () => {
    await app.press('Control+w');
    await app.expectRows('a');
    await tabs(app).first().locator('svg').click();
    await expect(tabs(app)).toHaveText(['one']);
  });
});

test('starting the app again with a path opens a tab in the running app', async ({ app }) => {
  await app.open(['in it/a', 'in it/b']);
  const launch = (argument) =>
    spawnSync(app.executable, [...app.args, argument], { env: app.env, cwd: app.folder, stdio: 'ignore' }).status;
  expect(launch('in it/b')).toBe(0);
  await app.expectSelected('b');
  expect(launch(pathToFileURL(join(app.folder, 'in it')).href)).toBe(0);
  await expect(tabs(app)).toHaveText(['book', 'in it', 'in it']);
});

test('a bookmark is kept after a restart, and can be removed', async ({ app }) => {
  await app.open(['a']);
  const bookmark = () =>
    app.page.getByRole('navigation', { name: 'Places' }).getByRole('button', { name: 'book', exact: true });
  await app.press('Control+b', 'Backspace');
  await app.expectRows('book');
  await app.restart();
  await bookmark().click();
  await app.expectRows('a');
  // The Remove button appears only under the pointer. Another test can mount a drive, which moves the bookmark, so
  // retry.
  await expect(async () => {
    await bookmark().hover();
    await app.button('Remove the bookmark book').click({ timeout: 2000, noWaitAfter: true });
  }).toPass();
  await expect(bookmark()).toBeHidden();
});

test('the sidebar lists the Documents folder if there is one', async ({ app }) => {
  await app.open(['../Documents/']);
  await expect(app.button('Documents')).toBeVisible();
});
