import { useStore } from 'zustand';
import type { View } from './view.ts';

/**
 * The revision number of the view's rows, which identifies one list of rows. Undefined while the view is still
 * reading, sorting or searching.
 */
export const useFinalRevision = (view: View): number | undefined =>
  useStore(view.store, ({ snapshot, isBusy }) =>
    snapshot?.progress || snapshot?.search?.state === 'running' || isBusy ? undefined : snapshot?.revision,
  );
