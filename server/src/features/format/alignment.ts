// Which column the actions or bodies of a block go to. A column that the author chose is kept for as long as it serves.

import { LAST_COLUMN } from './columns';
import { tally } from './habits';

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
  // Some authors keep each | next to its pattern.
  const hugs = block.every(({ isBar, gap }) => !isBar || gap === ' ');
  const members = hugs ? block.filter(({ isBar }) => !isBar) : block;
  const usual = members.filter(({ head }) => head <= longest);
  if (usual.length === 0) return undefined;

  const strays = (cells: readonly C[], column: number): C[] =>
    cells.filter((cell) => cell.head < column && cell.column !== column);
  const isDeliberate = (column: number): boolean =>
    new Set(members.filter((cell) => cell.column === column).map(({ gap }) => gap)).size > 1;
  const serves = (column: number): boolean => {
    const exceptions = usual.filter((cell) => cell.head >= column && cell.column !== column).length;
    const rows = members.filter((cell) => cell.column === column).length;
    return exceptions === 0 || (isDeliberate(column) && exceptions * ROWS_PER_EXCEPTION <= rows);
  };

  const votes = [...tally(usual.map(({ column }) => column))];
  if (votes.some(([column]) => strays(members, column).length === 0 && serves(column))) return undefined;

  const custom = (column: number): number => customs.get(column) ?? 0;
  const kept = votes
    .filter(([column, count]) => column <= LAST_COLUMN && (count > 1 || custom(column) >= CUSTOM))
    .sort((a, b) => b[1] - a[1] || custom(b[0]) - custom(a[0]) || a[0] - b[0])
    .find(([column]) => serves(column))?.[0];
  const column = kept ?? fresh(heads.findLast((head) => head <= longest) ?? 0);
  return { column, cells: strays(kept !== undefined && isDeliberate(kept) ? members : block, column) };
}
