import { access } from 'node:fs/promises';
import { app } from 'electron';
import type { Location } from '../shared/contract.ts';

const USER_FOLDERS = {
  Desktop: 'desktop',
  Documents: 'documents',
  Downloads: 'downloads',
  Pictures: 'pictures',
  Music: 'music',
  Videos: 'videos',
} as const;

export async function findPlaces(): Promise<Location[]> {
  const home = app.getPath('home');
  const found = await Promise.allSettled(
    Object.entries(USER_FOLDERS).map(async ([name, id]) => {
      const path = app.getPath(id);
      await access(path);
      return { name, path };
    }),
  );
  const folders = found.flatMap((result) =>
    result.status === 'fulfilled' && result.value.path !== home ? [result.value] : [],
  );
  return [{ name: 'Home', path: home }, ...folders];
}
