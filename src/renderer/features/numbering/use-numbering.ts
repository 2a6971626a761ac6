import { useEffect, useState } from 'react';
import { useStore } from 'zustand';
import { messageOf } from '../../../engine/errors.ts';
import type { NumberingFolder } from '../../../shared/contract.ts';
import { countOf, severalOrAll } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import type { View } from '../../pane/view.ts';

export interface Numbered {
  folders: NumberingFolder[];
  /** Which rows they are, in words. */
  scope: string;
}

function scopeOf({ state: { selection, snapshot } }: View): string {
  const { total = 0, unfilteredTotal } = snapshot ?? {};
  if (countOf(selection) > 1) return 'the selection';
  return total === unfilteredTotal ? 'the whole folder' : 'all that the filter shows';
}

/** The items to number, which are settled once the order is final. */
export function useNumbering(view: View): { numbered?: Numbered; failure?: string } {
  const isFinal = useStore(
    view.store,
    ({ snapshot, isBusy }) => snapshot !== undefined && !snapshot.progress && !isBusy,
  );
  const [result, setResult] = useState<ReturnType<typeof useNumbering>>();
  const isWanted = isFinal && !result;
  useEffect(() => {
    if (!isWanted) return;
    view.queue.schedule(async () => {
      const { selection, snapshot } = view.state;
      if (snapshot?.progress) return;
      const scope = scopeOf(view);
      const found = await call('numbering', view.selected(severalOrAll(selection, snapshot?.total ?? 0))).then(
        (folders) => ({ numbered: { folders, scope } }),
        (error) => ({ failure: messageOf(error) }),
      );
      setResult((known) => known ?? found);
    });
  }, [view, isWanted]);
  return result ?? {};
}
