import { ContextMenu } from '@base-ui/react/context-menu';
import { Fragment, type ReactNode } from 'react';
import { kindOf } from '../../engine/kinds.ts';
import { isManual } from '../../engine/spec.ts';
import { COMMANDS, type CommandId } from '../../shared/commands.ts';
import { countOf } from '../../shared/ranges.ts';
import { isTrash } from '../app/store.ts';
import { activeTab } from '../features/tabs/tabs.ts';
import { usePane, useViewState } from '../pane/context.ts';
import { pairIn } from '../pane/media/use-pair.ts';
import type { ViewState } from '../pane/view/view-state.ts';
import { isDialogOpen } from '../ui/Dialog.tsx';
import { keysFor } from '../ui/input.ts';
import { useMainLandmark } from '../ui/use-main-landmark.ts';

/** Each section of a menu, where `false` stands for a command that does not apply. */
function sectionsFor(state: ViewState, isSplit: boolean): (CommandId | false | undefined)[][] {
  const { selection, rows, cursor, spec, snapshot } = state;
  const inManual = isManual(spec) && !snapshot?.search;
  const isSearch = Boolean(snapshot?.search);
  const { name = '', isFolder = false, isPinned } = rows.get(cursor) ?? {};
  const kind = kindOf(name, isFolder);
  const copies: CommandId[] = ['copyPaths', 'copyList', 'copyTree'];
  if (isTrash(snapshot?.folder.path ?? ''))
    return selection.length > 0 ? [['restore', 'open', 'delete'], ['properties'], ['emptyTrash']] : [['emptyTrash']];
  if (selection.length === 0)
    return [
      ['newFolder', 'newFile', 'paste'],
      ['sortOptions', inManual && 'setMarker', 'earlierOrders', snapshot?.hasSavedOrder && 'resetOrder'],
      snapshot?.outline ? ['expandAll', 'collapseAll'] : [],
      [...copies, 'export'],
      ['terminal', 'bookmark', 'properties'],
    ];
  return [
    [
      'open',
      'openWith',
      isFolder && 'openInTab',
      isFolder && 'terminal',
      (kind === 'audio' || kind === 'video') && 'play',
      kind === 'image' && (pairIn(state) ? 'compare' : 'slideshow'),
      isSearch ? 'goToItem' : 'explain',
    ],
    isSearch
      ? []
      : [
          'moveToTop',
          'moveToBottom',
          'pinTop',
          'pinBottom',
          isPinned && 'unpin',
          inManual && 'setMarker',
          inManual && 'unlist',
        ],
    ['cut', 'copy', isFolder ? 'pasteInto' : 'paste', 'rename', 'duplicate', 'moveTo', 'trash'],
    isSplit ? ['copyAcross', 'moveAcross'] : [],
    [...copies, countOf(selection) > 1 && 'export', 'properties'],
  ];
}

function Items(): ReactNode {
  const pane = usePane();
  const sections = sectionsFor(
    useViewState((state) => state),
    activeTab().panes.length > 1,
  )
    .map((ids) => ids.filter((id) => typeof id === 'string'))
    .filter((ids) => ids.length > 0);
  return sections.map((ids, at) => (
    <Fragment key={ids[0]}>
      {at > 0 && <ContextMenu.Separator className="separator" />}
      {ids.map((id) => (
        <ContextMenu.Item key={id} className="option" onClick={() => pane.command(id)}>
          {COMMANDS[id].label}
          <kbd aria-hidden>{keysFor(id)[0]}</kbd>
        </ContextMenu.Item>
      ))}
    </Fragment>
  ));
}

export function ListMenu({ children }: { children: ReactNode }): ReactNode {
  const pane = usePane();
  const main = useMainLandmark();
  return (
    <ContextMenu.Root>
      <ContextMenu.Trigger className="list-area">{children}</ContextMenu.Trigger>
      <ContextMenu.Portal container={main}>
        <ContextMenu.Positioner className="layer">
          <ContextMenu.Popup
            className="popup"
            finalFocus={() =>
              pane.view.state.renaming === undefined && !isDialogOpen() ? document.getElementById(pane.listId) : false
            }
          >
            <Items />
          </ContextMenu.Popup>
        </ContextMenu.Positioner>
      </ContextMenu.Portal>
    </ContextMenu.Root>
  );
}
