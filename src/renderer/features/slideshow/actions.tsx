import type { ReactNode } from 'react';
import { create } from 'zustand';
import { usePane } from '../../pane/context.ts';
import { type Actions, inTurn } from '../../pane/input/actions.ts';
import { pairIn } from '../../pane/media/use-pair.ts';
import { Comparison } from './Comparison.tsx';
import { Slideshow } from './Slideshow.tsx';
import { showSlide } from './slides.ts';

/** It is no dialog among the others, as a move in it can ask a question. */
const useShown = create<{ shown?: 'slideshow' | 'comparison' }>(() => ({}));

export function FullScreenHost(): ReactNode {
  const pane = usePane();
  const shown = useShown((state) => state.shown);
  const close = (): void => {
    document.querySelector<HTMLDialogElement>('.full-screen')?.close();
    useShown.setState({ shown: undefined });
    pane.focusList();
  };
  return shown && (shown === 'slideshow' ? <Slideshow close={close} /> : <Comparison close={close} />);
}

export const SLIDESHOW_ACTIONS = {
  slideshow: inTurn(async (view) => {
    view.set({ confirmation: undefined });
    if (await showSlide(view, 'here')) useShown.setState({ shown: 'slideshow' });
    else view.set({ confirmation: 'There are no pictures or films here' });
  }),
  compare: inTurn((view) =>
    pairIn(view.state)
      ? useShown.setState({ shown: 'comparison' })
      : view.set({ confirmation: 'Select two pictures to compare' }),
  ),
} satisfies Actions;
