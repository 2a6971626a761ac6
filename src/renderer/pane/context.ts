import { createContext, use } from 'react';
import { useStore } from 'zustand';
import type { Pane } from './pane.ts';
import type { View } from './view/view.ts';
import type { ViewState } from './view/view-state.ts';

/** The pane that a part of the window shows or acts on. */
export const PaneContext = createContext(undefined as unknown as Pane);

export const usePane = (): Pane => use(PaneContext);

export const useView = (): View => useStore(usePane().store, ({ view }) => view);

export const useViewState = <T>(selector: (state: ViewState) => T): T => useStore(useView().store, selector);
