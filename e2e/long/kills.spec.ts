// The real app is killed in the middle of real jobs. Each start must find the folders as they were before the job, or
// else as they are after it, in which case undo must lead back.

import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { readJournals } from '../../src/jobs/journal.ts';
import { fill, removeFolder } from '../../src/testing/folders.ts';
import { contentsOf, trashedFrom } from '../../src/testing/jobs.ts';
import { type App, numbered, test } from '../app.ts';

const KILLS = Number(process.env.KILLS ?? 200);
const NAMES = numbered(400).map((name) => `${name}.txt`);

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
    fill(target, { ...files([NAMES[100], 'bystander'], 'old'), 'pages.yaml': order(['bystander']) });
  await app.open({
    ...files(NAMES, 'new'),
    ...files(
      NAMES.slice(0, 100).map((name) => `inner/${name}`),
      'inner',
    ),
    large: 'x'.repeat(20e6),
    'pages.yaml': order([...NAMES.slice(200), 'inner', 'large', ...NAMES.slice(0, 200)]),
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
    const ending = interrupted.length > 0 ? 'rolled back' : hadEnded ? 'had ended' : 'had not begun';
    await app.launch(app.folder);
    if (ending === 'rolled back')
      await expect(app.alert).toContainText('was interrupted, and has been rolled back', { timeout: 60_000 });
    if (ending === 'had ended') {
      await app.button(/^Undo .+ items$/).click();
      await expect(app.status).toContainText('Undone', { timeout: 60_000 });
    }
    expect(snapshot(), `kill ${kill}, in a ${kind}`).toEqual(start);
    await expect(app.status).toContainText('402 items');
    await app.row(NAMES[200]).click();
    tally[`${kind}, ${ending}`] = (tally[`${kind}, ${ending}`] ?? 0) + 1;
  }
  console.log(tally);
  const far = join(targets[1], '..');
  for (const path of [far, ...trashedFrom(far).flatMap(Object.values)]) removeFolder(path);
});
