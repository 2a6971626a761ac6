// The app keeps working after crashes, and explains missing permissions.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { hasModes } from '../../src/testing/abilities.ts';
import { fill } from '../../src/testing/folders.ts';
import { isRoot, test } from '../app.ts';

test('the temporary file of an interrupted save is removed, and the user is told', async ({ app }) => {
  await app.open({ a: '', 'pages.yaml': 'order: [a]\n', '.pages.yaml.0123456789ab.tmp': 'ord' });
  await expect(app.page.getByText('was interrupted')).toBeVisible();
  expect(fs.readdirSync(app.folder)).toEqual(['a', 'pages.yaml']);
});

test('a broken link, a read-only folder and an unreadable folder are each explained', async ({ app }) => {
  test.skip(!hasModes, 'the test needs file permissions');
  // Root normally ignores permissions. Start the app without the two capabilities that allow this.
  if (isRoot)
    app.executable = app.installScript(
      'restricted',
      `exec setpriv --bounding-set=-dac_override,-dac_read_search "${app.executable}" "$@"`,
    );
  fill(app.folder, ['a', 'locked/']);
  fs.symlinkSync('nowhere', join(app.folder, 'link'));
  fs.chmodSync(join(app.folder, 'locked'), 0);
  fs.chmodSync(app.folder, 0o555);
  try {
    await app.open([]);
    await expect(app.row('link')).toContainText('Broken link');
    await app.drag('a', 'above', 'locked');
    await expect(app.page.getByRole('alert')).toHaveText('The order was not saved. Permission denied.');
    await app.expectRows('locked', 'a', 'link');
    await app.row('locked').dblclick();
    await expect(app.page.getByRole('alert')).toContainText('You do not have permission');
  } finally {
    for (const path of [app.folder, join(app.folder, 'locked')]) fs.chmodSync(path, 0o755);
  }
});

test('the app recovers from a crash of the views thread, and Undo still works', async ({ app }) => {
  await app.open(['a', 'z']);
  await app.drag('z', 'above', 'a');
  await app.expectRows('z', 'a');
  await app.crashThread('views-thread');
  fill(app.folder, ['b']);
  await app.expectRows('z', 'a', 'b');
  await app.press('Control+z');
  await app.expectRows('a', 'b', 'z');
});

test('the window is loaded again after its process is killed', async ({ app }) => {
  await app.open(['a', 'b', 'z']);
  // Playwright's page is unusable after the crash, so read the status bar through the main process.
  const statusText = () =>
    app.electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.executeJavaScript(
        'document.querySelector("[role=status]")?.textContent',
      ),
    );
  await app.killRenderer();
  await expect.poll(statusText).toBe('3 items');
});
