import type { Snapshot } from '../../shared/contract.ts';

export const ROW_HEIGHT = 28;

type Groups = Snapshot['groups'];

/** The list is a column of equal slots. Each holds a row or a group's heading. */
export const slotOfRow = (groups: Groups, row: number): number =>
  row + groups.findLastIndex(({ start }) => start <= row) + 1;

/** For a heading's slot, `row` is the first row under it. */
export function contentOfSlot(groups: Groups, slot: number): { row: number; heading?: string } {
  const index = groups.findLastIndex(({ start }, at) => start + at <= slot);
  const group = groups[index];
  return group && group.start + index === slot
    ? { row: group.start, heading: group.heading }
    : { row: slot - index - 1 };
}
