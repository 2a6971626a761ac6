import { app, type BrowserWindow, Menu, type MenuItemConstructorOptions, webContents } from 'electron';
import icon from '../../../resources/icon.png?asset';
import {
  COMMAND_IDS,
  COMMANDS,
  type Command,
  type CommandId,
  isRole,
  keysOf,
  type RoleId,
} from '../../shared/commands.ts';
import type { Request } from '../../shared/contract.ts';

const isMac = process.platform === 'darwin';
const separator: MenuItemConstructorOptions = { type: 'separator' };

const MENUS: Command['menu'][] = ['File', 'Edit', 'View', 'Go', 'Order', 'Play', 'Help'];

const TEXT_EDITS = ['undo', 'redo', 'cut', 'copy', 'paste', 'selectAll'] as const;

type Run = (id: CommandId, mayBeKey: boolean) => void;

/** On macOS a text field gets these from the menu alone. Anywhere else in the window they do nothing. */
function editText(id: CommandId): void {
  const edit = TEXT_EDITS.find((each) => each === id);
  if (edit) webContents.getFocusedWebContents()?.[edit]();
}

let state: Request<'setMenuState'> = { disabled: [], ticked: [] };

export function setMenuState(wanted = state): undefined {
  state = wanted;
  for (const id of COMMAND_IDS) {
    const item = Menu.getApplicationMenu()?.getMenuItemById(id);
    if (item) Object.assign(item, { enabled: !state.disabled.includes(id), checked: state.ticked.includes(id) });
  }
}

function itemsOf(id: CommandId, run: Run): MenuItemConstructorOptions[] {
  const { label, isTicked } = COMMANDS[id];
  const [accelerator, ...others] = keysOf(COMMANDS[id], isMac);
  if (isRole(id))
    return [
      { id, label, role: id, accelerator },
      ...others.map((key) => ({ role: id, accelerator: key, visible: false })),
    ];
  const click: MenuItemConstructorOptions['click'] = (_item, _window, event) => {
    const mayBeKey = isMac && Boolean(event?.triggeredByAccelerator);
    if (mayBeKey) editText(id);
    // A click turns the tick by itself, whether or not that is what the command does.
    if (isTicked) setMenuState();
    run(id, mayBeKey);
  };
  // The renderer handles the keys, since only it knows whether a text field has the focus.
  return [{ id, label, accelerator, registerAccelerator: false, type: isTicked ? 'checkbox' : 'normal', click }];
}

/** A submenu stands where its first command does. */
function menuOf(ids: CommandId[], run: Run): MenuItemConstructorOptions[] {
  return ids.flatMap((id) => {
    const { submenu: label, startsSection } = COMMANDS[id];
    const inner = ids.filter((each) => label && COMMANDS[each].submenu === label);
    if (label && inner[0] !== id) return [];
    const items = label ? [{ label, submenu: inner.flatMap((each) => itemsOf(each, run)) }] : itemsOf(id, run);
    return startsSection ? [separator, ...items] : items;
  });
}

export function setUpMenu(run: Run): void {
  const menus = MENUS.map((menu) => ({
    label: `&${menu}`,
    submenu: menuOf(
      COMMAND_IDS.filter((id) => COMMANDS[id].menu === menu),
      run,
    ),
  }));
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...menus, { role: 'windowMenu' }] : menus),
  );
  app.setAboutPanelOptions({
    applicationName: app.name,
    applicationVersion: `${app.getVersion()}, on Electron ${process.versions.electron}`,
    iconPath: icon,
  });
}

export function runRole(id: RoleId, window: BrowserWindow): undefined {
  // On macOS these three belong to the system, and a click from a program does nothing.
  if (id === 'quit') app.quit();
  else if (id === 'about') app.showAboutPanel();
  else if (id === 'togglefullscreen') window.setFullScreen(!window.isFullScreen());
  else Menu.getApplicationMenu()?.getMenuItemById(id)?.click(undefined, window, window.webContents);
}
