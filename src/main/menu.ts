import { Menu, type MenuItemConstructorOptions } from 'electron';
import { COMMAND_IDS, COMMANDS, type Command, type CommandId } from '../shared/commands.ts';

const isMac = process.platform === 'darwin';
const separator: MenuItemConstructorOptions = { type: 'separator' };

const BUILT_IN: Record<Command['menu'], MenuItemConstructorOptions[]> = {
  File: isMac ? [] : [separator, { role: 'quit' }],
  // macOS gives text fields their clipboard keys through the menu.
  Edit: isMac ? [separator, { role: 'cut' }, { role: 'copy' }, { role: 'paste' }] : [],
  View: [
    separator,
    { role: 'zoomIn' },
    { role: 'zoomIn', accelerator: 'CmdOrCtrl+=', visible: false },
    { role: 'zoomOut' },
    { role: 'resetZoom' },
    { role: 'togglefullscreen' },
  ],
  Go: [],
  Order: [],
};

export function setUpMenu(run: (id: CommandId) => void): void {
  const itemsOf = (id: CommandId): MenuItemConstructorOptions[] => {
    const { label, keys, startsSection } = COMMANDS[id];
    // The renderer handles the keys, since only it knows whether a text field has the focus.
    return [
      ...(startsSection ? [separator] : []),
      { id, label, accelerator: keys?.[0], registerAccelerator: false, click: () => run(id) },
    ];
  };
  const menus = Object.entries(BUILT_IN).map(([menu, builtIn]) => ({
    label: `&${menu}`,
    submenu: [...COMMAND_IDS.filter((id) => COMMANDS[id].menu === menu).flatMap(itemsOf), ...builtIn],
  }));
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...menus, { role: 'windowMenu' }] : menus),
  );
}
