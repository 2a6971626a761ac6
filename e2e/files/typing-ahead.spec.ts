// Keys and clicks that arrive while an earlier action is still running. The pane buffers such keys.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { hasPipes } from '../../src/testing/abilities.ts';
import { fill } from '../../src/testing/folders.ts';
import { type App, numberedNames, test } from '../app.ts';

const KEYS_IGNORED = 'Keys that you pressed while OrderDir was busy were ignored';

async function openWithClockStopped(app: App, items: Parameters<App['open']>[0]) {
  await app.open(items);
  await app.stopClock();
}

/** Waits until a job has started, and advances the clock so that the pane stops waiting for the job. */
async function timeOutJob(app: App) {
  await expect(app.button('Activity')).toBeVisible();
  await app.page.clock.runFor(3000);
}

test('a new folder is inserted after thousands of selected rows, and its name field opens', async ({ app }) => {
  await openWithClockStopped(app, {
    ...Object.fromEntries(numberedNames(3000).map((name) => [name, ''])),
    'pages.yaml': 'defaultOrder: NATURAL',
  });
  await app.press('Control+a', 'Control+Shift+n');
  await expect(app.page.getByRole('textbox', { name: 'New name' })).toBeFocused();
  await app.press('Escape');
  await expect(app.row('New folder')).toHaveAttribute('aria-rowindex', '3002');
});

test('keys wait for a slow job, and then act on its result', async ({ app }) => {
  await openWithClockStopped(app, { a: '', b: '', 'pages.yaml': 'order: [a, b]' });
  const release = await app.lockOrder();
  await app.press('Home', 'Control+d', 'Delete');
  release();
  await expect(app.status).toContainText('Moved 1 item to the trash');
  await app.expectSelected('b');
  await app.expectOnDisk('', 'a', 'b', 'pages.yaml');
  await expect(app.status).not.toContainText(KEYS_IGNORED);
});

test('a click drops the buffered keys, and the job that has started finishes', async ({ app }) => {
  await openWithClockStopped(app, { a: '', b: '', c: '', 'pages.yaml': 'order: [a, b, c]' });
  const release = await app.lockOrder();
  await app.press('Home', 'Control+Shift+ArrowDown', 'Delete');
  await app.row('c').click();
  await app.expectSelected('c');
  await expect(app.status).toContainText(KEYS_IGNORED);
  release();
  await app.expectRows('b', 'a', 'c');
  await app.expectSelected('c');
  await app.expectOnDisk('', 'a', 'b', 'c', 'pages.yaml');
});

test('a key after a click acts on the clicked item, and going up does not stop either job', async ({ app }) => {
  await openWithClockStopped(app, { a: '', b: '', c: '', 'pages.yaml': 'order: [a, b, c]' });
  const release = await app.lockOrder();
  await app.press('Home', 'Control+Shift+ArrowDown', 'F2', ...'new', 'Enter');
  await app.row('c').click();
  await app.expectSelected('c');
  await app.press('Delete');
  await app.button('Up').click();
  await app.expectRows('book');
  release();
  await app.expectOnDisk('', 'a', 'b', 'pages.yaml');
  await expect.poll(() => app.read('pages.yaml')).toMatch(/\bb\b.*\ba\b/s);
});

test('a filter drops the buffered keys, which were meant for all rows', async ({ app }) => {
  await openWithClockStopped(app, { a: '', b: '', c: '', 'pages.yaml': 'order: [a, b, c]' });
  const release = await app.lockOrder();
  await app.press('Home', 'Control+Shift+ArrowDown', 'End', 'Delete', 'Control+f', 'b');
  await expect(app.status).toContainText(KEYS_IGNORED);
  release();
  await app.expectRows('b');
  await app.expectOnDisk('', 'a', 'b', 'c', 'pages.yaml');
});

test('a paste after a dropped cut does not take the older content of the clipboard', async ({ app }) => {
  await openWithClockStopped(app, { a: '', b: '', c: '', 'pages.yaml': 'order: [a, b, c]' });
  await app.press('End', 'Control+c');
  await expect(app.status).toContainText('ready to copy');
  const release = await app.lockOrder();
  await app.press('Home', 'Control+Shift+ArrowDown', 'Control+x');
  await app.row('b').click();
  await app.press('Control+v');
  await expect(app.alert).toContainText('Nothing was pasted');
  release();
  await app.expectRows('b', 'a', 'c');
});

