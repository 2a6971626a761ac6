import { type KeyboardEvent, type ReactNode, useEffect, useState } from 'react';
import { t } from '../../../messages/translate.ts';
import { call } from '../../app/api.ts';
import { showError } from '../../app/store.ts';
import { usePane, useView } from '../../pane/context.ts';
import { navigateToTyped } from './actions.ts';

/** Completing a path reads a folder, so it waits for a pause in the typing. */
const COMPLETION_DELAY_MS = 120;

function selectAllText(input: HTMLInputElement | null): void {
  input?.focus();
  input?.select();
}

export function PathField(): ReactNode {
  const pane = usePane();
  const { path: from } = useView();
  const [typed, setTyped] = useState(from);
  const [completions, setCompletions] = useState<string[]>([]);
  // An index into `completions`, or -1 if no completion is highlighted.
  const [highlighted, setHighlighted] = useState(-1);

  useEffect(() => {
    let isCurrent = true;
    const complete = (): unknown =>
      call('completePath', { typed, from }).then((found) => isCurrent && setCompletions(found), showError);
    const timer = typed === from ? undefined : setTimeout(complete, COMPLETION_DELAY_MS);
    setHighlighted(-1);
    setCompletions([]);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [typed, from]);

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    if (key === 'Enter') navigateToTyped(pane, completions[highlighted] ?? typed);
    else if (key === 'Escape') pane.focusList();
    else if (key === 'Tab' && completions.length > 0) setTyped(completions[Math.max(highlighted, 0)]);
    else if (key === 'ArrowDown') setHighlighted(Math.min(highlighted + 1, completions.length - 1));
    else if (key === 'ArrowUp') setHighlighted(Math.max(highlighted - 1, -1));
    else return;
    event.preventDefault();
  }

  return (
    <div className="path-field">
      <input
        ref={selectAllText}
        aria-label={t('toolbar.path')}
        aria-autocomplete="list"
        aria-activedescendant={highlighted >= 0 ? `completion-${highlighted}` : undefined}
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
        onKeyDown={onKeyDown}
        onBlur={() => pane.store.setState({ isTypingPath: false })}
      />
      {completions.length > 0 && (
        <div role="listbox" aria-label={t('toolbar.pathSuggestions')} className="popup layer">
          {completions.map((path, index) => (
            <div
              key={path}
              id={`completion-${index}`}
              role="option"
              aria-selected={index === highlighted}
              className="option"
              onMouseDown={() => navigateToTyped(pane, path)}
            >
              {path}
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
