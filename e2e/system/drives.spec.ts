// The Trash, and drives that are mounted, ejected or not responding.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from '@playwright/test';
import { mountPoints } from '../../src/disk/drives/drives.ts';
import { trashFoldersAt } from '../../src/disk/trash/trashed.ts';
import { mountDrive } from '../../src/testing/drives.ts';
import { fill } from '../../src/testing/folders.ts';
import { isLinux, isRoot, test } from '../app.ts';

// Mounted drives and their trash folders are shared by the whole machine, so these tests run one after another.
test.describe.configure({ mode: 'default' });

test('items go to the Trash, are restored from it, and are deleted when it is emptied', async ({ app }) => {
  test.skip(!isLinux, 'other systems show their own trash');
  // Emptying the trash also empties the trash folders of the machine's real drives, so they must hold nothing.
  test.skip(
    mountPoints()
      .flatMap(trashFoldersAt)
      .some((folder) => fs.readdirSync(folder).length > 0),
    'a drive has something in its trash',
  );
  await app.open({ 'in/a': 'inner', a: 'outer', b: '', c: '', 'pages.yaml': 'order: [c, a, b, in]' });

  await test.step('move items to the trash with the Delete key and with a drag', async () => {
    await app.row('a').click();
    await app.press('Delete');
    await app.expectRows('c', 'b', 'in');
    await app.dragOnto('b', app.button('Trash'));
    await app.expectRows('c', 'in');
    await app.row('in').dblclick();
    await app.expectRows('a');
    await app.press('ArrowDown', 'Delete');
    await app.expectOnDisk('in');
  });

  await test.step('the Trash shows the original folders', async () => {
    await app.button('Trash').click();
    await app.page.getByRole('columnheader', { name: 'Original folder' }).click();
    await app.expectRows('a', 'b', 'a');
    await expect(app.row('a').last()).toContainText(join(app.folder, 'in'));
  });

  await test.step('restore an item', async () => {
    await app.row('a').first().click();
    await app.button('Restore').click();
    await app.expectRows('b', 'a');
    expect(app.read('a')).toBe('outer');
  });

  await test.step('a new folder is refused in the Trash', async () => {
    await app.press('Control+Shift+n');
    await expect(app.alert).toContainText('cannot do this to an item in the trash');
  });

  await test.step('empty the trash', async () => {
    await app.button('Empty the trash…').click();
    await expect(app.dialog).toContainText('2 items will be deleted');
    await app.button('Delete permanently').click();
    await expect(app.page.getByText('The trash is empty')).toBeVisible();
    expect(fs.readdirSync(join(app.home, '.local/share/Trash'), { recursive: true }).sort()).toEqual(['files', 'info']);
  });

  await test.step('the restored item has its old position', async () => {
    await app.press('Alt+ArrowLeft', 'Alt+ArrowLeft');
    await app.expectRows('c', 'a', 'in');
  });
});

test('a drop on a folder in the Trash is refused', async ({ app }) => {
  test.skip(!isLinux, 'other systems show their own trash');
  await app.open(['given up/a', 'keep']);
  await app.press('ArrowDown', 'Delete');
  await app.expectRows('keep');
  await app.press('F3');
  await app.button('Trash').click();
  await app.dragOnto('keep', app.row('given up'));
  await expect(app.alert).toContainText('cannot do this to an item in the trash');
  await app.expectOnDisk('', 'keep');
});

test('a name that a USB stick forbids can be changed, and the stick can then be ejected', async ({ app }) => {
  const stick = mountDrive('exfat', '/mnt');
  test.skip(!stick, 'the test needs Linux and permission to mount');
  try {
    await app.open({ 'what? a: b.mp3': 'x' });
    await app.press('ArrowDown', 'Control+c');
    await expect(app.status).toContainText('ready to copy');
    const name = stick.path.slice('/mnt/'.length);
    await app.button(name).click();
    await app.press('Control+v');
    await expect(app.dialog).toContainText('A name cannot contain “?”. “Rename” changes the name to “what_ a_ b.mp3”.');
    await app.button('Rename').click();
    await app.expectRows('what_ a_ b.mp3');
    await expect(app.status).toContainText('Copied 1 item');
    await app.button(`Eject ${name}`).click();
    await expect(app.status).toContainText('You can now unplug');
    await expect(app.button(name)).toBeHidden();
    expect(fs.readdirSync(stick.path)).toEqual([]);
  } finally {
    stick.remove();
  }
});

test('a drive appears in the sidebar when it is mounted', async ({ app }) => {
  test.skip(!isLinux || !isRoot, 'the test needs Linux and permission to mount');
  await app.open([]);
  const drive = fs.mkdtempSync('/mnt/orderdir test ');
  try {
    test.skip(spawnSync('mount', ['-t', 'tmpfs', 'none', drive]).status !== 0, 'nothing can be mounted here');
    fill(drive, ['on it']);
    await app.button(basename(drive)).click();
    await app.expectRows('on it');
  } finally {
    spawnSync('umount', ['-l', drive]);
    fs.rmdirSync(drive);
  }
});

test('a drive that does not respond blocks neither a search nor other folders', async ({ app }) => {
  test.skip(!isRoot || !fs.existsSync('/dev/fuse'), 'mounting needs root and FUSE');
  const mountPoint = join(fill(app.folder, ['dead/', 'live/x']), 'dead');
  // Mount a FUSE file system and never answer its requests, so that every access to it hangs.
  const device = fs.openSync('/dev/fuse', 'r+');
  const options = 'fd=3,rootmode=40000,user_id=0,group_id=0';
  const { status } = spawnSync('mount', ['-i', '-t', 'fuse', '-o', options, 'dead', mountPoint], {
    stdio: ['ignore', 'ignore', 'ignore', device],
  });
  try {
    test.skip(status !== 0, 'FUSE cannot be mounted here');
    await app.open([]);

    await test.step('a search can be stopped', async () => {
      await app.press('Control+Shift+f', 'q');
      await app.button('Stop').click();
      await expect(app.status).toHaveText('0 results before the search was stopped');
      await app.press('Escape');
    });

    await test.step('the drive is reported as not responding', async () => {
      await app.row('dead').dblclick();
      await expect(app.page.getByRole('alert')).toContainText('not responding', { timeout: 30_000 });
    });

    await test.step('another folder opens', async () => {
      await app.press('Backspace');
      await app.row('live').dblclick();
      await app.expectRows('x');
    });

    await app.electron.close();
  } finally {
    fs.closeSync(device);
    spawnSync('umount', ['-l', mountPoint]);
  }
});
