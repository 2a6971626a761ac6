import { access } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { app } from 'electron';
import { fallBackTo } from '../../engine/log.ts';
import type { Location } from '../../shared/contract.ts';
import { attempt } from '../../shared/outcome.ts';

const USER_FOLDERS = {
  Desktop: 'desktop',
  Documents: 'documents',
  Downloads: 'downloads',
  Pictures: 'pictures',
  Music: 'music',
  Videos: 'videos',
} as const;

export async function findPlaces(): Promise<Location[]> {
  const home = homedir();
  const find = async ([name, id]: [string, Parameters<typeof app.getPath>[0]]): Promise<Location[]> => {
    const known = await attempt(() => app.getPath(id), `Finding the ${name} folder`);
    // Without a `user-dirs.dirs`, Linux answers with the home folder.
    const path = 'value' in known && known.value !== home ? known.value : join(home, name);
    return access(path).then(() => [{ name, path }], fallBackTo([], `Finding the ${name} folder`));
  };
  return [{ name: 'Home', path: home }, ...(await Promise.all(Object.entries(USER_FOLDERS).map(find))).flat()];
}
