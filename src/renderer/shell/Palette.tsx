import { Autocomplete } from '@base-ui/react/autocomplete';
import { type ReactNode, useRef } from 'react';
import { fold } from '../../engine/names/letters.ts';
import { COMMAND_IDS, COMMANDS, type CommandId } from '../../shared/commands.ts';
import { setApp } from '../app/store.ts';
import { usePane } from '../pane/context.ts';
import { showModal } from '../ui/Dialog.tsx';
import { keysFor } from '../ui/input.ts';
import { runCommand } from './commands.ts';

const OFFERED = COMMAND_IDS.filter((id) => id !== 'palette');

const fits = (id: CommandId, typed: string): boolean =>
  fold(typed)
    .split(' ')
    .every((word) => ` ${fold(COMMANDS[id].label)} ${COMMANDS[id].alias ?? ''}`.includes(` ${word}`));

export function Palette(): ReactNode {
  const pane = usePane();
  const list = useRef<HTMLDivElement>(null);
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
      <Autocomplete.Root inline open items={OFFERED} filter={fits} autoHighlight="always" keepHighlight>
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
