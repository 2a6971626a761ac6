import { expect, test, vi } from 'vitest';
import { folderWith } from '../../testing/unit.ts';
import { readDesktopEntries } from './applications.ts';

const entryText = `[Desktop Entry] \nName=Viéwer \nExec="${process.execPath}" %F \n`;

test.runIf(process.platform === 'linux').each([
  ['a byte-order mark', Buffer.from(`\ufeff${entryText}`)],
  ['Latin-1', Buffer.from(entryText, 'latin1')],
])('a .desktop file with trailing spaces and %s is read', async (_, bytes) => {
  const data = folderWith({ 'applications/viewer.desktop': bytes });
  for (const name of ['XDG_DATA_HOME', 'XDG_DATA_DIRS']) vi.stubEnv(name, data);
  expect((await readDesktopEntries()).get('viewer.desktop')).toMatchObject({
    name: 'Viéwer',
    command: [process.execPath, '%F'],
  });
});
