import { fallBackTo } from '../../../engine/log.ts';
import { crumbsOf } from '../../../shared/crumbs.ts';
import { call } from '../../app/api.ts';
import { clearAlert, getApp, report, setApp, titleOf } from '../../app/store.ts';
import type { Actions } from '../../pane/input/actions.ts';
import type { Pane } from '../../pane/pane.ts';

/** No system tells of a new drive, so the list is asked for now and then. */
const POLL_MS = 2000;

async function readDrives(): Promise<void> {
  const drives = await call('drives', undefined).catch(fallBackTo(undefined, 'Listing drives'));
  if (drives && JSON.stringify(drives) !== JSON.stringify(getApp().drives)) setApp({ drives });
}

export function watchDrives(): void {
  void readDrives().then(() => setTimeout(watchDrives, POLL_MS));
}

/** The innermost drive that holds a path, if that one can be ejected. */
export function ejectableAt(path: string): string | undefined {
  const drives = crumbsOf(path).flatMap((crumb) => getApp().drives.filter((drive) => drive.path === crumb.path));
  return drives.at(-1)?.canEject ? drives.at(-1)?.path : undefined;
}

export async function eject(path: string, pane: Pane): Promise<void> {
  const isShown = ejectableAt(pane.view.path) === path;
  clearAlert();
  pane.view.set({ confirmation: `Ejecting “${titleOf(path)}”…` });
  await call('eject', { path }).finally(() => pane.view.set({ confirmation: undefined }));
  if (isShown) pane.navigate(getApp().places[0].path);
  pane.runExplicit((view) => view.set({ confirmation: `“${titleOf(path)}” can be unplugged` }));
  await readDrives();
}

export const DRIVE_ACTIONS = {
  eject(pane) {
    const drive = ejectableAt(pane.view.path);
    if (drive) eject(drive, pane).catch(report);
    else pane.view.set({ confirmation: 'This drive cannot be ejected' });
  },
} satisfies Actions;
