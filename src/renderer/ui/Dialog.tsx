import { type ReactNode, useEffect, useRef } from 'react';

interface Props {
  title: string;
  /** Buttons by the answer they give; the first is the one that Enter presses. Cancel answers with ''. */
  choices: Partial<Record<string, string>>;
  /** The answers that cannot be given now. */
  disabled?: string[];
  isWide?: boolean;
  onAnswer(choice: string): void;
  children: ReactNode;
}

export const showModal = (dialog: HTMLDialogElement | null): void => dialog?.showModal();

export const isDialogOpen = (): boolean => document.querySelector('dialog[open]') !== null;

/** The focus starts in a field, or else on the first button; a list before them would take it otherwise. */
function open(dialog: HTMLDialogElement | null): void {
  showModal(dialog);
  const first =
    dialog?.querySelector<HTMLInputElement>('[data-first]') ??
    dialog?.querySelector<HTMLInputElement>('input:not([type=checkbox], [type=radio]), select, footer button');
  // Until that button can be pressed, Enter must not press another.
  (first?.disabled ? dialog : first)?.focus();
}

export function Dialog({ title, choices, disabled, isWide, onAnswer, children }: Props): ReactNode {
  const primary = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (document.activeElement === primary.current?.closest('dialog')) primary.current?.focus();
  });
  return (
    <dialog
      tabIndex={-1}
      ref={open}
      className="popup dialog"
      data-wide={isWide || undefined}
      aria-label={title}
      onKeyDown={(event) => event.stopPropagation()}
      onClose={(event) => onAnswer(event.currentTarget.returnValue)}
    >
      <form method="dialog" className="stack">
        <h2>{title}</h2>
        {children}
        <footer>
          {Object.entries({ ...choices, '': choices[''] ?? 'Cancel' }).map(([value, label], at) => (
            <button
              ref={at === 0 ? primary : undefined}
              key={value}
              type="submit"
              className="chip"
              value={value}
              disabled={disabled?.includes(value)}
            >
              {label}
            </button>
          ))}
        </footer>
      </form>
    </dialog>
  );
}
