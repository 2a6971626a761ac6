// The application menu and the command palette.
import { expect } from '@playwright/test';
import { isLinux, isMac, test } from '../app.ts';

test('an item in the application menu runs its command', async ({ app }) => {
  await app.open(['.a', 'b']);
  await app.menu('toggleHidden');
  await app.expectRows('.a', 'b');
});

test('menu items are enabled and checked to match the view', async ({ app }) => {
  await app.open(['a', 'b']);
  const stateOf = (id) =>
    app.electron.evaluate(({ Menu }, itemId) => {
      const { enabled, checked } = Menu.getApplicationMenu().getMenuItemById(itemId);
      if (checked) return 'checked';
      return enabled ? 'enabled' : 'disabled';
    }, id);
  const expectStates = async (states) => {
    for (const [id, state] of Object.entries(states)) await expect.poll(() => stateOf(id), id).toBe(state);
  };
  await expectStates({ trash: 'disabled', resetOrder: 'disabled', sortByName: 'checked', manualOrder: 'enabled' });
  await app.drag('a', 'below', 'b');
  await expectStates({ trash: 'enabled', resetOrder: 'enabled', sortByName: 'enabled', manualOrder: 'checked' });
  await expect(app.button('Manual')).toBeHidden();
  await app.press('Control+Shift+f', 'a');
  await expectStates({ moveUp: 'disabled', manualOrder: 'disabled' });
  await expect(app.button(/Manual|^Sort by .* again$/)).toBeHidden();
});

test('no menu has more than 22 items', async ({ app }) => {
  await app.open([]);
  const lengths = await app.electron.evaluate(({ Menu }) =>
    Menu.getApplicationMenu().items.map(
      ({ submenu }) => submenu.items.filter(({ type }) => type !== 'separator').length,
    ),
  );
  expect(Math.max(...lengths)).toBeLessThanOrEqual(22);
});

test('the palette finds a command by parts of its words, shows its shortcut, and runs it', async ({ app }) => {
  await app.open(['.a', 'b']);
  await app.press('Control+Shift+p');
  await app.page.keyboard.type('hidd sh');
  await expect(app.page.getByRole('option')).toHaveText([
    `Show or hide hidden files${isMac ? 'Cmd+Shift+.' : 'Ctrl+H'}`,
  ]);
  await app.press('Enter');
  await app.expectRows('.a', 'b');
  await expect(app.grid).toBeFocused();
});

test('the palette runs Electron’s own commands, such as Zoom in', async ({ app }) => {
  await app.open(['a']);
  await app.press('Control+Shift+p');
  await app.page.keyboard.type('zoom in\n');
  await expect.poll(() => app.page.evaluate(() => devicePixelRatio)).toBeGreaterThan(1);
});

test('Enter in the palette chooses the exact match', async ({ app }) => {
  test.skip(!isLinux, 'other systems show their own trash');
  await app.open(['a']);
  await app.press('Home', 'Control+Shift+p');
  await app.page.keyboard.type('trash\n');
  await expect(app.page.getByText('The trash is empty')).toBeVisible();
  await app.expectOnDisk('', 'a');
});
