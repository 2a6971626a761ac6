// Kills the real app in the middle of real jobs. The next start must keep the items that the job had finished, and
// leave no partial file. Resume must then finish the job in the right order, and Undo must restore the first state.

import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { readJournals } from '../../src/jobs/journal/journal.ts';
import { orderDir } from '../../src/library/index.ts';
import { fill, removeFolder } from '../../src/testing/folders.ts';
import { contentsOf, trashedFrom } from '../../src/testing/jobs.ts';
import { type App, numberedNames, test } from '../app.ts';

const KILLS = Number(process.env.KILLS ?? 200);
const NAMES = numberedNames(400).map((name) => `${name}.txt`);
const ORDER = [...NAMES.slice(200), 'inner', 'large', ...NAMES.slice(0, 200)];
/** The order of the target folder after a paste. NAMES[100] replaces an item there, and takes that item's position. */
const ORDER_AFTER_PASTE = [NAMES[100], 'bystander', ...ORDER.filter((name) => name !== NAMES[100])];
const TEMPORARY_PATH = /(^|\/)(\.orderdir-|\.pages|Renaming )/;

/** How the alert after a restart describes each result of the recovery. */
const RECOVERY_TEXTS = {
  'rolled back': 'The items have their old names again',
  'nothing changed': 'Nothing was changed',
  'partly done': 'The items that were finished have been kept',
  'all done': 'All items were already finished',
};

const namesIn = async (folder: string) => (await orderDir(folder)).entries.map(({ name }) => name);
const activityOf = (app: App) => app.page.getByRole('complementary', { name: 'Activity' });

/** Clicks the first button with this name in Activity, and waits for the job that it starts. */
async function clickInActivity(app: App, name: string) {
  const countEndedJobs = () => readJournals(join(app.dataFolder, 'journal')).ended.length;
  const countBefore = countEndedJobs();
  if (!(await activityOf(app).isVisible())) await app.menu('activity');
  await activityOf(app).getByRole('button', { name, exact: true }).first().click();
  const isFinished = async () => {
    if (await app.button('Replace').isVisible()) await app.button('Replace').click();
    return countEndedJobs() > countBefore && !(await app.button('Cancel').isVisible());
  };
  await expect.poll(isFinished, { timeout: 60_000 }).toBe(true);
}

/**
 * Cuts or copies with `key`, and pastes in `folder`. Returns a function that answers the conflict, which starts the
 * work.
 */
async function preparePaste(app: App, key: string, folder: string) {
  await app.press(key, 'Control+l');
  await app.page.getByRole('textbox', { name: 'Path' }).fill(folder);
  await app.press('Enter');
  await expect(app.page).toHaveTitle(/^target/);
  await app.press('Control+v');
  await expect(app.button('Replace')).toBeVisible();
  return () => app.button('Replace').click();
}

/** Each function prepares a job on the selected items, and returns a function that starts the job. */
const JOBS = {
  copy: (app, [sameDevice]) => preparePaste(app, 'Control+c', sameDevice),
  move: (app, [sameDevice]) => preparePaste(app, 'Control+x', sameDevice),
  'move to another device': (app, [, otherDevice]) => preparePaste(app, 'Control+x', otherDevice),
  trash: (app) => () => app.press('Delete'),
  async number(app) {
    await app.menu('numberFiles');
    await expect(app.button('Rename')).toBeEnabled();
    return () => app.press('Enter');
  },
};

