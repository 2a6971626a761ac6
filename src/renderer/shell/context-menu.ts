// The order and the sections of the list's context menu. `COMMANDS` says when each command appears.
import type { CommandContext } from '../../shared/command-context.ts';
import { type CommandId, isInContextMenu } from '../../shared/commands.ts';

type Sections = CommandId[][];

const FOR_SELECTION: Sections = [
  ['open', 'openWith', 'openInTab', 'terminal', 'play', 'compare', 'slideshow', 'goToItem', 'explain'],
  ['moveToTop', 'moveToBottom', 'pinTop', 'pinBottom', 'unpin', 'setMarker', 'unlist'],
  ['cut', 'copy', 'pasteInto', 'paste', 'rename', 'duplicate', 'moveTo', 'trash'],
  ['copyAcross', 'moveAcross'],
  ['copyPaths', 'copyList', 'copyTree', 'export', 'properties'],
];

const FOR_BLANK_SPACE: Sections = [
  ['newFolder', 'newFile', 'paste'],
  ['sortOptions', 'setMarker', 'earlierOrders', 'resetOrder'],
  ['expandAll', 'collapseAll'],
  ['copyPaths', 'copyList', 'copyTree', 'export'],
  ['terminal', 'bookmark', 'properties'],
];

const FOR_SELECTION_IN_TRASH: Sections = [['restore', 'open', 'delete'], ['properties'], ['emptyTrash']];

const FOR_BLANK_SPACE_IN_TRASH: Sections = [['emptyTrash']];

function allSectionsFor({ content, selectedCount }: CommandContext): Sections {
  if (content === 'trash') return selectedCount > 0 ? FOR_SELECTION_IN_TRASH : FOR_BLANK_SPACE_IN_TRASH;
  return selectedCount > 0 ? FOR_SELECTION : FOR_BLANK_SPACE;
}

/** The commands that the context menu shows, as the sections between its separators. No section is empty. */
export function contextMenuSections(context: CommandContext): Sections {
  return allSectionsFor(context)
    .map((ids) => ids.filter((id) => isInContextMenu(id, context)))
    .filter((ids) => ids.length > 0);
}
