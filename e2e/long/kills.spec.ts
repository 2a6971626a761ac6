// The real app is killed in the middle of real jobs. Each start must keep what the job had finished, and leave no
// partial file. Resume must then finish the job in its order, and Undo must lead back to the start.

import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { readJournals } from '../../src/jobs/journal/journal.ts';
import { orderDir } from '../../src/library/index.ts';
import { fill, removeFolder } from '../../src/testing/folders.ts';
import { contentsOf, trashedFrom } from '../../src/testing/jobs.ts';
import { type App, numbered, test } from '../app.ts';

const KILLS = Number(process.env.KILLS ?? 200);
const NAMES = numbered(400).map((name) => `${name}.txt`);
const ORDER = [...NAMES.slice(200), 'inner', 'large', ...NAMES.slice(0, 200)];
/** The item that replaces another takes its position. */
const PASTED = [NAMES[100], 'bystander', ...ORDER.filter((name) => name !== NAMES[100])];
const TEMPORARY = /(^|\/)(\.orderdir-|\.pages|Renaming )/;

const namesIn = async (folder: string) => (await orderDir(folder)).entries.map(({ name }) => name);
const activityOf = (app: App) => app.page.getByRole('complementary', { name: 'Activity' });

/** Presses the first button of that name in Activity, and waits for the job that it starts. */
async function pressInActivity(app: App, name: string) {
  const count = () => readJournals(join(app.data, 'journal')).ended.length;
  const before = count();
  if (!(await activityOf(app).isVisible())) await app.menu('activity');
  await activityOf(app).getByRole('button', { name, exact: true }).first().click();
  const isOver = async () => {
    if (await app.button('Replace').isVisible()) await app.button('Replace').click();
    return count() > before && !(await app.button('Cancel').isVisible());
  };
  await expect.poll(isOver, { timeout: 60_000 }).toBe(true);
}

async function pasteIn(app: App, key: string, folder: string) {
  await app.press(key, 'Control+l');
  await app.page.getByRole('textbox', { name: 'Path' }).fill(folder);
  await app.press('Enter');
  await expect(app.page).toHaveTitle(/^target/);
  await app.press('Control+v');
  await expect(app.button('Replace')).toBeVisible();
  return () => app.button('Replace').click();
}

/** Each prepares a job on the selection, and gives what starts it. */
const JOBS = {
  copy: (app, [near]) => pasteIn(app, 'Control+c', near),
  move: (app, [near]) => pasteIn(app, 'Control+x', near),
  'move to another device': (app, [, far]) => pasteIn(app, 'Control+x', far),
  trash: (app) => () => app.press('Delete'),
  async number(app) {
    await app.menu('numberFiles');
    await expect(app.button('Rename')).toBeEnabled();
    return () => app.press('Enter');
  },
};

test(`${KILLS} kills lose nothing and leave nothing half done`, async ({ app }) => {
  const targets = [join(app.home, 'target'), join(fs.mkdtempSync('/dev/shm/orderdir-test-'), 'target')];
  const order = (names) => `order:\n${names.map((name) => `  - ${name.replace('.txt', '')} # note\n`).join('')}`;
  const files = (names, text) => Object.fromEntries(names.map((name) => [name, `${text} ${name}`.repeat(50)]));
  for (const target of targets)
    fill(target, { ...files([NAMES[100], 'bystander'], 'old'), 'pages.yaml': order([NAMES[100], 'bystander']) });
  await app.open({
    ...files(NAMES, 'new'),
    ...files(
      NAMES.slice(0, 100).map((name) => `inner/${name}`),
      'inner',
    ),
    large: 'x'.repeat(20e6),
    'pages.yaml': order(ORDER),
  });
  const folders = [app.folder, ...targets];
  const snapshot = () => folders.map((folder) => contentsOf(folder, { folders: true }));
  const start = snapshot();
  const tally = {};

  for (let kill = 0; kill < KILLS; kill++) {
    const [kind, prepare] = Object.entries(JOBS)[kill % Object.keys(JOBS).length];
    const began = Date.now();
    await app.press('Control+a');
    const begin = await prepare(app, targets);
    const pid = await app.electron.evaluate(() => process.pid);
    const closed = app.electron.waitForEvent('close');
    // Every kind makes at least 400 changes.
    let changesLeft = 1 + ((kill * 151) % 400);
    const watchers = folders.map((folder) =>
      fs.watch(folder, () => --changesLeft === 0 && process.kill(pid, 'SIGKILL')),
    );
    await begin().catch(() => undefined);
    await closed;
    for (const watcher of watchers) watcher.close();

    const { ended, interrupted } = readJournals(join(app.data, 'journal'));
    const hadEnded = ended.some(({ startedAt }) => startedAt >= began);
    const atKill = snapshot();
    const target = kind === 'move to another device' ? 1 : 0;
    await app.launch(app.folder);
    let ending = hadEnded ? 'had ended' : 'had not begun';
    let undoCount = Number(hadEnded);
    if (interrupted.length > 0) {
      await expect(app.alert).toContainText('was interrupted', { timeout: 60_000 });
      ending = /has been rolled back|Nothing was changed|has been kept|had finished its work/.exec(
        await app.alert.innerText(),
      )[0];
      undoCount = Number(ending === 'has been kept' || ending === 'had finished its work');
      expect(ending === 'has been rolled back', 'only a numbering is rolled back').toBe(kind === 'number');
      const now = snapshot();
      expect(now.flatMap(Object.keys).filter((path) => TEMPORARY.test(path))).toEqual([]);
      const finished = Object.entries(atKill[1 + target]).filter(
        ([path]) => !TEMPORARY.test(path) && path !== 'pages.yaml',
      );
      expect(now[1 + target], 'finished work stays').toMatchObject(Object.fromEntries(finished));
    }
    if (ending === 'has been kept' && kill % 2 === 0) {
      ending += ', and resumed';
      undoCount++;
      await pressInActivity(app, 'Resume');
      if (kind === 'trash') await app.holds('', 'pages.yaml');
      else expect(await namesIn(targets[target])).toEqual(PASTED);
    }
    for (; undoCount > 0; undoCount--) await pressInActivity(app, 'Undo');
    expect(snapshot(), `kill ${kill}, in a ${kind}`).toEqual(start);
    await expect(app.status).toContainText('402 items');
    await app.row(NAMES[200]).click();
    tally[`${kind}, ${ending}`] = (tally[`${kind}, ${ending}`] ?? 0) + 1;
  }
  console.log(tally);
  const far = join(targets[1], '..');
  for (const path of [far, ...trashedFrom(far).flatMap(Object.values)]) removeFolder(path);
});