test(`${KILLS} kills lose no item and leave no partial file`, async ({ app }) => {
  const targets = [join(app.home, 'target'), join(fs.mkdtempSync('/dev/shm/orderdir-test-'), 'target')];
  const pagesTextOf = (names) => `order:\n${names.map((name) => `  - ${name.replace('.txt', '')} # note\n`).join('')}`;
  const files = (names, text) => Object.fromEntries(names.map((name) => [name, `${text} ${name}`.repeat(50)]));
  for (const target of targets)
    fill(target, { ...files([NAMES[100], 'bystander'], 'old'), 'pages.yaml': pagesTextOf([NAMES[100], 'bystander']) });
  await app.open({
    ...files(NAMES, 'new'),
    ...files(
      NAMES.slice(0, 100).map((name) => `inner/${name}`),
      'inner',
    ),
    large: 'x'.repeat(20e6),
    'pages.yaml': pagesTextOf(ORDER),
  });
  const folders = [app.folder, ...targets];
  const snapshot = () => folders.map((folder) => contentsOf(folder, { folders: true }));
  const initial = snapshot();
  const resultCounts = {};

  for (let kill = 0; kill < KILLS; kill++) {
    const [kind, prepare] = Object.entries(JOBS)[kill % Object.keys(JOBS).length];
    const preparedAt = Date.now();
    await app.press('Control+a');
    const startJob = await prepare(app, targets);
    const pid = await app.electron.evaluate(() => process.pid);
    const closed = app.electron.waitForEvent('close');
    // Kill the app after 1 to 400 changes on the disk. Every kind of job makes at least 400 changes.
    let changesLeft = 1 + ((kill * 151) % 400);
    const watchers = folders.map((folder) =>
      fs.watch(folder, () => {
        changesLeft--;
        if (changesLeft === 0) process.kill(pid, 'SIGKILL');
      }),
    );
    // The click or key press fails if the app is killed before it confirms that input.
    await Promise.allSettled([startJob()]);
    await closed;
    for (const watcher of watchers) watcher.close();

    const { ended, interrupted } = readJournals(join(app.dataFolder, 'journal'));
    const hadEnded = ended.some(({ startedAt }) => startedAt >= preparedAt);
    const atKill = snapshot();
    const targetIndex = kind === 'move to another device' ? 1 : 0;
    await app.launch(app.folder);
    let result = hadEnded ? 'had ended' : 'had not begun';
    let undoCount = hadEnded ? 1 : 0;
    if (interrupted.length > 0) {
      await expect(app.alert).toContainText('Interrupted:', { timeout: 60_000 });
      const alertText = await app.alert.innerText();
      result = Object.keys(RECOVERY_TEXTS).find((key) => alertText.includes(RECOVERY_TEXTS[key]));
      expect(result, alertText).toBeDefined();
      undoCount = result === 'partly done' || result === 'all done' ? 1 : 0;
      expect(result === 'rolled back', 'only a numbering is rolled back').toBe(kind === 'number');
      const now = snapshot();
      expect(now.flatMap(Object.keys).filter((path) => TEMPORARY_PATH.test(path))).toEqual([]);
      const finished = Object.entries(atKill[1 + targetIndex]).filter(
        ([path]) => !TEMPORARY_PATH.test(path) && path !== 'pages.yaml',
      );
      expect(now[1 + targetIndex], 'finished work stays').toMatchObject(Object.fromEntries(finished));
    }
    if (result === 'partly done' && kill % 2 === 0) {
      result += ', and resumed';
      undoCount++;
      await clickInActivity(app, 'Resume');
      if (kind === 'trash') await app.expectOnDisk('', 'pages.yaml');
      else expect(await namesIn(targets[targetIndex])).toEqual(ORDER_AFTER_PASTE);
    }
    for (; undoCount > 0; undoCount--) await clickInActivity(app, 'Undo');
    expect(snapshot(), `kill ${kill}, in a ${kind}`).toEqual(initial);
    await expect(app.status).toContainText('402 items');
    await app.row(NAMES[200]).click();
    resultCounts[`${kind}, ${result}`] = (resultCounts[`${kind}, ${result}`] ?? 0) + 1;
  }
  console.log(resultCounts);
  const otherDevice = join(targets[1], '..');
  for (const path of [otherDevice, ...trashedFrom(otherDevice).flatMap(Object.values)]) removeFolder(path);
});
