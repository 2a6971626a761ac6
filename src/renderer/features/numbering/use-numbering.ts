import { useEffect, useState } from 'react';
import { userMessageOf } from '../../../engine/errors.ts';
import type { Message } from '../../../messages/message.ts';
import type { NumberingFolder } from '../../../shared/contract.ts';
import { countRows } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import { useFinalRevision } from '../../pane/view/use-final-revision.ts';
import type { View } from '../../pane/view/view.ts';

export interface ItemsToNumber {
  folders: NumberingFolder[];
  /** Which rows are numbered: the selected rows, all rows of the folder, or the rows that match the filter. */
  scope: 'selection' | 'folder' | 'filter';
}

/** Both fields are missing while the items are loading. */
interface LoadedItems {
  items?: ItemsToNumber;
  error?: Message;
}

function scopeOf({ state: { selection, snapshot } }: View): ItemsToNumber['scope'] {
  const { total = 0, unfilteredTotal } = snapshot ?? {};
  if (countRows(selection) > 1) return 'selection';
  return total === unfilteredTotal ? 'folder' : 'filter';
}

/** Loads the items to number once the view has finished loading and sorting, and again whenever the folder changes. */
export function useItemsToNumber(view: View, withSubfolders: boolean): LoadedItems {
  const revision = useFinalRevision(view);
  const [result, setResult] = useState<LoadedItems & { withSubfolders: boolean }>();
  useEffect(() => {
    let isCurrent = revision !== undefined;
    view.schedule(async () => {
      if (!isCurrent) return;
      const scope = scopeOf(view);
      const loaded = await call('numbering', { ...view.selected(), includesSubfolders: withSubfolders }).then(
        (folders) => ({ items: { folders, scope } }),
        (error) => ({ error: userMessageOf(error) }),
      );
      if (!view.state.snapshot?.progress) setResult({ ...loaded, withSubfolders });
    });
    return () => {
      isCurrent = false;
    };
  }, [view, revision, withSubfolders]);
  return result?.withSubfolders === withSubfolders ? result : {};
}
