import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from '@playwright/test';
import { mountTops } from '../src/disk/drives/drives.ts';
import { trashFoldersAt } from '../src/disk/trash/trashed.ts';
import { mountDrive } from '../src/testing/drives.ts';
import { fill } from '../src/testing/folders.ts';
import { isLinux, isRoot, test } from './app.ts';

// Mounts and the drives' trashes belong to the whole machine, so these run in turn.
test.describe.configure({ mode: 'default' });

test('the Trash shows what went and from where, restores it, takes drops, and is emptied', async ({ app }) => {
  test.skip(!isLinux, 'elsewhere the system shows its own trash');
  // It empties the trash, which includes those of the machine's own drives.
  test.skip(
    mountTops()
      .flatMap(trashFoldersAt)
      .some((folder) => fs.readdirSync(folder).length > 0),
    'a drive has something in its trash',
  );
  await app.open({ 'in/a': 'inner', a: 'outer', b: '', c: '', 'pages.yaml': 'order: [c, a, b, in]' });
  await app.row('a').click();
  await app.press('Delete');
  await app.shows('c', 'b', 'in');
  await app.dragOnto('b', app.button('Trash'));
  await app.shows('c', 'in');
  await app.row('in').dblclick();
  await app.shows('a');
  await app.press('ArrowDown', 'Delete');
  await app.holds('in');
  await app.button('Trash').click();
  await app.page.getByRole('columnheader', { name: 'Was in' }).click();
  await app.shows('a', 'b', 'a');
  await expect(app.row('a').last()).toContainText(join(app.folder, 'in'));
  await app.row('a').first().click();
  await app.button('Restore').click();
  await app.shows('b', 'a');
  expect(app.read('a')).toBe('outer');
  await app.press('Control+Shift+n');
  await expect(app.alert).toContainText('cannot be done in the trash');
  await app.button('Empty the trash…').click();
  await expect(app.dialog).toContainText('2 items will be deleted');
  await app.button('Delete for good').click();
  await expect(app.page.getByText('The trash is empty')).toBeVisible();
  expect(fs.readdirSync(join(app.home, '.local/share/Trash'), { recursive: true }).sort()).toEqual(['files', 'info']);
  await app.press('Alt+ArrowLeft', 'Alt+ArrowLeft');
  await app.shows('c', 'a', 'in');
});

test('a trashed folder takes nothing in', async ({ app }) => {
  test.skip(!isLinux, 'elsewhere the system shows its own trash');
  await app.open(['given up/a', 'keep']);
  await app.press('ArrowDown', 'Delete');
  await app.shows('keep');
  await app.press('F3');
  await app.button('Trash').click();
  await app.dragOnto('keep', app.row('given up'));
  await expect(app.alert).toContainText('cannot be done in the trash');
  await app.holds('', 'keep');
});

test('a stick that forbids a name offers another, and is ejected', async ({ app }) => {
  const stick = mountDrive('exfat', '/mnt');
  test.skip(!stick, 'it needs Linux, and the right to mount');
  try {
    await app.open({ 'what? a: b.mp3': 'x' });
    await app.press('ArrowDown', 'Control+c');
    await expect(app.status).toContainText('ready to be copied');
    const name = stick.path.slice('/mnt/'.length);
    await app.button(name).click();
    await app.press('Control+v');
    await expect(app.dialog).toContainText(
      'On this drive a name cannot hold “?”. It can be called “what_ a_ b.mp3” instead.',
    );
    await app.button('Rename').click();
    await app.shows('what_ a_ b.mp3');
    await expect(app.status).toContainText('1 item copied');
    await app.button(`Eject ${name}`).click();
    await expect(app.status).toContainText('can be unplugged');
    await expect(app.button(name)).toBeHidden();
    expect(fs.readdirSync(stick.path)).toEqual([]);
  } finally {
    stick.remove();
  }
});

test('a drive appears when it is mounted', async ({ app }) => {
  test.skip(!isLinux || !isRoot, 'it needs Linux, and the right to mount');
  await app.open([]);
  const drive = fs.mkdtempSync('/mnt/orderdir test ');
  try {
    test.skip(spawnSync('mount', ['-t', 'tmpfs', 'none', drive]).status !== 0, 'nothing can be mounted here');
    fill(drive, ['on it']);
    await app.button(basename(drive)).click();
    await app.shows('on it');
  } finally {
    spawnSync('umount', ['-l', drive]);
    fs.rmdirSync(drive);
  }
});

test('a dead mount is not responding, while a search can be stopped and other folders open', async ({ app }) => {
  test.skip(!isRoot || !fs.existsSync('/dev/fuse'), 'mounting needs root and FUSE');
  const mountPoint = join(fill(app.folder, ['dead/', 'live/x']), 'dead');
  // A FUSE mount whose server never answers.
  const device = fs.openSync('/dev/fuse', 'r+');
  const options = 'fd=3,rootmode=40000,user_id=0,group_id=0';
  const { status } = spawnSync('mount', ['-i', '-t', 'fuse', '-o', options, 'dead', mountPoint], {
    stdio: ['ignore', 'ignore', 'ignore', device],
  });
  try {
    test.skip(status !== 0, 'FUSE cannot be mounted here');
    await app.open([]);
    await app.press('Control+Shift+f', 'q');
    await app.button('Stop').click();
    await expect(app.status).toHaveText('0 results before the search was stopped');
    await app.press('Escape');
    await app.row('dead').dblclick();
    await expect(app.page.getByRole('alert')).toContainText('not responding', { timeout: 30_000 });
    await app.press('Backspace');
    await app.row('live').dblclick();
    await app.shows('x');
    await app.electron.close();
  } finally {
    fs.closeSync(device);
    spawnSync('umount', ['-l', mountPoint]);
  }
});
