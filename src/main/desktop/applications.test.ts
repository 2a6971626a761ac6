import { expect, test, vi } from 'vitest';
import { folderWith } from '../../testing/unit.ts';
import { readEntries } from './applications.ts';

const typed = `[Desktop Entry] \nName=Viéwer \nExec="${process.execPath}" %F \n`;

test.runIf(process.platform === 'linux').each([
  ['a byte-order mark', Buffer.from(`\ufeff${typed}`)],
  ['Latin-1', Buffer.from(typed, 'latin1')],
])('an application’s entry is read with trailing spaces and %s', async (_, bytes) => {
  const data = folderWith({ 'applications/viewer.desktop': bytes });
  for (const name of ['XDG_DATA_HOME', 'XDG_DATA_DIRS']) vi.stubEnv(name, data);
  expect((await readEntries()).get('viewer.desktop')).toMatchObject({
    name: 'Viéwer',
    words: [process.execPath, '%F'],
  });
});