test('a name that is typed before the name field appears is put into the field', async ({ app }) => {
  await openWithClockStopped(app, { 'a.md': '', 'b.md': '', 'pages.yaml': 'order: [a, b]' });

  await test.step('a rename, with Backspace', async () => {
    const release = await app.lockOrder();
    await app.press('Home', 'Control+Shift+ArrowDown', 'F2', ...'chx', 'Backspace', ...'art', 'Enter');
    release();
    await app.expectRows('b.md', 'chart.md');
  });

  await test.step('the name of a new folder', async () => {
    const release = await app.lockOrder();
    await app.press('Control+Shift+n', ...'Part 1', 'Enter');
    release();
    await app.expectRows('b.md', 'chart.md', 'Part 1');
  });

  await test.step('two renames, with cursor keys and Select all', async () => {
    const release = await app.lockOrder();
    await app.press('Control+Shift+Home', 'F2', 'Home', ...'0 ', 'End', 'ArrowLeft', 'Shift+X', 'Enter');
    await app.press('ArrowDown', 'F2', 'Control+a', ...'z.txt', 'Enter');
    release();
    await app.expectRows('0 Part X1', 'z.txt', 'chart.md');
  });
});

test('cut or copied items can be pasted after they or their folder are renamed', async ({ app }) => {
  await openWithClockStopped(app, ['in/a', 'in/b']);
  const release = await app.blockThread('selection-thread');

  await test.step('rename the folder before the cut reaches the clipboard', async () => {
    await app.press('Enter');
    await app.expectRows('a', 'b');
    await app.press('Home', 'Control+x');
    await app.button('book').click();
    await app.press('F2', ...'out', 'Enter');
    await expect(app.status).toContainText('Renamed 1 item');
    await release();
    await app.press('Control+v');
    await app.expectRows('out', 'a');
  });

  await test.step('rename the folder after a copy', async () => {
    await app.press('Home', 'Enter');
    await app.expectRows('b');
    await app.press('Home', 'Control+c', 'Backspace', 'F2', ...'away', 'Enter', 'Control+v');
    await app.expectRows('away', 'a', 'b');
  });

  await test.step('rename the copied item', async () => {
    await app.press('Control+c', 'F2', ...'c', 'Enter', 'Control+v');
    await app.expectRows('away', 'a', 'c', 'c (2)');
  });

  await test.step('number the folder that contains the copied item', async () => {
    await app.press('Control+c', 'Control+a', 'F2');
    await app.button('Rename').click();
    await expect(app.status).toContainText('Renamed 4 items');
    await app.press('Control+v');
    await expect(app.page.getByRole('rowheader').last()).toHaveText('04_c (2) (2)');
  });
});

test('the timeout drops the buffered keys, and later keys act on what is shown', async ({ app }) => {
  app.makeHuge('huge');
  await openWithClockStopped(app, { next: '', 'pages.yaml': 'order: [huge, next]' });
  await app.press('Home', 'Control+d', 'Delete');
  await timeOutJob(app);
  await expect(app.status).toContainText(KEYS_IGNORED);
  await app.expectSelected('huge');
  await app.waitUntilIdle();
  // The move to the trash has to wait for the copy. When it finally runs, it must still select the next row.
  await app.press('Delete');
  await expect(app.page.getByText('1 more action')).toBeVisible();
  await timeOutJob(app);
  await app.button('Cancel').click();
  await app.expectSelected('next');
  await app.expectOnDisk('', 'next', 'pages.yaml');
});

test('a failure drops the buffered keys, navigation keys included', async ({ app }) => {
  test.skip(!hasPipes, 'the test needs named pipes');
  execFileSync('mkfifo', [join(fill(app.folder, ['piped/']), 'piped/pipe')]);
  await openWithClockStopped(app, { a: '', 'pages.yaml': 'order: [a, piped]' });
  const release = await app.lockOrder();
  await app.press('Home', 'Control+Shift+ArrowDown', 'Home');
  await app.press('Control+d', 'Delete', 'Control+z', 'Enter', 'Backspace', 'Delete');
  release();
  await expect(app.status).toContainText(KEYS_IGNORED);
  await expect(app.alert).toContainText('Cannot copy “piped”');
  await app.expectRows('piped', 'a');
  await app.expectOnDisk('', 'a', 'pages.yaml', 'piped');
});

