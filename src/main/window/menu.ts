import { app, type BrowserWindow, Menu, type MenuItemConstructorOptions, webContents } from 'electron';
import icon from '../../../resources/icon.png?asset';
import { t, translate } from '../../messages/translate.ts';
import {
  COMMAND_IDS,
  COMMANDS,
  type CommandId,
  commandLabel,
  isRole,
  MENU_IDS,
  type RoleId,
  shortcutsOf,
} from '../../shared/commands.ts';
import type { Request } from '../../shared/contract.ts';

const isMac = process.platform === 'darwin';
const separator: MenuItemConstructorOptions = { type: 'separator' };

/** On macOS, the shortcuts of these commands work in a text field only through an enabled menu item. */
const TEXT_EDITING_IDS = ['undo', 'redo', 'cut', 'copy', 'paste', 'selectAll'] as const;
type TextEditingId = (typeof TEXT_EDITING_IDS)[number];

const isTextEditing = (id: CommandId): id is TextEditingId => TEXT_EDITING_IDS.some((each) => each === id);

/** Sends a command to the renderer. `mayBeShortcut` is true on macOS if a key press, not the mouse, chose the menu item. */
type SendCommand = (id: CommandId, mayBeShortcut: boolean) => void;

let menuState: Request<'setMenuState'> = { disabled: [], checked: [] };

function applyMenuState(): void {
  for (const id of COMMAND_IDS) {
    const item = Menu.getApplicationMenu()?.getMenuItemById(id);
    if (!item) continue;
    item.enabled = !menuState.disabled.includes(id) || (isMac && isTextEditing(id));
    item.checked = menuState.checked.includes(id);
  }
}

export function setMenuState(state: Request<'setMenuState'>): undefined {
  menuState = state;
  applyMenuState();
}

/**
 * The menu items for a command, usually only one. An item can have only one shortcut, so a command that is built into
 * Electron (a "role") gets a hidden item for each further shortcut.
 */
function itemsOfCommand(id: CommandId, send: SendCommand): MenuItemConstructorOptions[] {
  const label = translate(commandLabel(id));
  const [accelerator, ...otherShortcuts] = shortcutsOf(id, isMac);
  if (isRole(id)) {
    const hiddenItems = otherShortcuts.map((key) => ({ label, role: id, accelerator: key, visible: false }));
    return [{ id, label, role: id, accelerator }, ...hiddenItems];
  }
  const isCheckbox = COMMANDS[id].checkedWhen !== undefined;
  const click: MenuItemConstructorOptions['click'] = (_item, _window, event) => {
    const mayBeShortcut = isMac && Boolean(event?.triggeredByAccelerator);
    // This edits the focused text field. It does nothing if no text field has the focus.
    if (mayBeShortcut && isTextEditing(id)) webContents.getFocusedWebContents()?.[id]();
    // Electron toggles the check mark on every click. Put it back, because the renderer decides what is checked.
    if (isCheckbox) applyMenuState();
    send(id, mayBeShortcut);
  };
  // The menu only shows the shortcut. The renderer handles it, because it knows whether a text field has the focus.
  return [{ id, label, accelerator, registerAccelerator: false, type: isCheckbox ? 'checkbox' : 'normal', click }];
}

/** The items of one menu. A submenu appears where the first of its commands is in `ids`. */
function itemsOfMenu(ids: CommandId[], send: SendCommand): MenuItemConstructorOptions[] {
  return ids.flatMap((id) => {
    const { submenu, startsSection } = COMMANDS[id];
    const separators = startsSection ? [separator] : [];
    if (!submenu) return [...separators, ...itemsOfCommand(id, send)];
    const submenuIds = ids.filter((each) => COMMANDS[each].submenu === submenu);
    if (submenuIds[0] !== id) return [];
    const submenuItems = submenuIds.flatMap((each) => itemsOfCommand(each, send));
    return [...separators, { label: t(`submenu.${submenu}`), submenu: submenuItems }];
  });
}

/** Adds the app menu and the Window menu of macOS. Their items are listed here because Electron's labels are English. */
function withMacMenus(menus: MenuItemConstructorOptions[]): MenuItemConstructorOptions[] {
  const appItems: MenuItemConstructorOptions[] = [
    { role: 'about', label: t('command.about') },
    separator,
    { role: 'services', label: t('macMenu.services') },
    separator,
    { role: 'hide', label: t('macMenu.hide') },
    { role: 'hideOthers', label: t('macMenu.hideOthers') },
    { role: 'unhide', label: t('macMenu.unhide') },
    separator,
    { role: 'quit', label: t('macMenu.quit') },
  ];
  const windowItems: MenuItemConstructorOptions[] = [
    { role: 'minimize', label: t('macMenu.minimize') },
    { role: 'zoom', label: t('macMenu.zoom') },
    separator,
    { role: 'front', label: t('macMenu.front') },
  ];
  return [
    { role: 'appMenu', submenu: appItems },
    ...menus,
    { role: 'windowMenu', label: t('macMenu.window'), submenu: windowItems },
  ];
}

export function setUpMenu(send: SendCommand): void {
  const menus = MENU_IDS.map((menu) => {
    const ids = COMMAND_IDS.filter((id) => COMMANDS[id].menu === menu);
    return { label: t(`menu.${menu}`), submenu: itemsOfMenu(ids, send) };
  });
  Menu.setApplicationMenu(Menu.buildFromTemplate(isMac ? withMacMenus(menus) : menus));
  app.setAboutPanelOptions({
    applicationName: app.name,
    applicationVersion: t('about.version', { version: app.getVersion(), electronVersion: process.versions.electron }),
    iconPath: icon,
  });
}

/** Runs a command that is built into Electron (a "role"), such as Quit, when the renderer asks for it. */
export function runRole(id: RoleId, window: BrowserWindow): undefined {
  // On macOS the system runs these three roles, and calling `click` on their menu items does nothing.
  if (id === 'quit') app.quit();
  else if (id === 'about') app.showAboutPanel();
  else if (id === 'togglefullscreen') window.setFullScreen(!window.isFullScreen());
  else Menu.getApplicationMenu()?.getMenuItemById(id)?.click(undefined, window, window.webContents);
}
