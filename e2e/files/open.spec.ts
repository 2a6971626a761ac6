// Opening files and folders in other programs.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { fill } from '../../src/testing/folders.ts';
import { test } from '../app.ts';

test('a double click opens the right file, even if names are not valid UTF-8', async ({ app }) => {
  app.installScript('xdg-open', 'cat "$1" >> "$HOME/opened"');
  fill(app.folder, { 'a.txt': 'plain,' });
  for (const byte of [0xe4, 0xf6])
    fs.writeFileSync(Buffer.concat([Buffer.from(`${app.folder}/x`), Buffer.of(byte), Buffer.from('.txt')]), `${byte},`);
  await app.open([]);
  await app.drag('x\\xf6.txt', 'above', 'a.txt');
  await app.expectRows('x\\xf6.txt', 'a.txt', 'x\\xe4.txt');
  for (const [name, opened] of [
    ['a.txt', 'plain,'],
    ['x\\xe4.txt', 'plain,228,'],
  ]) {
    await app.row(name).dblclick();
    await expect(() => expect(fs.readFileSync(join(app.home, 'opened'), 'utf8')).toBe(opened)).toPass();
  }
});

test('the window stays usable while the application that opened a file is running', async ({ app }) => {
  app.installScript('xdg-open', 'touch "$HOME/running"; while [ -e "$HOME/running" ]; do sleep 0.1; done');
  await app.open(['a.md', 'in/b']);
  await app.row('a.md').dblclick();
  await expect.poll(() => fs.existsSync(join(app.home, 'running'))).toBe(true);
  await app.row('in').dblclick();
  await app.expectRows('b');
});

test('Open with recommends a suitable application, and passes it the path unchanged', async ({ app }) => {
  const log = join(app.home, 'log');
  const viewer = app.installScript('viewer', `printf '%s|' "$@" >> ${log}`);
  fill(app.home, {
    '.local/share/applications/viewer.desktop': `[Desktop Entry]\nName=Zebra Viewer\nExec="${viewer}" --title "a \\\\"b" %F\nMimeType=image/png;\n`,
    log: '',
  });
  await app.open(['$(a) b.png']);
  await app.contextMenu('$(a) b.png', 'Open with…');
  await app.dialog.getByRole('group', { name: 'For this kind of file' }).getByText('Zebra Viewer').dblclick();
  await expect.poll(() => app.read('../log')).toBe(`--title|a "b|${app.folder}/$(a) b.png|`);
});

test('Open a terminal here starts a terminal in the chosen folder', async ({ app }) => {
  app.installScript('xdg-terminal-exec', 'pwd >> "$HOME/log"');
  await app.open(['in/', '../log']);
  await app.contextMenu('in', 'Open a terminal here');
  await expect.poll(() => app.read('../log')).toBe(`${app.folder}/in\n`);
});