test('Backspace works again after a blocked action has timed out', async ({ app }) => {
  await openWithClockStopped(app, ['a']);
  const release = await app.blockThread('selection-thread');
  await app.press('Home', 'Control+x', 'Control+v', 'F2');
  await app.page.clock.runFor(3000);
  await expect(app.status).toContainText(KEYS_IGNORED);
  await app.press('Backspace');
  await app.expectRows('book');
  await release();
});

test('the name field keeps its text when a job finishes', async ({ app }) => {
  await openWithClockStopped(app, { a: '', b: '', 'pages.yaml': 'order: [a, b]' });
  const release = await app.lockOrder();
  await app.press('Home', 'Control+d');
  await timeOutJob(app);
  await app.waitUntilIdle();
  await app.press('F2', ...'dra');
  await expect(app.page.getByRole('textbox', { name: 'New name' })).toHaveValue('dra');
  release();
  await expect(app.status).toContainText('Copied 1 item');
  await app.press(...'ft', 'Enter');
  await app.expectRows('draft', 'a (2)', 'b');
});

test('Backspace goes up from the folder that earlier buffered keys opened', async ({ app }) => {
  await openWithClockStopped(app, {
    'in/x': '',
    'to/': '',
    old: '',
    meant: '',
    'pages.yaml': 'order: [in, to, old, meant]',
  });
  const release = await app.lockOrder();
  await app.press('End', 'Control+Shift+ArrowUp', 'Home', 'Enter', 'Backspace');
  release();
  await expect(app.button('Back')).toBeEnabled();
  await app.expectRows('in', 'to', 'meant', 'old');
  await app.expectSelected('in');
});

test('a paste in the other pane waits for a buffered cut', async ({ app }) => {
  await openWithClockStopped(app, { 'to/': '', old: '', meant: '', 'pages.yaml': 'order: [to, meant, old]' });
  await app.press('End', 'Control+x', 'F3');
  await app.grid.nth(1).getByRole('rowheader', { name: 'to' }).dblclick();
  await expect(app.page.getByText('This folder is empty')).toBeVisible();
  await app.row('meant').click();
  const release = await app.lockOrder();
  await app.press('Control+Shift+Home', 'Control+x', 'F6', 'Control+v');
  release();
  await app.expectOnDisk('to', 'meant');
});

test('a paste that starts late does not change the selection from a later click', async ({ app }) => {
  await openWithClockStopped(app, ['in/pasted', 'clicked']);
  const release = await app.blockThread('selection-thread');
  await app.press('Enter');
  await app.expectRows('pasted');
  await app.press('Home', 'Control+x');
  await app.button('book').click();
  await app.expectSelected('in');
  await app.press('Control+v');
  await app.row('clicked').click();
  await app.press('Delete');
  await release();
  await app.expectRows('in', 'pasted');
});

test('two panes that wait for each other stop waiting at the timeout', async ({ app }) => {
  await openWithClockStopped(app, { 'in/x': '', a: '', 'pages.yaml': 'order: [in, a]' });
  await app.press('F3');
  await app.grid.nth(1).getByRole('rowheader', { name: 'in' }).dblclick();
  await app.row('x').click();
  await app.row('a').click();
  const release = await app.lockOrder();
  await app.press('Control+Shift+Home', 'Shift+F5', 'F6', 'Shift+F5');
  release();
  await app.expectRows('a', 'in', 'x');
  await timeOutJob(app);
  await expect(app.status).toContainText(KEYS_IGNORED);
  await app.press('Backspace');
  await app.expectRows('a', 'in', 'a', 'in');
  await app.expectOnDisk('', 'a', 'in', 'pages.yaml');
  await app.expectOnDisk('in', 'x');
});

