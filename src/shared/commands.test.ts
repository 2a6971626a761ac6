import { describe, expect, test } from 'vitest';
import { commandContext } from '../testing/command-context.ts';
import { applies, COMMAND_IDS, COMMANDS, isChecked, shortcutsOf } from './commands.ts';

describe('shortcuts', () => {
  const shortcuts = (ids, isMac) => ids.flatMap((id) => shortcutsOf(id, isMac));

  test.each([
    ['macOS', true],
    ['Windows and Linux', false],
  ])('no two commands share a shortcut on %s', (_system, isMac) => {
    const keys = shortcuts(COMMAND_IDS, isMac);
    expect(keys.filter((key, index) => keys.indexOf(key) !== index)).toEqual([]);
  });

  test.each(['Cmd+H', 'Cmd+M', 'Cmd+Tab'])('no command takes %s from macOS', (key) => {
    expect(shortcuts(COMMAND_IDS, true)).not.toContain(key);
  });

  test('on macOS, no command takes the arrow keys or Backspace from a text field', () => {
    const activeInTextFields = COMMAND_IDS.filter((id) => !COMMANDS[id].keyScope);
    expect(shortcuts(activeInTextFields, true).filter((key) => /Left|Right|Up|Down|Backspace/.test(key))).toEqual([]);
  });
});

describe('when commands apply', () => {
  const applying = (changes) => COMMAND_IDS.filter((id) => applies(id, commandContext(changes)));
  const missingFrom = (ids, others) => ids.filter((id) => !others.includes(id));

  test.each([
    [{ selectedCount: 1 }, ['openWith', 'duplicate', 'trash', 'delete', 'moveTo', 'cut', 'copy']],
    [{ cursorRow: { kind: 'folder', isPinned: false } }, ['pasteInto']],
    [{ cursorRow: { kind: 'text', isPinned: true } }, ['unpin']],
    [{ areTwoPicturesSelected: true }, ['compare']],
    [{ isManualOrder: true }, ['setMarker', 'unlist']],
    [{ hasSavedOrder: true }, ['cleanUp', 'resetOrder']],
    [{ hasRenamedItems: true }, ['adoptRenames']],
    [{ content: 'search' }, ['goToItem']],
    [{ isOutline: true }, ['collapseAll']],
    [{ isSplit: true }, ['otherPane']],
    [{ tabCount: 2 }, ['nextTab', 'previousTab']],
    [{ isPlaying: true }, ['playNext', 'playPrevious', 'stopPlaying']],
    [{ canUndo: true }, ['undo']],
    [{ canRedo: true }, ['redo']],
    [{ canGoBack: true }, ['back']],
    [{ canGoForward: true }, ['forward']],
    [{ canEject: true }, ['eject']],
  ])('%j enables %j', (changes, ids) => {
    expect(missingFrom(applying(changes), applying({}))).toEqual(ids);
  });

  const REORDERING = ['moveUp', 'moveDown', 'moveLeft', 'moveRight', 'moveToTop', 'moveToBottom'];

  test.each([
    [{ canGoUp: false }, ['up']],
    [{ canListTrash: false }, ['emptyTrash']],
    [{ content: 'search' }, ['manualOrder', ...REORDERING, 'numberFiles', 'stripNumbers', 'earlierOrders']],
  ])('%j disables %j', (changes, ids) => {
    expect(missingFrom(applying({}), applying(changes))).toEqual(ids);
  });

  test.each(['open', 'rename', 'selectAll', 'export', 'moveUp', 'pinTop', 'play', 'slideshow'])(
    '%s does not apply in an empty folder',
    (id) => {
      expect(applying({ rowCount: 0, cursorRow: undefined })).not.toContain(id);
    },
  );

  test.each(['newFolder', 'paste', 'terminal', 'properties'])(
    '%s does not apply if the folder cannot be opened',
    (id) => {
      expect(applying({ content: 'nothing', rowCount: 0, cursorRow: undefined })).not.toContain(id);
    },
  );

  test.each(['up', 'reload', 'typePath'])('%s still applies if the folder cannot be opened', (id) => {
    expect(applying({ content: 'nothing', rowCount: 0, cursorRow: undefined })).toContain(id);
  });

  test.each(['newFolder', 'rename', 'duplicate', 'pinTop', 'moveUp', 'goToItem'])(
    '%s does not apply in the trash',
    (id) => {
      expect(applying({ content: 'trash', selectedCount: 1 })).not.toContain(id);
    },
  );

  test.each([
    ['restore', { content: 'trash' }],
    ['copyAcross', { isSplit: true }],
    ['moveAcross', { isSplit: true }],
  ])('%s needs a selection as well as %j', (id, changes) => {
    expect(applying({ ...changes, selectedCount: 1 })).toContain(id);
    expect(applying(changes)).not.toContain(id);
  });
});

describe('check marks', () => {
  test.each([
    [{}, ['showList', 'sortByName']],
    [{ layout: 'outline', sortKey: 'manual', isManualOrder: true }, ['showOutline', 'manualOrder']],
    [{ layout: 'thumbnails', sortKey: 'taken', presetId: 'photos' }, ['showThumbnails', 'sortPhotos']],
    [{ panel: 'preview', isSplit: true }, ['showList', 'split', 'preview', 'sortByName']],
    [{ showsHiddenFiles: true, isBookmarked: true }, ['showList', 'toggleHidden', 'bookmark', 'sortByName']],
  ])('%j checks %j', (changes, ids) => {
    expect(COMMAND_IDS.filter((id) => isChecked(id, commandContext(changes)))).toEqual(ids);
  });
});
