import { Fragment, type ReactNode } from 'react';
import { create } from 'zustand';
import { Dialog } from '../ui/Dialog.tsx';

/** The first dialog in the queue is open, and the others wait until it closes. */
export const useDialogs = create<{ queue: { id: string; node: ReactNode }[] }>(() => ({ queue: [] }));

/** Shows a dialog once all earlier dialogs have closed. Resolves to the value that the dialog passes to `close`. */
export function openDialog<T>(render: (close: (result?: T) => void) => ReactNode): Promise<T | undefined> {
  const id = crypto.randomUUID();
  return new Promise((resolve) => {
    const node = render((result) => {
      useDialogs.setState(({ queue }) => ({ queue: queue.filter((each) => each.id !== id) }));
      resolve(result);
    });
    useDialogs.setState(({ queue }) => ({ queue: [...queue, { id, node }] }));
  });
}

/** Asks a question. Resolves to the key in `choices` of the pressed button, or to '' for Cancel and Escape. */
export async function ask(title: string, text: string, choices: Record<string, string>): Promise<string> {
  const answer = await openDialog<string>((close) => (
    <Dialog title={title} choices={choices} onAnswer={close}>
      <p>{text}</p>
    </Dialog>
  ));
  return answer ?? '';
}

/** Renders the first dialog in the queue, if there is one. */
export function DialogHost(): ReactNode {
  const first = useDialogs(({ queue }) => queue.at(0));
  return first && <Fragment key={first.id}>{first.node}</Fragment>;
}