test('a buffered Delete does not act on rows that are then selected by dragging', async ({ app }) => {
  await openWithClockStopped(app, { a: '', b: '', c: '', d: '', e: '', 'pages.yaml': 'order: [a, b, c, d, e]' });
  const release = await app.lockOrder();
  await app.press('Home', 'Control+Shift+ArrowDown', 'Delete');
  const { x, y, width, height } = await app.row('d').boundingBox();
  await app.page.mouse.move(x + width * 0.8, y + height / 2);
  await app.page.mouse.down();
  await app.page.mouse.move(x + width * 0.6, y + height * 1.5);
  await app.page.mouse.up();
  release();
  await expect(app.status).toContainText(KEYS_IGNORED);
  await app.expectRows(...'bacde');
  await app.expectSelected('d', 'e');
  await app.expectOnDisk('', ...'abcde', 'pages.yaml');
});

test('quitting drops the buffered keys, and waits for the job that has started', async ({ app }) => {
  await openWithClockStopped(app, { a: '', b: '', 'pages.yaml': 'order: [a, b]' });
  const release = await app.lockOrder();
  await app.press('Home', 'Control+Shift+ArrowDown', 'Delete', 'Backspace');
  await app.closeWindow();
  await expect(app.status).toContainText(KEYS_IGNORED);
  const closed = app.electron.waitForEvent('close');
  release();
  await closed;
  await app.expectOnDisk('', 'a', 'b', 'pages.yaml');
  expect(app.read('pages.yaml')).toMatch(/\bb\b.*\ba\b/s);
});

test('each buffered Backspace goes up one level', async ({ app }) => {
  await openWithClockStopped(app, { a: '', 'p/q/a': '', 'p/q/b': '', 'p/q/pages.yaml': 'order: [a, b]' });
  await app.press('Enter', 'Enter');
  await app.expectRows('a', 'b');
  const release = await app.lockOrder('p/q');
  await app.press('Home', 'Control+c', 'Control+Shift+ArrowDown', 'ArrowUp', 'Backspace', 'Backspace');
  release();
  await app.expectRows('p', 'a');
});

test('a key that was typed before a dialog opened is ignored', async ({ app }) => {
  await openWithClockStopped(app, ['a', 'p/a']);
  await app.press('Enter');
  await app.expectRows('a');
  await app.press('Home', 'Control+c', 'Backspace');
  await app.expectRows('p', 'a');
  await app.pressAtOnce('End', 'Control+v', 'Delete');
  await app.button('Skip').click();
  await expect(app.status).toContainText(KEYS_IGNORED);
  await app.expectOnDisk('', 'a', 'p');
});

test('a key that is typed after a dialog is ignored when the job moves to the background', async ({ app }) => {
  fill(app.folder, ['in/', 'huge', 'keep']);
  app.makeHuge('in/huge');
  await openWithClockStopped(app, []);
  await app.press('Enter', 'Home', 'Control+c', 'Backspace', 'End', 'Control+v');
  await expect(app.button('Keep both')).toBeFocused();
  // Send Delete from inside the page, so that it arrives right after the dialog closes.
  await app.button('Keep both').evaluate((button) => {
    const list = document.querySelector('.list');
    const press = () => list.dispatchEvent(new KeyboardEvent('keydown', { key: 'Delete', bubbles: true }));
    button.closest('dialog').addEventListener('close', () => setTimeout(press));
  });
  await app.press('Enter');
  await expect(app.dialog).toBeHidden();
  await expect(async () => {
    await app.page.clock.runFor(3000);
    expect(await app.status.textContent()).toContain(KEYS_IGNORED);
  }).toPass();
  await app.button('Cancel').click();
  await app.expectOnDisk('', 'huge', 'in', 'keep');
});

test('closing the last tab waits for the job, and the window stays open if the job fails', async ({ app }) => {
  await openWithClockStopped(app, { a: '', b: '', 'pages.yaml': 'order: [a, b]' });
  const release = await app.lockOrder();
  await app.press('Home', 'Control+Shift+ArrowDown');
  await expect(app.button('Activity')).toBeVisible();
  await app.press('Control+w');
  await expect(app.status).toContainText('will close');
  fs.writeFileSync(join(app.folder, 'pages.yaml'), 'order: [');
  release();
  await expect(app.alert.first()).toContainText('The order was not saved');
  await expect(app.status).not.toContainText('will close');
  await app.expectRows('a', 'b', 'pages.yaml');
});
