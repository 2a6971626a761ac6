import { type ReactNode, useEffect, useRef } from 'react';
import { t } from '../../messages/translate.ts';

interface Props {
  title: string;
  /**
   * The label of each button, keyed by the answer that the button gives. Enter presses the first button.
   * Escape gives the answer '', as in any HTML dialog. Unless `choices` has the key '', a Cancel button
   * with that answer is added last.
   */
  choices: Partial<Record<string, string>>;
  /** The answers whose buttons are disabled. */
  disabled?: string[];
  isWide?: boolean;
  onAnswer(choice: string): void;
  children: ReactNode;
}

export const showModal = (dialog: HTMLDialogElement | null): void => dialog?.showModal();

export const isDialogOpen = (): boolean => document.querySelector('dialog[open]') !== null;

/**
 * Opens the dialog and focuses the element that has `data-first`, or else the first field or button. By default, the
 * browser would focus a scrolling list that comes before them.
 */
function showAndFocus(dialog: HTMLDialogElement | null): void {
  showModal(dialog);
  const first =
    dialog?.querySelector<HTMLInputElement>('[data-first]') ??
    dialog?.querySelector<HTMLInputElement>('input:not([type=checkbox], [type=radio]), select, footer button');
  // If the first button is still disabled, focus the dialog itself, so that Enter does not press another button.
  (first?.disabled ? dialog : first)?.focus();
}

export function Dialog({ title, choices, disabled, isWide, onAnswer, children }: Props): ReactNode {
  const firstButton = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    // Move the focus from the dialog itself to the first button as soon as that button is enabled.
    if (document.activeElement === firstButton.current?.closest('dialog')) firstButton.current?.focus();
  });
  return (
    <dialog
      tabIndex={-1}
      ref={showAndFocus}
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
          {Object.entries({ ...choices, '': choices[''] ?? t('button.cancel') }).map(([value, label], index) => (
            <button
              ref={index === 0 ? firstButton : undefined}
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
