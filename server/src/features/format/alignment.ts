// Which column the actions or bodies of a block go to. A column that the author chose is kept for as long as it serves.

import { LAST_COLUMN } from './columns';
import { isPadded, tally } from './habits';

/** A row of a block, once it is indented. */
export interface Cell {
  /** Where its pattern or name ends, and where its action or body begins. */
  readonly head: number;
  readonly column: number;
  readonly gap: string;
  readonly isBar: boolean;
}

/** A pattern is overlong if it ends past `ALWAYS`, or past `NEVER` and more than `LEAD` after the block's median. */
const OVERLONG = { ALWAYS: 40, NEVER: 24, LEAD: 16 };
/** A column is not given up for a longer pattern while it has this many rows for each such one. */
const ROWS_PER_EXCEPTION = 3;
/** So many rows of the file make a column a custom. */
const CUSTOM = 4;
/** A column that only one row has is still taken if it is this close to the longest pattern. */
const NEAR = 8;

/**
 * The cells that should move, and where to. `customs` counts the rows of the whole file at each column, and `fresh`
 * gives the first usable column after a head.
 */
export function align<C extends Cell>(
  block: readonly C[],
  customs: ReadonlyMap<number, number>,
  fresh: (head: number) => number,
): { column: number; cells: C[] } | undefined {
  const heads = block.map(({ head }) => head).sort((a, b) => a - b);
  const longest = Math.min(OVERLONG.ALWAYS, Math.max(OVERLONG.NEVER, heads[(heads.length - 1) >> 1] + OVERLONG.LEAD));
  const fits = ({ head }: Cell): boolean => head <= longest;

  // Some authors keep each | next to its pattern. Those are aligned only in a block that has no layout at all yet.
  const bars = block.filter(({ isBar }) => isBar);
  const hugs = bars.filter(({ gap }) => !isPadded(gap)).length * 2 > bars.length;
  const judged = hugs ? block.filter(({ isBar }) => !isBar) : block;
  if (isAligned(judged, fits)) return undefined;
  const members = block.some(({ gap }) => isPadded(gap)) ? judged : block;

  const usual = members.filter(fits);
  const widest = usual.reduce((most, { head }) => Math.max(most, head), 0);
  const custom = (column: number): number => customs.get(column) ?? 0;
  const kept = [...tally(usual.map(({ column }) => column))]
    .filter(
      ([column, count]) => column <= LAST_COLUMN && (count > 1 || custom(column) >= CUSTOM || column <= widest + NEAR),
    )
    .sort((a, b) => b[1] - a[1] || custom(b[0]) - custom(a[0]) || a[0] - b[0])
    .find(([column]) => serves(column, members, fits))?.[0];
  const column = kept ?? fresh(widest);
  return { column, cells: members.filter((cell) => isAstray(cell, column)) };
}

const isAstray = (cell: Cell, column: number): boolean => cell.head < column && cell.column !== column;

/** If there is a column at all, the row with the shortest head stands in it. */
function isAligned(cells: readonly Cell[], fits: (cell: Cell) => boolean): boolean {
  const shortest = cells
    .filter(fits)
    .sort((a, b) => a.head - b.head)
    .at(0);
  return !shortest || (!cells.some((cell) => isAstray(cell, shortest.column)) && serves(shortest.column, cells, fits));
}

/** A column that rows reach with different gaps was meant, and then a few patterns may be too long for it. */
function serves(column: number, cells: readonly Cell[], fits: (cell: Cell) => boolean): boolean {
  const exceptions = cells.filter((cell) => fits(cell) && cell.head >= column && cell.column !== column).length;
  const gaps = cells.filter((cell) => cell.column === column).map(({ gap }) => gap);
  return exceptions === 0 || (new Set(gaps).size > 1 && exceptions * ROWS_PER_EXCEPTION <= gaps.length);
}
