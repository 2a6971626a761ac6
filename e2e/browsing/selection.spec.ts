// Selecting rows with the keyboard and the mouse.
import { expect } from '@playwright/test';
import { numberedNames, test } from '../app.ts';

/** Presses the mouse button at one point and moves to another, without releasing the button. */
async function startDrag(app, from, to) {
  await app.page.mouse.move(...from);
  await app.page.mouse.down();
  await app.page.mouse.move(...to, { steps: 4 });
}

async function drag(app, from, to) {
  await startDrag(app, from, to);
  await app.page.mouse.up();
}

/** Returns a point relative to a row. The fractions are 0 at the row's left or top edge, and 1 at the opposite edge. */
async function pointIn(app, name, widthFraction, heightFraction = 0.5) {
  const { x, y, width, height } = await app.row(name).boundingBox();
  return [x + width * widthFraction, y + height * heightFraction];
}

test('keys and clicks select rows, with Shift for a range and Ctrl for single rows', async ({ app }) => {
  await app.open(numberedNames(300).map((name) => `${name}/`));
  await app.press('ArrowDown', 'Shift+ArrowDown', 'Control+ArrowDown', 'Control+ArrowDown', 'Control+Space');
  await app.expectSelected('row000', 'row001', 'row003');
  await app.row('row005').click();
  await app.row('row007').click({ modifiers: ['Shift'] });
  await app.row('row006').click({ modifiers: ['ControlOrMeta'] });
  await app.expectSelected('row005', 'row007');
  await app.press('Control+a');
  await expect(app.status).toHaveText('300 items, 300 selected');
});

test('a drag from blank space selects rows, and does not save an order', async ({ app }) => {
  await app.open([...'abcde']);

  await test.step('downwards', async () => {
    await drag(app, await pointIn(app, 'b', 0.5), await pointIn(app, 'd', 0.3));
    await app.expectSelected('b', 'c', 'd');
  });

  await test.step('upwards', async () => {
    await drag(app, await pointIn(app, 'c', 0.5), await pointIn(app, 'a', 0.5));
    await app.expectSelected('a', 'b', 'c');
  });

  await test.step('from below the last row', async () => {
    await drag(app, await pointIn(app, 'e', 0.5, 4), await pointIn(app, 'e', 0.4));
    await app.expectSelected('e');
  });

  await test.step('Ctrl adds to the selection', async () => {
    await app.page.keyboard.down('ControlOrMeta');
    await drag(app, await pointIn(app, 'a', 0.9), await pointIn(app, 'b', 0.4));
    await app.page.keyboard.up('ControlOrMeta');
    await app.expectSelected('a', 'b', 'e');
  });

  await test.step('Escape restores the earlier selection', async () => {
    await startDrag(app, await pointIn(app, 'c', 0.5), await pointIn(app, 'd', 0.4));
    await app.press('Escape');
    await app.page.mouse.up();
    await app.expectSelected('a', 'b', 'e');
  });

  await test.step('among thumbnails', async () => {
    await app.press('Control+2');
    await drag(app, await pointIn(app, 'b', 0.5, 1.5), await pointIn(app, 'c', 0.5));
    await app.expectSelected('b', 'c');
  });

  await app.expectOnDisk('', ...'abcde');
});

test('a selection drag scrolls the list at the edge of the window', async ({ app }) => {
  await app.open(numberedNames(100));
  const [x, y] = await pointIn(app, 'row001', 0.5);
  await startDrag(app, [x, y], [x, await app.page.evaluate(() => innerHeight - 1)]);
  await expect(app.status).toContainText('99 selected');
  await app.page.mouse.up();
});
