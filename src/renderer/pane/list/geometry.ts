// Calculates where rows and group headings are in the list. Heights are counted in units: a row or a heading is one
// unit high, and a line of thumbnails is several units high. A "line" is one row, or several thumbnails side by side.
import { translate } from '../../../messages/translate.ts';
import type { Snapshot } from '../../../shared/contract.ts';
import { type Ranges, union } from '../../../shared/ranges.ts';

/** The height of one unit in pixels. A row, a group heading and the list's header are each one unit high. */
export const UNIT_HEIGHT = 28;
/** The thumbnail sizes that the user can choose. Each is the height of a line of thumbnails, in units. */
export const TILE_SIZES = [4, 5, 6, 8, 11, 15];

/** The height of a tile that is not used by its picture: two lines for the name, and padding. */
const TILE_CAPTION_PX = 54;
const MIN_TILE_WIDTH_PX = 104;

/** The width in pixels of a thumbnail tile that is `units` × `UNIT_HEIGHT` pixels high. Its picture is about 4:3. */
export function tileWidth(units: number): number {
  const pictureHeight = units * UNIT_HEIGHT - TILE_CAPTION_PX;
  return Math.max(MIN_TILE_WIDTH_PX, Math.round((pictureHeight * 4) / 3));
}

/**
 * The rows under one heading of a grouped list, from `start` up to but not including `end`. A list
 * without headings has one section.
 */
interface Section {
  heading?: string;
  start: number;
  end: number;
  /** The top of the section's first row, in units of `UNIT_HEIGHT` pixels. The heading is one unit above it. */
  firstUnit: number;
  /** The number of headings above the section's rows, including its own heading. */
  headingsAbove: number;
}

/** The space between two rows, where dragged items can be inserted. */
export interface Gap {
  /** The number of rows before the gap. */
  row: number;
  /** The y coordinate of the line that marks the gap during a drag, in units of `UNIT_HEIGHT` pixels. */
  unit: number;
  /** Only for thumbnails: the number of tiles to the left of the gap. */
  column?: number;
}

/** Converts between row numbers and coordinates in the list. */
export class Geometry {
  /** The number of items side by side. It is 1 except for thumbnails. */
  readonly itemsPerLine: number;
  readonly unitsPerLine: number;
  /** The height of all rows and headings together, in units of `UNIT_HEIGHT` pixels. */
  readonly totalUnits: number;
  private readonly rowCount: number;
  private readonly sections: Section[] = [];

  constructor(groups: Snapshot['groups'], rowCount: number, itemsPerLine: number, unitsPerLine: number) {
    this.itemsPerLine = itemsPerLine;
    this.unitsPerLine = unitsPerLine;
    this.rowCount = rowCount;
    const hasHeadings = groups.length > 0;
    let unit = 0;
    for (let index = 0; index < Math.max(1, groups.length); index++) {
      const { heading, start = 0 } = groups[index] ?? {};
      const end = groups[index + 1]?.start ?? rowCount;
      if (hasHeadings) unit++;
      this.sections.push({
        heading: heading && translate(heading),
        start,
        end,
        firstUnit: unit,
        headingsAbove: hasHeadings ? index + 1 : 0,
      });
      unit += Math.ceil((end - start) / itemsPerLine) * unitsPerLine;
    }
    this.totalUnits = unit;
  }

  /**
   * Where a row is drawn. `unit` is its top, in units of `UNIT_HEIGHT` pixels. `ariaRowIndex` starts at 1, and also
   * counts the list's header and the group headings.
   */
  locate(row: number): { unit: number; column: number; ariaRowIndex: number } {
    const { start, firstUnit, headingsAbove } =
      this.sections.findLast((section) => section.start <= row) ?? this.sections[0];
    const line = Math.floor((row - start) / this.itemsPerLine);
    return {
      unit: firstUnit + line * this.unitsPerLine,
      column: (row - start) % this.itemsPerLine,
      ariaRowIndex: row + headingsAbove + 2,
    };
  }

