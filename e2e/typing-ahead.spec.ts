// Keys and clicks that come while an earlier action is still under way.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { hasPipes } from '../src/testing/abilities.ts';
import { fill } from '../src/testing/folders.ts';
import { type App, numbered, test } from './app.ts';

const IGNORED = 'Ignored keys typed ahead';

async function openWithClockStopped(app: App, items: Parameters<App['open']>[0]) {
  await app.open(items);
  await app.stopClock();
}

/** Lets the timeout pass, once a job has started. */
async function timeOutJob(app: App) {
  await expect(app.button('Activity')).toBeVisible();
  await app.page.clock.runFor(3000);
}

const closeWindow = (app: App) =>
  app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());

test('a new folder is put after a selection of thousands, with its name field open', async ({ app }) => {
  await openWithClockStopped(app, {
    ...Object.fromEntries(numbered(3000).map((name) => [name, ''])),
    'pages.yaml': 'defaultOrder: NATURAL',
  });
  await app.press('Control+a', 'Control+Shift+n');
  await expect(app.page.getByRole('textbox', { name: 'New name' })).toBeFocused();
  await app.press('Escape');
  await expect(app.row('New folder')).toHaveAttribute('aria-rowindex', '3002');
});

test('keys wait for a job that is held up, and then act on its result', async ({ app }) => {
  await openWithClockStopped(app, { a: '', b: '', 'pages.yaml': 'order: [a, b]' });
  const release = await app.holdOrder();
  await app.press('Home', 'Control+d', 'Delete');
  release();
  await expect(app.status).toContainText('moved to the trash');
  await app.selects('b');
  await app.holds('', 'a', 'b', 'pages.yaml');
  await expect(app.status).not.toContainText(IGNORED);
});

test('a click drops the buffered keys, and the job that has started finishes', async ({ app }) => {
  await openWithClockStopped(app, { a: '', b: '', c: '', 'pages.yaml': 'order: [a, b, c]' });
  const release = await app.holdOrder();
  await app.press('Home', 'Control+Shift+ArrowDown', 'Delete');
  await app.row('c').click();
  await app.selects('c');
  await expect(app.status).toContainText(IGNORED);
  release();
  await app.shows('b', 'a', 'c');
  await app.selects('c');
  await app.holds('', 'a', 'b', 'c', 'pages.yaml');
});

test('a key after a click acts on the clicked item, and going up does not stop either job', async ({ app }) => {
  await openWithClockStopped(app, { a: '', b: '', c: '', 'pages.yaml': 'order: [a, b, c]' });
  const release = await app.holdOrder();
  await app.press('Home', 'Control+Shift+ArrowDown', 'F2', ...'new', 'Enter');
  await app.row('c').click();
  await app.selects('c');
  await app.press('Delete');
  await app.button('Up').click();
  await app.shows('book');
  release();
  await app.holds('', 'a', 'b', 'pages.yaml');
  await expect.poll(() => app.read('pages.yaml')).toMatch(/\bb\b.*\ba\b/s);
});

test('a filter drops the buffered keys, which were meant for all rows', async ({ app }) => {
  await openWithClockStopped(app, { a: '', b: '', c: '', 'pages.yaml': 'order: [a, b, c]' });
  const release = await app.holdOrder();
  await app.press('Home', 'Control+Shift+ArrowDown', 'End', 'Delete', 'Control+f', 'b');
  await expect(app.status).toContainText(IGNORED);
  release();
  await app.shows('b');
  await app.holds('', 'a', 'b', 'c', 'pages.yaml');
});

test('a paste after a dropped cut does not take the older content of the clipboard', async ({ app }) => {
  await openWithClockStopped(app, { a: '', b: '', c: '', 'pages.yaml': 'order: [a, b, c]' });
  await app.press('End', 'Control+c');
  await expect(app.status).toContainText('ready to be copied');
  const release = await app.holdOrder();
  await app.press('Home', 'Control+Shift+ArrowDown', 'Control+x');
  await app.row('b').click();
  await app.press('Control+v');
  await expect(app.alert).toContainText('Nothing was pasted');
  release();
  await app.shows('b', 'a', 'c');
});

test('a name that is typed before its field is there goes into it', async ({ app }) => {
  await openWithClockStopped(app, { 'a.md': '', 'b.md': '', 'pages.yaml': 'order: [a, b]' });
  let release = await app.holdOrder();
  await app.press('Home', 'Control+Shift+ArrowDown', 'F2', ...'chx', 'Backspace', ...'art', 'Enter');
  release();
  await app.shows('b.md', 'chart.md');
  release = await app.holdOrder();
  await app.press('Control+Shift+n', ...'Part 1', 'Enter');
  release();
  await app.shows('b.md', 'chart.md', 'Part 1');
  release = await app.holdOrder();
  await app.press('Control+Shift+Home', 'F2', 'Home', ...'0 ', 'End', 'ArrowLeft', 'Shift+X', 'Enter');
  await app.press('ArrowDown', 'F2', 'Control+a', ...'z.txt', 'Enter');
  release();
  await app.shows('0 Part X1', 'z.txt', 'chart.md');
});

