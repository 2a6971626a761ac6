import { Fragment, type ReactNode } from 'react';
import { create } from 'zustand';
import { Dialog } from '../ui/Dialog.tsx';

export const useDialogs = create<{ waiting: { id: string; node: ReactNode }[] }>(() => ({ waiting: [] }));

/** Shows a dialog, after any that is open, and resolves to what it closes with. */
export function openDialog<T>(render: (close: (result?: T) => void) => ReactNode): Promise<T | undefined> {
  const id = crypto.randomUUID();
  return new Promise((resolve) => {
    const node = render((result) => {
      useDialogs.setState(({ waiting }) => ({ waiting: waiting.filter((each) => each.id !== id) }));
      resolve(result);
    });
    useDialogs.setState(({ waiting }) => ({ waiting: [...waiting, { id, node }] }));
  });
}

/** Resolves to the key of the button pressed, which is '' for Cancel. */
export async function ask(title: string, text: string, choices: Record<string, string>): Promise<string> {
  const answer = await openDialog<string>((close) => (
    <Dialog title={title} choices={choices} onAnswer={close}>
      <p>{text}</p>
    </Dialog>
  ));
  return answer ?? '';
}

export function DialogHost(): ReactNode {
  const first = useDialogs(({ waiting }) => waiting.at(0));
  return first && <Fragment key={first.id}>{first.node}</Fragment>;
}
