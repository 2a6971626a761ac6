import { ContextMenu } from '@base-ui/react/context-menu';
import { Fragment, type ReactNode } from 'react';
import { translate } from '../../messages/translate.ts';
import { commandLabel } from '../../shared/commands.ts';
import { usePane } from '../pane/context.ts';
import { isDialogOpen } from '../ui/Dialog.tsx';
import { shortcutsFor } from '../ui/input.ts';
import { useMainLandmark } from '../ui/use-main-landmark.ts';
import { contextMenuSections } from './context-menu.ts';
import { useCommandContext } from './current-context.ts';

function MenuItems(): ReactNode {
  const pane = usePane();
  const sections = contextMenuSections(useCommandContext());
  return sections.map((ids, index) => (
    <Fragment key={ids[0]}>
      {index > 0 && <ContextMenu.Separator className="separator" />}
      {ids.map((id) => (
        <ContextMenu.Item key={id} className="option" onClick={() => pane.runCommand(id)}>
          {translate(commandLabel(id))}
          <kbd aria-hidden>{shortcutsFor(id)[0]}</kbd>
        </ContextMenu.Item>
      ))}
    </Fragment>
  ));
}

/** Gives its children the context menu of the file list. */
export function ListMenu({ children }: { children: ReactNode }): ReactNode {
  const pane = usePane();
  const main = useMainLandmark();
  // The list gets the focus back when the menu closes, unless the command has opened a rename field or a dialog.
  const focusAfterClosing = (): HTMLElement | null | false =>
    pane.view.state.renaming === undefined && !isDialogOpen() && document.getElementById(pane.listId);
  return (
    <ContextMenu.Root>
      <ContextMenu.Trigger className="list-area">{children}</ContextMenu.Trigger>
      <ContextMenu.Portal container={main}>
        <ContextMenu.Positioner className="layer">
          <ContextMenu.Popup className="popup" finalFocus={focusAfterClosing}>
            <MenuItems />
          </ContextMenu.Popup>
        </ContextMenu.Positioner>
      </ContextMenu.Portal>
    </ContextMenu.Root>
  );
}
