// Keys and clicks that come while an earlier action is still under way.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { hasPipes } from '../src/testing/abilities.ts';
import { fill } from '../src/testing/folders.ts';
import { numbered, test } from './app.ts';

const IGNORED = 'Ignored keys typed ahead';

test('an action keeps its items and its target, whatever is clicked or opened before its turn', async ({ app }) => {
  await app.open({
    ...Object.fromEntries(numbered(3000).map((name) => [name, ''])),
    'pages.yaml': 'defaultOrder: NATURAL',
  });
  await app.press('Control+a', 'Control+Shift+n');
  await expect(app.page.getByRole('textbox', { name: 'New name' })).toBeFocused();
  await app.press('Escape');
  await expect(app.row('New folder')).toHaveAttribute('aria-rowindex', '3002');

  await app.press('Home', 'Control+c');
  await expect(app.status).toContainText('ready to be copied');
  const release = await app.holdOrder();
  await app.press('Control+Shift+ArrowDown', 'Control+v', 'Delete');
  await app.row('row005').click();
  await app.press('Alt+ArrowUp');
  await app.shows('book');
  release();
  await expect.poll(() => app.read('pages.yaml')).toContain('row001\n  - row000\n  - row000 (2)\n');
  await expect.poll(() => fs.existsSync(join(app.folder, 'row000 (2)'))).toBe(false);
  expect(['row000', 'row005'].map(app.read)).toEqual(['', '']);
});

test('a name that is typed before its field is there goes into it', async ({ app }) => {
  await app.open({ 'a.md': '', 'b.md': '', 'pages.yaml': 'order: [a, b]' });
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
  release = await app.holdOrder();
  await app.press('Control+Shift+ArrowUp', 'F2', ...'new', 'Enter');
  await app.row('chart.md').click();
  await app.press('Delete');
  release();
  await app.shows('new.txt', '0 Part X1');
});

