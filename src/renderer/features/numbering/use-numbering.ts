import { useEffect, useState } from 'react';
import { messageOf } from '../../../engine/errors.ts';
import type { NumberingFolder } from '../../../shared/contract.ts';
import { countOf } from '../../../shared/ranges.ts';
import { call } from '../../app/api.ts';
import { useFinalRevision } from '../../pane/view/use-final-revision.ts';
import type { View } from '../../pane/view/view.ts';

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

/** The items to number, once the order is final. They follow the folder, so that the dialog shows what would happen. */
export function useNumbering(view: View, isDeep: boolean): { numbered?: Numbered; failure?: string } {
  const revision = useFinalRevision(view);
  const [result, setResult] = useState<ReturnType<typeof useNumbering> & { isDeep: boolean }>();
  useEffect(() => {
    let isCurrent = revision !== undefined;
    view.schedule(async () => {
      if (!isCurrent) return;
      const scope = scopeOf(view) + (isDeep ? ' with its subfolders' : '');
      const found = await call('numbering', { ...view.selected(), isDeep }).then(
        (folders) => ({ numbered: { folders, scope } }),
        (error) => ({ failure: messageOf(error) }),
      );
      if (!view.state.snapshot?.progress) setResult({ ...found, isDeep });
    });
    return () => {
      isCurrent = false;
    };
  }, [view, revision, isDeep]);
  return result?.isDeep === isDeep ? result : {};
}
