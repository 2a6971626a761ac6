import { Menu, type MenuItemConstructorOptions, webContents } from 'electron';
import { COMMAND_IDS, COMMANDS, type Command, type CommandId } from '../shared/commands.ts';

const isMac = process.platform === 'darwin';
const separator: MenuItemConstructorOptions = { type: 'separator' };

const BUILT_IN: Record<Command['menu'], MenuItemConstructorOptions[]> = {
  File: isMac ? [] : [separator, { role: 'quit' }],
  Edit: [],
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

const TEXT_EDITS = ['undo', 'redo', 'cut', 'copy', 'paste', 'selectAll'] as const;

/** Only on macOS do keys reach the menu, and then only those that the window has left to a text field. */
function editText(id: CommandId): void {
  const edit = TEXT_EDITS.find((each) => each === id);
  if (edit) webContents.getFocusedWebContents()?.[edit]();
}

export function setUpMenu(run: (id: CommandId) => void): void {
  const itemsOf = (id: CommandId): MenuItemConstructorOptions[] => {
    const { label, keys, startsSection } = COMMANDS[id];
    // The renderer handles the keys, since only it knows whether a text field has the focus.
    return [
      ...(startsSection ? [separator] : []),
      {
        id,
        label,
        accelerator: keys?.[0],
        registerAccelerator: false,
        click: (_item, _window, event) => (isMac && event?.triggeredByAccelerator ? editText(id) : run(id)),
      },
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
