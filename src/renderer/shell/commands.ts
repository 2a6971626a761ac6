import { type CommandId, isRole, type RoleId } from '../../shared/commands.ts';
import { call } from '../app/api.ts';
import { setApp, showError } from '../app/store.ts';
import { DETAIL_ACTIONS } from '../features/details/actions.tsx';
import { EXPORT_ACTIONS } from '../features/exporting/actions.tsx';
import { FILE_ACTIONS } from '../features/files/actions.ts';
import { CLIPBOARD_ACTIONS } from '../features/files/clipboard.ts';
import { TRASH_ACTIONS } from '../features/files/trash.ts';
import { NUMBERING_ACTIONS } from '../features/numbering/actions.tsx';
import { ORDER_ACTIONS } from '../features/order/actions.tsx';
import { PLAYER_ACTIONS } from '../features/player/player.ts';
import { DRIVE_ACTIONS } from '../features/sidebar/drives.ts';
import { SLIDESHOW_ACTIONS } from '../features/slideshow/actions.tsx';
import { SPLIT_ACTIONS } from '../features/tabs/split.ts';
import { activePane, TAB_ACTIONS } from '../features/tabs/tabs.ts';
import { TOOLBAR_ACTIONS } from '../features/toolbar/actions.ts';
import { type Action, togglePanel } from '../pane/input/actions.ts';
import type { Pane } from '../pane/pane.ts';
import { isDialogOpen } from '../ui/Dialog.tsx';

const ACTIONS: Record<Exclude<CommandId, RoleId>, Action> = {
  ...CLIPBOARD_ACTIONS,
  ...DETAIL_ACTIONS,
  ...DRIVE_ACTIONS,
  ...EXPORT_ACTIONS,
  ...FILE_ACTIONS,
  ...NUMBERING_ACTIONS,
  ...ORDER_ACTIONS,
  ...PLAYER_ACTIONS,
  ...SLIDESHOW_ACTIONS,
  ...SPLIT_ACTIONS,
  ...TAB_ACTIONS,
  ...TOOLBAR_ACTIONS,
  ...TRASH_ACTIONS,
  activity: togglePanel('activity'),
  palette: () => setApp({ isPaletteOpen: true }),
  showLog: () => call('showLog', undefined).catch(showError),
};

/**
 * Runs a command. While a dialog is open, only Electron's built-in commands ("roles"), such as Quit, run. Other
 * commands could change the folder that the dialog is about.
 */
export function runCommand(id: CommandId, pane: Pane = activePane()): void {
  if (isRole(id)) call('runRole', { id }).catch(showError);
  else if (!isDialogOpen()) ACTIONS[id](pane);
}
