import { useEffect, useState } from 'react';
import { useStore } from 'zustand';
import { messageOf } from '../../../engine/errors.ts';
import type { NumberingFolder } from '../../../shared/contract.ts';
import { countOf } from '../../../shared/ranges.ts';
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
export function useNumbering(view: View, isDeep: boolean): { numbered?: Numbered; failure?: string } {
  const isFinal = useStore(
    view.store,
    ({ snapshot, isBusy }) => snapshot !== undefined && !snapshot.progress && !isBusy,
  );
  const [results, setResults] = useState<Record<string, ReturnType<typeof useNumbering>>>({});
  const result = results[String(isDeep)];
  const isWanted = isFinal && !result;
  useEffect(() => {
    if (!isWanted) return;
    view.queue.schedule(async () => {
      if (view.state.snapshot?.progress) return;
      const scope = scopeOf(view) + (isDeep ? ' with its subfolders' : '');
      const found = await call('numbering', { ...view.selected(), isDeep }).then(
        (folders) => ({ numbered: { folders, scope } }),
        (error) => ({ failure: messageOf(error) }),
      );
      setResults((known) => ({ [String(isDeep)]: found, ...known }));
    });
  }, [view, isWanted, isDeep]);
  return result ?? {};
}
