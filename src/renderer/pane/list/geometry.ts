import { translate } from '../../../messages/translate.ts';
import type { Snapshot } from '../../../shared/contract.ts';
import { type Ranges, union } from '../../../shared/ranges.ts';

/** The list is a column of equal slots. A heading takes one, as does a row; a line of thumbnails takes several. */
export const SLOT_HEIGHT = 28;
/** By size, how many slots a line of thumbnails takes. */
export const TILE_SIZES = [4, 5, 6, 8, 11, 15];

/** A tile's picture is about 4 by 3, with two lines of its name below. */
export const tileOf = (slots: number): { slots: number; width: number } => ({
  slots,
  width: Math.max(104, Math.round(((slots * SLOT_HEIGHT - 54) * 4) / 3)),
});

interface Section {
  heading?: string;
  start: number;
  end: number;
  /** Of its first line. */
  slot: number;
  /** How many headings there are down to it. */
  headings: number;
}

/** A place between rows, and where its line is drawn. */
export interface Gap {
  /** How many rows come before it. */
  row: number;
  slot: number;
  /** Among thumbnails, how many tiles of the line are to its left. */
  column?: number;
}

/** Where the rows and the headings of groups lie. */
export class Geometry {
  readonly perLine: number;
  readonly lineSlots: number;
  readonly slots: number;
  private readonly total: number;
  private readonly sections: Section[] = [];

  constructor(groups: Snapshot['groups'], total: number, perLine: number, lineSlots: number) {
    this.perLine = perLine;
    this.lineSlots = lineSlots;
    this.total = total;
    let slot = 0;
    for (let at = 0; at < Math.max(1, groups.length); at++) {
      const { heading, start = 0 } = groups[at] ?? {};
      const end = groups[at + 1]?.start ?? total;
      if (groups.length > 0) slot++;
      this.sections.push({
        heading: heading && translate(heading),
        start,
        end,
        slot,
        headings: groups.length > 0 ? at + 1 : 0,
      });
      slot += Math.ceil((end - start) / perLine) * lineSlots;
    }
    this.slots = slot;
  }

  /** `index` counts the header and the headings too, from 1. */
  placeOf(row: number): { slot: number; column: number; index: number } {
    const { start, slot, headings } = this.sections.findLast((each) => each.start <= row) ?? this.sections[0];
    const line = Math.floor((row - start) / this.perLine);
    return { slot: slot + line * this.lineSlots, column: (row - start) % this.perLine, index: row + headings + 2 };
  }

  /** The rows of the line at a slot; for a heading's, of the line under it. */
  lineAt(wanted: number): { start: number; end: number } {
    const { start, end, slot } = this.sections.findLast((each) => each.slot - 1 <= wanted) ?? this.sections[0];
    const lines = Math.ceil((end - start) / this.perLine);
    const first = start + Math.max(0, Math.min(Math.floor((wanted - slot) / this.lineSlots), lines - 1)) * this.perLine;
    return { start: first, end: Math.min(end, first + this.perLine) };
  }

  headingsIn(first: number, last: number): { heading: string; slot: number; index: number }[] {
    return this.sections.flatMap(({ heading, slot, start, headings }) =>
      heading !== undefined && slot > first && slot <= last + 1
        ? [{ heading, slot: slot - 1, index: start + headings + 1 }]
        : [],
    );
  }

  /** The row so many lines down, or up if negative, in the same column where there is one. */
  linesFrom(from: number, lines: number): number {
    const { column } = this.placeOf(from);
    let line = this.lineAt(this.placeOf(from).slot);
    for (let step = 0; step < Math.abs(lines); step++) {
      const next = lines > 0 ? line.end : line.start - 1;
      if (next < 0 || next >= this.total) break;
      line = this.lineAt(this.placeOf(next).slot);
    }
    return Math.min(line.start + column, line.end - 1);
  }

  /** The rows that a rectangle touches. Its sides run from 0 to 1 over the list's width, and its ends are in slots. */
  rowsIn(left: number, right: number, top: number, bottom: number): Ranges {
    const [first, last] = [left, right].map((side) =>
      Math.max(0, Math.min(Math.floor(side * this.perLine), this.perLine - 1)),
    );
    const ranges: Ranges = [];
    for (const { start, end, slot } of this.sections) {
      const lines = Math.ceil((end - start) / this.perLine);
      const [from, to] = [
        Math.max(0, Math.floor((top - slot) / this.lineSlots)),
        Math.min(lines, Math.ceil((bottom - slot) / this.lineSlots)),
      ];
      if (this.perLine === 1) ranges.push([start + from, start + to]);
      else
        for (let line = from; line < to; line++)
          ranges.push([start + line * this.perLine + first, Math.min(end, start + line * this.perLine + last + 1)]);
    }
    return union(
      [],
      ranges.filter(([start, end]) => start < end),
    );
  }

  /** `across` runs from 0 to 1 over the list's width, and `down` is in slots. */
  gapAt(across: number, down: number): Gap {
    const { start, end } = this.lineAt(Math.floor(down));
    const { slot } = this.placeOf(start);
    if (this.lineSlots === 1)
      return down - slot < 0.5 || end === 0 ? { row: start, slot } : { row: end, slot: slot + 1 };
    const column = down >= this.slots ? end - start : Math.min(Math.round(across * this.perLine), end - start);
    return { row: start + column, slot, column };
  }
}
