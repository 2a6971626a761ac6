import { useShallow } from 'zustand/shallow';
import { kindOf } from '../../../engine/kinds.ts';
import type { Row } from '../../../shared/contract.ts';
import { countRows, rowsOf } from '../../../shared/ranges.ts';
import { useViewState } from '../context.ts';
import type { ViewState } from '../view/view-state.ts';

/** The two selected rows, if exactly two rows are selected and both are pictures. */
export function selectedPicturePair({ selection, rows }: ViewState): Row[] | undefined {
  if (countRows(selection) !== 2) return undefined;
  const selected = [...rowsOf(selection, Infinity)].flatMap((row) => rows.get(row) ?? []);
  const pictures = selected.filter(({ name, isFolder }) => kindOf(name, isFolder) === 'image');
  return pictures.length === 2 ? pictures : undefined;
}

export const usePicturePair = (): Row[] | undefined => useViewState(useShallow(selectedPicturePair));