test('what was cut or copied is pasted after its folder is renamed, even before the clipboard has it', async ({
  app,
}) => {
  await app.open(['in/a', 'in/b']);
  const release = await app.holdThread('selection-thread');
  await app.press('Enter');
  await app.shows('a', 'b');
  await app.press('Home', 'Control+x', 'Backspace', 'F2', ...'out', 'Enter');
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

test('keys wait for a job that is held up, and are ignored if it is lengthy or fails', async ({ app }) => {
  test.skip(!hasPipes, 'it needs pipes');
  app.makeHuge('huge');
  execFileSync('mkfifo', [join(fill(app.folder, ['piped/']), 'piped/pipe')]);
  await app.open({ a: '', 'pages.yaml': 'order: [a, huge, piped]' });
  const release = await app.holdOrder();
  await app.press('Home', 'Control+d', 'Delete');
  await expect(app.button('Cancel')).toBeVisible();
  release();
  await expect(app.status).toContainText('moved to the trash');
  await app.selects('huge');

  await app.pressAtOnce('Control+d', 'Delete');
  await expect(app.status).toContainText(IGNORED);
  // Now the user can see that the original is selected. Its trashing waits for the copy, and still selects the next row.
  await app.press('Delete');
  await expect(app.page.getByText('1 more job')).toBeVisible();
  await app.settles();
  await app.button('Cancel').click();
  await app.selects('piped');
  await app.settles();

  await app.pressAtOnce('Control+d', 'Delete', 'Control+z', 'Enter', 'Backspace', 'Delete');
  await expect(app.status).toContainText(IGNORED);
  await expect(app.alert).toContainText('“piped” was not copied');
  await app.shows('a', 'piped');
  await app.holds('', 'a', 'pages.yaml', 'piped');
});

test('a name that is being typed outlasts the end of a job', async ({ app }) => {
  await app.open({ a: '', b: '', 'pages.yaml': 'order: [a, b]' });
  const release = await app.holdOrder();
  await app.press('Home', 'Control+d');
  await expect(app.button('Cancel')).toBeVisible();
  await app.settles();
  await app.press('F2', ...'dra');
  await expect(app.page.getByRole('textbox', { name: 'New name' })).toHaveValue('dra');
  release();
  await expect(app.status).toContainText('1 item copied');
  await app.press(...'ft', 'Enter');
  await app.shows('draft', 'a (2)', 'b');
});

test('going up starts from the folder that earlier keys lead to, and a paste waits for its cut', async ({ app }) => {
  await app.open({ 'in/x': '', 'to/': '', old: '', meant: '', 'pages.yaml': 'order: [in, to, old, meant]' });
  let release = await app.holdOrder();
  await app.press('End', 'Control+Shift+ArrowUp', 'Home', 'Enter', 'Backspace');
  // Longer than navigating waits for an action that has started.
  await app.page.waitForTimeout(300);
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
  await app.open(['in/pasted', 'clicked']);
  const release = await app.holdThread('selection-thread');
  await app.press('Enter');
  await app.shows('pasted');
  await app.press('Home', 'Control+x', 'Backspace');
  await app.selects('in');
  await app.press('Control+v');
  await app.row('clicked').click();
  await app.press('Delete');
  await release();
  await app.shows('in', 'pasted');
});

test('two panes that send items to each other do not wait for good', async ({ app }) => {
  await app.open({ 'in/x': '', a: '', 'pages.yaml': 'order: [in, a]' });
  await app.press('F3');
  await app.grid.nth(1).getByRole('rowheader', { name: 'in' }).dblclick();
  await app.row('x').click();
  await app.row('a').click();
  const release = await app.holdOrder();
  await app.press('Control+Shift+Home', 'Shift+F5', 'F6', 'Shift+F5');
  release();
  await app.holds('', 'a', 'in', 'pages.yaml', 'x');
  await app.holds('in', 'a', 'x');
});

test('neither a rubber band nor a click before going up redirects a waiting Delete, and quitting waits for it', async ({
  app,
}) => {
  await app.open({ a: '', b: '', c: '', d: '', e: '', 'pages.yaml': 'order: [a, b, c, d, e]' });
  let release = await app.holdOrder();
  await app.press('Home', 'Control+Shift+ArrowDown', 'Delete');
  const { x, y, width, height } = await app.row('d').boundingBox();
  await app.page.mouse.move(x + width * 0.8, y + height / 2);
  await app.page.mouse.down();
  await app.page.mouse.move(x + width * 0.6, y + height * 1.5);
  await app.page.mouse.up();
  release();
  await app.shows(...'bcde');
  await app.settles();

  release = await app.holdOrder();
  await app.press('Home', 'Control+Shift+ArrowDown', 'Delete', 'Backspace');
  await app.page.mouse.click(x + 90, y + height / 2);
  await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  const closed = app.electron.waitForEvent('close');
  release();
  await closed;
  await app.holds('', ...'cde', 'pages.yaml');
});

test('each Backspace goes up a level, and a key from before a question is ignored', async ({ app }) => {
  await app.open({ a: '', 'p/q/a': '', 'p/q/b': '', 'p/q/pages.yaml': 'order: [a, b]' });
  await app.press('Enter', 'Enter');
  await app.shows('a', 'b');
  const release = await app.holdOrder('p/q');
  await app.press('Home', 'Control+c', 'Control+Shift+ArrowDown', 'ArrowUp', 'Backspace', 'Backspace');
  await app.page.waitForTimeout(300);
  release();
  await app.shows('p', 'a');
  await app.pressAtOnce('End', 'Control+v', 'Delete');
  await app.button('Skip').click();
  await expect(app.status).toContainText(IGNORED);
  await app.holds('', 'a', 'p');
});

test('so is a key after the answer, if the job then turns out to be lengthy', async ({ app }) => {
  fill(app.folder, ['in/', 'huge', 'keep']);
  app.makeHuge('in/huge');
  await app.open([]);
  await app.press('Enter', 'Home', 'Control+c', 'Backspace', 'End', 'Control+v');
  await expect(app.button('Keep both')).toBeFocused();
  // From within the window, so that no stall can put the key after the job's first second.
  await app.button('Keep both').evaluate((button) => {
    const list = document.querySelector('.list');
    const press = () => list.dispatchEvent(new KeyboardEvent('keydown', { key: 'Delete', bubbles: true }));
    button.closest('dialog').addEventListener('close', () => setTimeout(press));
  });
  await app.press('Enter');
  await expect(app.status).toContainText(IGNORED);
  await app.button('Cancel').click();
  await app.holds('', 'huge', 'in', 'keep');
});

test('closing the last tab waits for the inputs, and is called off if one of their jobs fails', async ({ app }) => {
  test.skip(!hasPipes, 'it needs pipes');
  execFileSync('mkfifo', [join(fill(app.folder, ['piped/']), 'piped/pipe')]);
  await app.open({ x: '', 'pages.yaml': 'order: [piped, x]' });
  const release = await app.holdOrder();
  await app.press('Home', 'Control+Shift+ArrowDown', 'Control+d');
  await expect(app.button('Cancel')).toBeVisible();
  await app.press('Control+w');
  await expect(app.status).toContainText('will close');
  release();
  await expect(app.alert).toContainText('“piped” was not copied');
  await expect(app.status).not.toContainText('will close');
  await app.shows('x', 'piped');
});
