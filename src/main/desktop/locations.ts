import { access } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { app } from 'electron';
import { fallBackTo, logUnlessOrdinary } from '../../engine/log.ts';
import { message } from '../../messages/message.ts';
import type { SidebarLocation } from '../../shared/contract.ts';

/** `id` is Electron's name for the folder. `defaultName` is the folder's usual name inside the home folder. */
const USER_FOLDERS = [
  { id: 'desktop', defaultName: 'Desktop' },
  { id: 'documents', defaultName: 'Documents' },
  { id: 'downloads', defaultName: 'Downloads' },
  { id: 'pictures', defaultName: 'Pictures' },
  { id: 'music', defaultName: 'Music' },
  { id: 'videos', defaultName: 'Videos' },
] as const;

type UserFolder = (typeof USER_FOLDERS)[number];

function pathOf({ id, defaultName }: UserFolder): string {
  try {
    const path = app.getPath(id);
    // On Linux, Electron returns the home folder itself if the user has no `user-dirs.dirs` file.
    if (path !== homedir()) return path;
  } catch (error) {
    logUnlessOrdinary(`Finding the ${defaultName} folder`, error);
  }
  return join(homedir(), defaultName);
}

async function locationIfExists(folder: UserFolder): Promise<SidebarLocation | undefined> {
  const location = { name: { code: `location.${folder.id}` as const }, path: pathOf(folder) };
  return access(location.path).then(() => location, fallBackTo(undefined, `Finding the ${folder.defaultName} folder`));
}

/** Returns the sidebar's standard locations: the home folder, and those of Desktop, Documents and so on that exist. */
export async function findStandardLocations(): Promise<SidebarLocation[]> {
  const home = { name: message('location.home'), path: homedir() };
  const others = await Promise.all(USER_FOLDERS.map(locationIfExists));
  return [home, ...others.filter((location) => location !== undefined)];
}
