import { createContext, use } from 'react';
import { useStore } from 'zustand';
import type { Pane } from './pane.ts';
import type { View } from './view/view.ts';
import type { ViewState } from './view/view-state.ts';

/** Gives components the pane that they show or act on. A split tab has two panes. */
export const PaneContext = createContext(undefined as unknown as Pane);

export const usePane = (): Pane => use(PaneContext);

export const useView = (): View => useStore(usePane().store, ({ view }) => view);

export const useViewState = <T>(selector: (state: ViewState) => T): T => useStore(useView().store, selector);
