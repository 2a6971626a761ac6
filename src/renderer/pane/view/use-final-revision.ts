import { useStore } from 'zustand';
import type { View } from './view.ts';

/** Undefined while the order may still change by itself. */
export const useFinalRevision = (view: View): number | undefined =>
  useStore(view.store, ({ snapshot, isBusy }) =>
    snapshot?.progress || snapshot?.search?.state === 'running' || isBusy ? undefined : snapshot?.revision,
  );