test('what was cut or copied is pasted after its folder is renamed, even before the clipboard has it', async ({
  app,
}) => {
  await openWithClockStopped(app, ['in/a', 'in/b']);
  const release = await app.holdThread('selection-thread');
  await app.press('Enter');
  await app.shows('a', 'b');
  await app.press('Home', 'Control+x');
  await app.button('book').click();
  await app.press('F2', ...'out', 'Enter');
  await expect(app.status).toContainText('1 item renamed');
  await release();
  await app.press('Control+v');
  await app.shows('out', 'a');
  await app.press('Home', 'Enter');
  await app.shows('b');
  await app.press('Home', 'Control+c', 'Backspace', 'F2', ...'away', 'Enter', 'Control+v');
  await app.shows('away', 'a', 'b');
  await app.press('Control+c', 'F2', ...'c', 'Enter', 'Control+v');
  await app.shows('away', 'a', 'c', 'c (2)');
  await app.press('Control+c', 'Control+a', 'F2');
  await app.button('Rename').click();
  await expect(app.status).toContainText('4 items renamed');
  await app.press('Control+v');
  await expect(app.page.getByRole('rowheader').last()).toHaveText('04_c (2) (2)');
});

test('the timeout drops the buffered keys, and later keys act on what is shown', async ({ app }) => {
  app.makeHuge('huge');
  await openWithClockStopped(app, { next: '', 'pages.yaml': 'order: [huge, next]' });
  await app.press('Home', 'Control+d', 'Delete');
  await timeOutJob(app);
  await expect(app.status).toContainText(IGNORED);
  await app.selects('huge');
  await app.settles();
  // The trashing waits for the copy, and still selects the next row.
  await app.press('Delete');
  await expect(app.page.getByText('1 more job')).toBeVisible();
  await timeOutJob(app);
  await app.button('Cancel').click();
  await app.selects('next');
  await app.holds('', 'next', 'pages.yaml');
});

test('a failure drops the buffered keys, navigation keys included', async ({ app }) => {
  test.skip(!hasPipes, 'it needs pipes');
  execFileSync('mkfifo', [join(fill(app.folder, ['piped/']), 'piped/pipe')]);
  await openWithClockStopped(app, { a: '', 'pages.yaml': 'order: [a, piped]' });
  const release = await app.holdOrder();
  await app.press('Home', 'Control+Shift+ArrowDown', 'Home');
  await app.press('Control+d', 'Delete', 'Control+z', 'Enter', 'Backspace', 'Delete');
  release();
  await expect(app.status).toContainText(IGNORED);
  await expect(app.alert).toContainText('“piped” was not copied');
  await app.shows('piped', 'a');
  await app.holds('', 'a', 'pages.yaml', 'piped');
});

test('Backspace leaves a folder whose action does not answer, once the timeout has passed', async ({ app }) => {
  await openWithClockStopped(app, ['a']);
  const release = await app.holdThread('selection-thread');
  await app.press('Home', 'Control+x', 'Control+v', 'F2');
  await app.page.clock.runFor(3000);
  await expect(app.status).toContainText(IGNORED);
  await app.press('Backspace');
  await app.shows('book');
  await release();
});

test('a name that is being typed outlasts the end of a job', async ({ app }) => {
  await openWithClockStopped(app, { a: '', b: '', 'pages.yaml': 'order: [a, b]' });
  const release = await app.holdOrder();
  await app.press('Home', 'Control+d');
  await timeOutJob(app);
  await app.settles();
  await app.press('F2', ...'dra');
  await expect(app.page.getByRole('textbox', { name: 'New name' })).toHaveValue('dra');
  release();
  await expect(app.status).toContainText('1 item copied');
  await app.press(...'ft', 'Enter');
  await app.shows('draft', 'a (2)', 'b');
});

test('going up starts from the folder that earlier keys lead to, and a paste waits for its cut', async ({ app }) => {
  await openWithClockStopped(app, {
    'in/x': '',
    'to/': '',
    old: '',
    meant: '',
    'pages.yaml': 'order: [in, to, old, meant]',
  });
  let release = await app.holdOrder();
  await app.press('End', 'Control+Shift+ArrowUp', 'Home', 'Enter', 'Backspace');
  release();
  await expect(app.button('Back')).toBeEnabled();
  await app.shows('in', 'to', 'meant', 'old');
  await app.selects('in');

  await app.press('End', 'Control+x', 'F3');
  await app.grid.nth(1).getByRole('rowheader', { name: 'to' }).dblclick();
  await expect(app.page.getByText('This folder is empty')).toBeVisible();
  await app.row('meant').click();
  release = await app.holdOrder();
  await app.press('Control+Shift+Home', 'Control+x', 'F6', 'Control+v');
  release();
  await app.holds('to', 'meant');
});

