import { ContextMenu } from '@base-ui/react/context-menu';
import { Fragment, type ReactNode } from 'react';
import { isManual } from '../../engine/spec.ts';
import { COMMANDS, type CommandId } from '../../shared/commands.ts';
import { get, isDialogOpen, LIST_ID, useStore } from '../state/store.ts';
import { useMainLandmark } from '../use-main-landmark.ts';
import { keyLabel } from './keys.ts';
import { runCommand } from './run.ts';

function Items(): ReactNode {
  const hasSelection = useStore((state) => state.selection.length > 0);
  const canPin = useStore((state) => !isManual(state.spec));
  const isPinned = useStore((state) => state.rows.get(state.cursor)?.isPlaced);
  const pins: CommandId[] = canPin ? ['pinTop', 'pinBottom', ...(isPinned ? (['unpin'] as const) : [])] : [];
  const isFolder = useStore((state) => state.rows.get(state.cursor)?.isFolder);
  const isSearch = useStore((state) => Boolean(state.snapshot?.search));
  const forRows: CommandId[][] = [
    ['open', ...(isFolder ? (['openInTab'] as const) : []), isSearch ? 'goToItem' : 'explain'],
    ...(isSearch ? [] : [['moveToTop', 'moveToBottom', ...pins] as CommandId[]]),
    ['cut', 'copy', 'paste', 'rename', 'duplicate', 'trash'],
  ];
  const forFolder: CommandId[][] = [
    ['newFolder', 'newFile', 'paste'],
    ['sortOptions', 'bookmark'],
  ];
  const sections: CommandId[][] = [
    ...(hasSelection ? forRows : forFolder),
    ['copyPaths', 'copyList', 'copyTree'],
    ['resetOrder', 'properties'],
  ];
  return sections.map((ids, at) => (
    <Fragment key={ids[0]}>
      {at > 0 && <ContextMenu.Separator className="separator" />}
      {ids.map((id) => (
        <ContextMenu.Item key={id} className="option" onClick={() => runCommand(id)}>
          {COMMANDS[id].label}
          <kbd aria-hidden>{keyLabel(COMMANDS[id].keys?.[0] ?? '')}</kbd>
        </ContextMenu.Item>
      ))}
    </Fragment>
  ));
}

export function ListMenu({ children }: { children: ReactNode }): ReactNode {
  const main = useMainLandmark();
  return (
    <ContextMenu.Root>
      <ContextMenu.Trigger className="list-area">{children}</ContextMenu.Trigger>
      <ContextMenu.Portal container={main}>
        <ContextMenu.Positioner className="layer">
          <ContextMenu.Popup
            className="popup"
            finalFocus={() =>
              get().renaming === undefined && !isDialogOpen() ? document.getElementById(LIST_ID) : false
            }
          >
            <Items />
          </ContextMenu.Popup>
        </ContextMenu.Positioner>
      </ContextMenu.Portal>
    </ContextMenu.Root>
  );
}
