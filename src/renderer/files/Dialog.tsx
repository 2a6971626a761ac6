import type { ReactNode } from 'react';

interface Props {
  title: string;
  /** Buttons by the answer they give; the first is the one that Enter presses. Cancel answers with ''. */
  choices: Partial<Record<string, string>>;
  onAnswer(choice: string): void;
  children: ReactNode;
}

export const showModal = (dialog: HTMLDialogElement | null): void => dialog?.showModal();

/** The focus starts in a field, or else on the first button; a list before them would take it otherwise. */
function open(dialog: HTMLDialogElement | null): void {
  showModal(dialog);
  dialog?.querySelector<HTMLElement>('input, button')?.focus();
}

export function Dialog({ title, choices, onAnswer, children }: Props): ReactNode {
  return (
    <dialog
      ref={open}
      className="popup dialog"
      aria-label={title}
      onKeyDown={(event) => event.stopPropagation()}
      onClose={(event) => onAnswer(event.currentTarget.returnValue)}
    >
      <form method="dialog" className="stack">
        <h2>{title}</h2>
        {children}
        <footer>
          {Object.entries({ ...choices, '': choices[''] ?? 'Cancel' }).map(([value, label]) => (
            <button key={value} type="submit" className="chip" value={value}>
              {label}
            </button>
          ))}
        </footer>
      </form>
    </dialog>
  );
}
