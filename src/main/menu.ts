import { app, type BrowserWindow, Menu, type MenuItemConstructorOptions, webContents } from 'electron';
import icon from '../../resources/icon.png?asset';
import { COMMAND_IDS, COMMANDS, type Command, type CommandId, isRole, type RoleId } from '../shared/commands.ts';

const isMac = process.platform === 'darwin';
const separator: MenuItemConstructorOptions = { type: 'separator' };

const MENUS: Command['menu'][] = ['File', 'Edit', 'View', 'Go', 'Order', 'Play', 'Help'];

const TEXT_EDITS = ['undo', 'redo', 'cut', 'copy', 'paste', 'selectAll'] as const;

/** Only on macOS do keys reach the menu, and then only those that the window has left to a text field. */
function editText(id: CommandId): void {
  const edit = TEXT_EDITS.find((each) => each === id);
  if (edit) webContents.getFocusedWebContents()?.[edit]();
}

function itemsOf(id: CommandId, run: (id: CommandId) => void): MenuItemConstructorOptions[] {
  const { label, keys: [accelerator, ...others] = [], startsSection } = COMMANDS[id];
  const lead = startsSection ? [separator] : [];
  if (isRole(id))
    return [
      ...lead,
      { id, label, role: id, accelerator },
      ...others.map((key) => ({ role: id, accelerator: key, visible: false })),
    ];
  // The renderer handles the keys, since only it knows whether a text field has the focus.
  return [
    ...lead,
    {
      id,
      label,
      accelerator,
      registerAccelerator: false,
      click: (_item, _window, event) => (isMac && event?.triggeredByAccelerator ? editText(id) : run(id)),
    },
  ];
}

export function setUpMenu(run: (id: CommandId) => void): void {
  const menus = MENUS.map((menu) => ({
    label: `&${menu}`,
    submenu: COMMAND_IDS.filter((id) => COMMANDS[id].menu === menu).flatMap((id) => itemsOf(id, run)),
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
  Menu.getApplicationMenu()?.getMenuItemById(id)?.click(undefined, window, window.webContents);
}
