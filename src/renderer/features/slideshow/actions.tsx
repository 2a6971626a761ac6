import type { ReactNode } from 'react';
import { create } from 'zustand';
import { t } from '../../../messages/translate.ts';
import { usePane } from '../../pane/context.ts';
import { type Actions, queuedAction } from '../../pane/input/actions.ts';
import { selectedPicturePair } from '../../pane/media/use-picture-pair.ts';
import { Comparison } from './Comparison.tsx';
import { Slideshow } from './Slideshow.tsx';
import { showSlide } from './slides.ts';

/**
 * What is shown in full screen. This does not use `openDialog`, which shows only one dialog at a time. Reordering a
 * slide can ask the user a question, and that dialog must open on top of the slideshow.
 */
const useFullScreen = create<{ shown?: 'slideshow' | 'comparison' }>(() => ({}));

export function FullScreenHost(): ReactNode {
  const pane = usePane();
  const shown = useFullScreen((state) => state.shown);
  const close = (): void => {
    document.querySelector<HTMLDialogElement>('.full-screen')?.close();
    useFullScreen.setState({ shown: undefined });
    pane.focusList();
  };
  if (!shown) return null;
  return shown === 'slideshow' ? <Slideshow close={close} /> : <Comparison close={close} />;
}

export const SLIDESHOW_ACTIONS = {
  slideshow: queuedAction(async (view) => {
    view.set({ confirmation: undefined });
    if (await showSlide(view, 'nearest')) useFullScreen.setState({ shown: 'slideshow' });
    else view.set({ confirmation: t('slideshow.noSlides') });
  }),
  compare: queuedAction((view) =>
    selectedPicturePair(view.state)
      ? useFullScreen.setState({ shown: 'comparison' })
      : view.set({ confirmation: t('slideshow.selectTwo') }),
  ),
} satisfies Actions;
