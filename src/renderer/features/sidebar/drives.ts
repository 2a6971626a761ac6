import { fallBackTo } from '../../../engine/log.ts';
import { t } from '../../../messages/translate.ts';
import { breadcrumbsOf } from '../../../shared/breadcrumbs.ts';
import { call } from '../../app/api.ts';
import { clearAlert, folderTitleOf, getApp, setApp, showError } from '../../app/store.ts';
import type { Actions } from '../../pane/input/actions.ts';
import type { Pane } from '../../pane/pane.ts';

/** Electron has no event for a drive that is plugged in or removed, so the window polls the list of drives. */
const POLL_INTERVAL_MS = 2000;

async function readDrives(): Promise<void> {
  const drives = await call('drives', undefined).catch(fallBackTo(undefined, 'Listing drives'));
  if (drives && JSON.stringify(drives) !== JSON.stringify(getApp().drives)) setApp({ drives });
}

export function watchDrives(): void {
  void readDrives().then(() => setTimeout(watchDrives, POLL_INTERVAL_MS));
}

/** The root of the drive that a path is on, or undefined if that drive cannot be ejected. */
export function ejectableDriveOf(path: string): string | undefined {
  const drives = breadcrumbsOf(path).flatMap((crumb) => getApp().drives.filter((drive) => drive.path === crumb.path));
  // A drive can be mounted inside another drive. The path is on the innermost drive.
  const drive = drives.at(-1);
  return drive?.canEject ? drive.path : undefined;
}

/** Ejects the drive whose root is `path`. If the pane shows a folder on that drive, it goes to the home folder. */
export async function eject(path: string, pane: Pane): Promise<void> {
  const isShown = ejectableDriveOf(pane.view.path) === path;
  clearAlert();
  pane.view.set({ confirmation: t('sidebar.ejecting', { name: folderTitleOf(path) }) });
  await call('eject', { path }).finally(() => pane.view.set({ confirmation: undefined }));
  if (isShown) pane.navigate(getApp().locations[0].path);
  pane.runExplicit((view) => view.set({ confirmation: t('sidebar.ejected', { name: folderTitleOf(path) }) }));
  await readDrives();
}

export const DRIVE_ACTIONS = {
  eject(pane) {
    const drive = ejectableDriveOf(pane.view.path);
    if (drive) eject(drive, pane).catch(showError);
    else pane.view.set({ confirmation: t('sidebar.cannotEject') });
  },
} satisfies Actions;