  /**
   * The row, or the thumbnails side by side, at the y coordinate `unit` (in units of `UNIT_HEIGHT` pixels). If a
   * heading is there, this returns the rows directly below the heading.
   */
  lineAt(unit: number): { start: number; end: number } {
    const { start, end, firstUnit } =
      this.sections.findLast((section) => section.firstUnit - 1 <= unit) ?? this.sections[0];
    const lineCount = Math.ceil((end - start) / this.itemsPerLine);
    const line = Math.max(0, Math.min(Math.floor((unit - firstUnit) / this.unitsPerLine), lineCount - 1));
    const firstRow = start + line * this.itemsPerLine;
    return { start: firstRow, end: Math.min(end, firstRow + this.itemsPerLine) };
  }

  /** The group headings between two y coordinates, including both. They are in units of `UNIT_HEIGHT` pixels. */
  headingsIn(fromUnit: number, toUnit: number): { heading: string; unit: number; ariaRowIndex: number }[] {
    return this.sections.flatMap(({ heading, firstUnit, start, headingsAbove }) => {
      const unit = firstUnit - 1;
      if (heading === undefined || unit < fromUnit || unit > toUnit) return [];
      return [{ heading, unit, ariaRowIndex: start + headingsAbove + 1 }];
    });
  }

  /**
   * The item that is `lines` screen lines below `row`, or above it if `lines` is negative. Among thumbnails, it is in
   * the same column if possible.
   */
  rowLinesAway(row: number, lines: number): number {
    const { unit, column } = this.locate(row);
    let line = this.lineAt(unit);
    for (let step = 0; step < Math.abs(lines); step++) {
      const nextRow = lines > 0 ? line.end : line.start - 1;
      if (nextRow < 0 || nextRow >= this.rowCount) break;
      line = this.lineAt(this.locate(nextRow).unit);
    }
    return Math.min(line.start + column, line.end - 1);
  }

  private columnAt(widthFraction: number): number {
    return Math.max(0, Math.min(Math.floor(widthFraction * this.itemsPerLine), this.itemsPerLine - 1));
  }

  /**
   * The rows that a rectangle touches. `left` and `right` are fractions of the list's width. `top` and `bottom` are in
   * units of `UNIT_HEIGHT` pixels.
   */
  rowsIn(left: number, right: number, top: number, bottom: number): Ranges {
    const firstColumn = this.columnAt(left);
    const lastColumn = this.columnAt(right);
    const ranges: Ranges = [];
    for (const { start, end, firstUnit } of this.sections) {
      const lineCount = Math.ceil((end - start) / this.itemsPerLine);
      const firstLine = Math.max(0, Math.floor((top - firstUnit) / this.unitsPerLine));
      const endLine = Math.min(lineCount, Math.ceil((bottom - firstUnit) / this.unitsPerLine));
      if (this.itemsPerLine === 1) {
        ranges.push([start + firstLine, start + endLine]);
        continue;
      }
      for (let line = firstLine; line < endLine; line++) {
        const lineStart = start + line * this.itemsPerLine;
        ranges.push([lineStart + firstColumn, Math.min(end, lineStart + lastColumn + 1)]);
      }
    }
    const nonEmpty = ranges.filter(([start, end]) => start < end);
    // `union` joins the ranges that touch each other.
    return union([], nonEmpty);
  }

  /**
   * The gap between rows that is nearest to a point. `x` is a fraction of the list's width, and `y` is in
   * units of `UNIT_HEIGHT` pixels.
   */
  gapAt(x: number, y: number): Gap {
    const { start, end } = this.lineAt(Math.floor(y));
    const { unit } = this.locate(start);
    if (this.unitsPerLine === 1) {
      const isInUpperHalf = y - unit < 0.5;
      return isInUpperHalf || end === 0 ? { row: start, unit } : { row: end, unit: unit + 1 };
    }
    const tileCount = end - start;
    const column = y >= this.totalUnits ? tileCount : Math.min(Math.round(x * this.itemsPerLine), tileCount);
    return { row: start + column, unit, column };
  }
}
