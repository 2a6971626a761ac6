import { type KeyboardEvent, type ReactNode, useEffect, useState } from 'react';
import { call } from '../../app/api.ts';
import { report } from '../../app/store.ts';
import { usePane, useView } from '../../pane/context.ts';
import { navigateToTyped } from './actions.ts';

function selectAllText(input: HTMLInputElement | null): void {
  input?.focus();
  input?.select();
}

export function PathField(): ReactNode {
  const pane = usePane();
  const { path: from } = useView();
  const [typed, setTyped] = useState(from);
  const [completions, setCompletions] = useState<string[]>([]);
  const [chosen, setChosen] = useState(-1);

  useEffect(() => {
    let isCurrent = true;
    // Completing reads a folder, so it waits for a pause in the typing.
    const complete = (): unknown =>
      call('completePath', { typed, from }).then((found) => isCurrent && setCompletions(found), report);
    const timer = typed === from ? undefined : setTimeout(complete, 120);
    setChosen(-1);
    setCompletions([]);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [typed, from]);

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    if (key === 'Enter') navigateToTyped(pane, completions[chosen] ?? typed);
    else if (key === 'Escape') pane.focusList();
    else if (key === 'Tab' && completions.length > 0) setTyped(completions[Math.max(chosen, 0)]);
    else if (key === 'ArrowDown' || key === 'ArrowUp')
      setChosen(Math.max(-1, Math.min(chosen + (key === 'ArrowDown' ? 1 : -1), completions.length - 1)));
    else return;
    event.preventDefault();
  }

  return (
    <div className="path-field">
      <input
        ref={selectAllText}
        aria-label="Path"
        aria-autocomplete="list"
        aria-activedescendant={chosen >= 0 ? `completion-${chosen}` : undefined}
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
        onKeyDown={onKeyDown}
        onBlur={() => pane.store.setState({ isTypingPath: false })}
      />
      {completions.length > 0 && (
        <div role="listbox" aria-label="Folders" className="popup layer">
          {completions.map((path, at) => (
            <div
              key={path}
              id={`completion-${at}`}
              role="option"
              aria-selected={at === chosen}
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
