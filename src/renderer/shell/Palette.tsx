import { Autocomplete } from '@base-ui/react/autocomplete';
import { type ReactNode, useRef, useState } from 'react';
import { t, translate } from '../../messages/translate.ts';
import { type CommandId, commandLabel } from '../../shared/commands.ts';
import { setApp } from '../app/store.ts';
import { usePane } from '../pane/context.ts';
import { showModal } from '../ui/Dialog.tsx';
import { shortcutsFor } from '../ui/input.ts';
import { runCommand } from './commands.ts';
import { useCommandContext } from './current-context.ts';
import { findCommands, paletteCommands } from './find-commands.ts';

/** A searchable list of all commands that apply now. */
export function Palette(): ReactNode {
  const pane = usePane();
  const context = useCommandContext();
  const list = useRef<HTMLDivElement>(null);
  const [typed, setTyped] = useState('');
  const close = (chosenId?: CommandId): void => {
    list.current?.closest('dialog')?.close();
    setApp({ isPaletteOpen: false });
    pane.focusList();
    if (chosenId) runCommand(chosenId);
  };
  return (
    <dialog
      ref={showModal}
      className="popup palette"
      aria-label={t('palette.title')}
      onKeyDown={(event) => {
        event.stopPropagation();
        if (event.key === 'Escape') close();
      }}
      onMouseDown={(event) => event.target === event.currentTarget && close()}
    >
      <Autocomplete.Root
        inline
        open
        items={findCommands(typed, paletteCommands(context))}
        filter={null}
        value={typed}
        onValueChange={setTyped}
        autoHighlight="always"
        keepHighlight
      >
        <Autocomplete.Input aria-label={t('palette.field')} placeholder={t('palette.placeholder')} />
        <Autocomplete.Empty className="no-options">{t('palette.noMatch')}</Autocomplete.Empty>
        <Autocomplete.List ref={list} aria-label={t('palette.list')}>
          {(id: CommandId) => (
            <Autocomplete.Item key={id} value={id} className="option" onClick={() => close(id)}>
              {translate(commandLabel(id))}
              <kbd>{shortcutsFor(id)[0]}</kbd>
            </Autocomplete.Item>
          )}
        </Autocomplete.List>
      </Autocomplete.Root>
    </dialog>
  );
}