test('a click is not undone by a paste that is slow to start', async ({ app }) => {
  await openWithClockStopped(app, ['in/pasted', 'clicked']);
  const release = await app.holdThread('selection-thread');
  await app.press('Enter');
  await app.shows('pasted');
  await app.press('Home', 'Control+x');
  await app.button('book').click();
  await app.selects('in');
  await app.press('Control+v');
  await app.row('clicked').click();
  await app.press('Delete');
  await release();
  await app.shows('in', 'pasted');
});

test('two panes that send items to each other give up at the timeout', async ({ app }) => {
  await openWithClockStopped(app, { 'in/x': '', a: '', 'pages.yaml': 'order: [in, a]' });
  await app.press('F3');
  await app.grid.nth(1).getByRole('rowheader', { name: 'in' }).dblclick();
  await app.row('x').click();
  await app.row('a').click();
  const release = await app.holdOrder();
  await app.press('Control+Shift+Home', 'Shift+F5', 'F6', 'Shift+F5');
  release();
  await app.shows('a', 'in', 'x');
  await timeOutJob(app);
  await expect(app.status).toContainText(IGNORED);
  await app.press('Backspace');
  await app.shows('a', 'in', 'a', 'in');
  await app.holds('', 'a', 'in', 'pages.yaml');
  await app.holds('in', 'x');
});

test('a rubber band does not redirect a buffered Delete', async ({ app }) => {
  await openWithClockStopped(app, { a: '', b: '', c: '', d: '', e: '', 'pages.yaml': 'order: [a, b, c, d, e]' });
  const release = await app.holdOrder();
  await app.press('Home', 'Control+Shift+ArrowDown', 'Delete');
  const { x, y, width, height } = await app.row('d').boundingBox();
  await app.page.mouse.move(x + width * 0.8, y + height / 2);
  await app.page.mouse.down();
  await app.page.mouse.move(x + width * 0.6, y + height * 1.5);
  await app.page.mouse.up();
  release();
  await expect(app.status).toContainText(IGNORED);
  await app.shows(...'bacde');
  await app.selects('d', 'e');
  await app.holds('', ...'abcde', 'pages.yaml');
});

test('quitting drops the buffered keys, and waits for the job that has started', async ({ app }) => {
  await openWithClockStopped(app, { a: '', b: '', 'pages.yaml': 'order: [a, b]' });
  const release = await app.holdOrder();
  await app.press('Home', 'Control+Shift+ArrowDown', 'Delete', 'Backspace');
  await closeWindow(app);
  await expect(app.status).toContainText(IGNORED);
  const closed = app.electron.waitForEvent('close');
  release();
  await closed;
  await app.holds('', 'a', 'b', 'pages.yaml');
  expect(app.read('pages.yaml')).toMatch(/\bb\b.*\ba\b/s);
});

test('each Backspace goes up a level, and a key from before a question is ignored', async ({ app }) => {
  await openWithClockStopped(app, { a: '', 'p/q/a': '', 'p/q/b': '', 'p/q/pages.yaml': 'order: [a, b]' });
  await app.press('Enter', 'Enter');
  await app.shows('a', 'b');
  const release = await app.holdOrder('p/q');
  await app.press('Home', 'Control+c', 'Control+Shift+ArrowDown', 'ArrowUp', 'Backspace', 'Backspace');
  release();
  await app.shows('p', 'a');
  await app.pressAtOnce('End', 'Control+v', 'Delete');
  await app.button('Skip').click();
  await expect(app.status).toContainText(IGNORED);
  await app.holds('', 'a', 'p');
});

test('a key after the answer is ignored when the job moves to the background', async ({ app }) => {
  fill(app.folder, ['in/', 'huge', 'keep']);
  app.makeHuge('in/huge');
  await openWithClockStopped(app, []);
  await app.press('Enter', 'Home', 'Control+c', 'Backspace', 'End', 'Control+v');
  await expect(app.button('Keep both')).toBeFocused();
  // From within the window, so that the key arrives right after the answer.
  await app.button('Keep both').evaluate((button) => {
    const list = document.querySelector('.list');
    const press = () => list.dispatchEvent(new KeyboardEvent('keydown', { key: 'Delete', bubbles: true }));
    button.closest('dialog').addEventListener('close', () => setTimeout(press));
  });
  await app.press('Enter');
  await expect(app.dialog).toBeHidden();
  await expect(async () => {
    await app.page.clock.runFor(3000);
    expect(await app.status.textContent()).toContain(IGNORED);
  }).toPass();
  await app.button('Cancel').click();
  await app.holds('', 'huge', 'in', 'keep');
});

test('closing the last tab waits for the job, and is called off if that fails', async ({ app }) => {
  await openWithClockStopped(app, { a: '', b: '', 'pages.yaml': 'order: [a, b]' });
  const release = await app.holdOrder();
  await app.press('Home', 'Control+Shift+ArrowDown');
  await expect(app.button('Activity')).toBeVisible();
  await app.press('Control+w');
  await expect(app.status).toContainText('will close');
  fs.writeFileSync(join(app.folder, 'pages.yaml'), 'order: [');
  release();
  await expect(app.alert.first()).toContainText('The order was not saved');
  await expect(app.status).not.toContainText('will close');
  await app.shows('a', 'b', 'pages.yaml');
});
