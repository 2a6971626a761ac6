// Errors from every process and thread are written to the log file.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { fill } from '../../src/testing/folders.ts';
import { type App, isWindows, numberedNames, test } from '../app.ts';

const THROW = 'setTimeout(function brokenCode() { throw new TypeError("test failure"); })';
const REJECT = 'setTimeout(async function brokenCode() { throw new TypeError("test failure"); })';

const expectLoggedWithStack = (app: App, action: string) =>
  expect.poll(() => app.log).toMatch(new RegExp(`${action}\\nTypeError: test failure\\n +at .*brokenCode`));

test('a crashed thread leaves its error and stack in the log', async ({ app }) => {
  await app.open(['a']);
  await app.runInThread('views-thread', THROW);
  await expectLoggedWithStack(app, 'The views thread crashed');
});

test('a job whose thread crashes shows the error as its cause', async ({ app }) => {
  await app.open(['a', 'sub/a']);
  await app.waitForJobThread();
  await app.dragOnto('a', app.row('sub'));
  // The job keeps its thread while it waits for the answer.
  await expect(app.button('Keep both')).toBeVisible();
  await app.runInThread('job-thread', THROW);
  await expect(app.alert).toContainText('The action stopped because of an internal error. test failure');
  await expectLoggedWithStack(app, 'The job thread crashed');
});

test('an unhandled rejection ends its thread, and is logged', async ({ app }) => {
  await app.open(['a']);
  await app.runInThread('views-thread', REJECT);
  await expectLoggedWithStack(app, 'The views thread crashed');
});

test('an unhandled rejection in the main process is logged', async ({ app }) => {
  await app.open(['a']);
  await app.electron.evaluate(`void ${REJECT}`);
  await expectLoggedWithStack(app, 'Unhandled rejection in the main process');
});

test('an uncaught error in the window is logged', async ({ app }) => {
  await app.open(['a']);
  await app.page.evaluate(THROW);
  await expectLoggedWithStack(app, 'Uncaught error in the window');
});

test('an unhandled rejection in the window is logged', async ({ app }) => {
  await app.open(['a']);
  await app.page.evaluate(REJECT);
  await expectLoggedWithStack(app, 'Unhandled rejection in the window');
});

test('an uncaught error in the picture worker is logged', async ({ app }) => {
  await app.open(['a.png']);
  const starting = app.page.waitForEvent('worker');
  await app.press('Control+2');
  const worker = await starting;
  await expect.poll(() => worker.evaluate('self.onmessage !== null')).toBe(true);
  await worker.evaluate(THROW);
  await expectLoggedWithStack(app, 'Uncaught error in the picture worker');
});

test('a window process that is killed is logged', async ({ app }) => {
  await app.open(['a']);
  await app.killRenderer();
  expect(app.log).toContain('The window’s process ended');
});

test('broken links and damaged pictures do not fill the log', async ({ app }) => {
  const damaged = numberedNames(20).map((name, index) => [`${name}.png`, 'x'.repeat(index + 1)]);
  fill(app.folder, ['sub/']);
  if (!isWindows) fs.symlinkSync('loop', join(app.folder, 'loop'));
  await app.open(Object.fromEntries(damaged));
  await app.press('Control+l');
  await app.page.getByRole('textbox', { name: 'Path' }).fill(join(app.folder, 'no/such'));
  await app.press('Escape');
  await app.menu('sortPhotos');
  await expect.poll(() => app.log).toContain('Reading a picture’s size');
  await app.waitUntilIdle();
  const actions = Array.from(app.log.matchAll(/^\[.*\] (.*)$/gm), ([, action]) => action);
  expect(actions).toEqual([...new Set(actions)]);
  expect(actions.filter((action) => !action.includes('picture'))).toEqual([]);
});

test('Show log opens the log, also before the first error', async ({ app }) => {
  app.installScript('xdg-open', 'cp "$1" "$HOME/book/opened"');
  await app.open(['a']);
  expect(app.log).toBe('');
  await app.menu('showLog');
  await expect(() => expect(app.read('opened')).toContain('OrderDir lists its errors')).toPass();
});

test('the app keeps working when the log cannot be written', async ({ app }) => {
  fill(app.dataFolder, ['orderdir.log/']);
  await app.open(['a']);
  await app.crashThread('views-thread');
  fs.writeFileSync(join(app.folder, 'b'), '');
  await app.expectRows('a', 'b');
  await expect(app.alert).toBeHidden();
});
