import { expect, test } from 'vitest';
import { commandContext } from '../../testing/command-context.ts';
import { contextMenuSections } from './context-menu.ts';

const sections = (changes) => contextMenuSections(commandContext(changes));
const oneSelected = (kind) => ({ selectedCount: 1, cursorRow: { kind, isPinned: false } });

test('the menu of a file has no commands for folders or media', () => {
  expect(sections(oneSelected('text'))).toEqual([
    ['open', 'openWith', 'explain'],
    ['moveToTop', 'moveToBottom', 'pinTop', 'pinBottom'],
    ['cut', 'copy', 'paste', 'rename', 'duplicate', 'moveTo', 'trash'],
    ['copyPaths', 'copyList', 'copyTree', 'properties'],
  ]);
});

test('the menu of blank space has the commands for the folder itself', () => {
  expect(sections({ cursorRow: { kind: 'folder', isPinned: false } })).toEqual([
    ['newFolder', 'newFile', 'paste'],
    ['sortOptions', 'earlierOrders'],
    ['copyPaths', 'copyList', 'copyTree', 'export'],
    ['terminal', 'bookmark', 'properties'],
  ]);
});

test.each([
  ['folder', ['openInTab', 'terminal']],
  ['audio', ['play']],
  ['video', ['play']],
  ['image', ['slideshow']],
])('an item of the kind %s also offers %j', (kind, ids) => {
  expect(sections(oneSelected(kind))[0]).toEqual(['open', 'openWith', ...ids, 'explain']);
});

test('a folder offers Paste into folder instead of Paste', () => {
  const ids = sections(oneSelected('folder')).flat();
  expect(ids).toContain('pasteInto');
  expect(ids).not.toContain('paste');
});

test('two pictures offer a comparison instead of a slideshow', () => {
  const [first] = sections({ ...oneSelected('image'), selectedCount: 2, areTwoPicturesSelected: true });
  expect(first).toEqual(['open', 'openWith', 'compare', 'explain']);
});

test('several selected items can be exported', () => {
  expect(sections({ selectedCount: 2 }).flat()).toContain('export');
});

test('a search result offers its folder, and no commands for the order', () => {
  const [first, second] = sections({ ...oneSelected('text'), content: 'search' });
  expect(first).toEqual(['open', 'openWith', 'goToItem']);
  expect(second[0]).toBe('cut');
});

test('an item in the trash can be restored, opened or deleted', () => {
  expect(sections({ ...oneSelected('text'), content: 'trash' })).toEqual([
    ['restore', 'open', 'delete'],
    ['properties'],
    ['emptyTrash'],
  ]);
});
