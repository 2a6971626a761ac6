import { Autocomplete } from '@base-ui/react/autocomplete';
import { type ReactNode, useRef, useState } from 'react';
import { COMMANDS, type CommandId } from '../../shared/commands.ts';
import { setApp } from '../app/store.ts';
import { usePane } from '../pane/context.ts';
import { showModal } from '../ui/Dialog.tsx';
import { keysFor } from '../ui/input.ts';
import { runCommand } from './commands.ts';
import { findCommands } from './find-commands.ts';

export function Palette(): ReactNode {
  const pane = usePane();
  const list = useRef<HTMLDivElement>(null);
  const [typed, setTyped] = useState('');
  const close = (id?: CommandId): void => {
    list.current?.closest('dialog')?.close();
    setApp({ isPaletteOpen: false });
    pane.focusList();
    if (id) runCommand(id);
  };
  return (
    <dialog
      ref={showModal}
      className="popup palette"
      aria-label="All commands"
      onKeyDown={(event) => {
        event.stopPropagation();
        if (event.key === 'Escape') close();
      }}
      onMouseDown={(event) => event.target === event.currentTarget && close()}
    >
      <Autocomplete.Root
        inline
        open
        items={findCommands(typed)}
        filter={null}
        value={typed}
        onValueChange={setTyped}
        autoHighlight="always"
        keepHighlight
      >
        <Autocomplete.Input aria-label="Command" placeholder="Type a command" />
        <Autocomplete.Empty className="no-options">No command matches</Autocomplete.Empty>
        <Autocomplete.List ref={list} aria-label="Commands">
          {(id: CommandId) => (
            <Autocomplete.Item key={id} value={id} className="option" onClick={() => close(id)}>
              {COMMANDS[id].label}
              <kbd>{keysFor(id)[0]}</kbd>
            </Autocomplete.Item>
          )}
        </Autocomplete.List>
      </Autocomplete.Root>
    </dialog>
  );
}
