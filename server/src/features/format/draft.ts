// Rows once they are indented, and what alignment needs to know of them.

import type { Scope, Spec } from '../../spec/spec';
import type { Task } from '../../text/task';
import type { Cell } from './alignment';
import { columnAfter, padding, shiftedIndent } from './columns';
import { isPadded, tally } from './habits';
import type { LaterLine, Row } from './rows';

/** A row on its way to its place. */
export interface Draft {
  readonly row: Row;
  readonly indent: string;
  /** How far its later lines move: those up to the gap, and those after it. */
  readonly headShift: number;
  tailShift: number;
  gap?: string;
  /** Absent if it takes no part in alignment. */
  cell?: Measured;
}

export interface Measured extends Cell {
  readonly gapColumn: number;
  /** Where the action or body began before the row was indented. */
  readonly formerColumn: number;
}

/** How far right of an action's start its later statements may begin and still hang from it. A lone } has no slack. */
const SLACK = 8;

export const signOf = ({ dialect }: Spec, { kind }: Row): string =>
  kind === 'definition' ? (dialect.layout.sign ?? '') : '';

/** The room that a sign takes, with one blank. */
export const roomFor = (sign: string): number => (sign === '' ? 0 : sign.length + 1);

export function* draftsOf(spec: Spec, rows: readonly Row[], indents: readonly string[], tab: number): Task<Draft[]> {
  const drafts: Draft[] = [];
  for (const [index, row] of rows.entries())
    if (drafts.push(indented(spec, row, indents[index], tab)) % 256 === 0) yield;
  keepColumns(drafts, tab);
  return drafts;
}

function shallowest(lines: readonly LaterLine[], tab: number): number {
  const code = lines.filter(({ isDirective }) => !isDirective);
  return code.reduce((least, { text }) => Math.min(least, columnAfter(text, tab)), Infinity);
}

/**
 * An action whose later lines stand under its start hangs from there, and is aligned as a whole. Any other is laid out
 * from the rule's own indentation, and moves only with that.
 */
function indented(spec: Spec, row: Row, indent: string, tab: number): Draft {
  const { source } = spec;
  const { gap, later } = row;
  const shift = Math.max(columnAfter(indent, tab) - columnAfter(row.indent.text, tab), -shallowest(later, tab));
  const draft = { row, indent, headShift: shift, tailShift: shift };
  if (!gap || row.isPinned) return draft;

  const laterHead = later.findLast(({ start }) => start <= gap.start);
  const line = laterHead ?? row.indent;
  const [head, blanks] = [source.show({ start: line.end, end: gap.start }), source.slice(gap)];
  const lead = laterHead ? shiftedIndent(laterHead.text, shift, tab, indent.includes('\t')) : indent;
  const gapColumn = columnAfter(lead + head, tab);
  const [formerColumn, column] = [columnAfter(line.text + head + blanks, tab), columnAfter(blanks, tab, gapColumn)];

  const room = roomFor(signOf(spec, row));
  const tail = later.filter(({ start }) => start > gap.start);
  const depth = shallowest(tail, tab);
  const last = tail.at(-1);
  const slack = last && source.slice({ start: last.end, end: row.end }) === '}' ? 0 : SLACK;
  const hangsFrom = (start: number): boolean => depth === Infinity || (depth >= start - room && depth <= start + slack);
  const tailShift = hangsFrom(formerColumn) ? column - formerColumn : shift;
  const cell = { head: gapColumn + room, column, gap: blanks, isBar: row.isBar ?? false, gapColumn, formerColumn };
  return { ...draft, tailShift, cell: hangsFrom(column - tailShift) ? cell : undefined };
}

/** Indenting a scope leaves its actions in their column, if all its patterns still fit. */
function keepColumns(drafts: readonly Draft[], tab: number): void {
  const padded = drafts.flatMap((draft) => {
    const { cell, row } = draft;
    return cell && row.kind === 'rule' && isPadded(cell.gap) ? { draft, cell } : [];
  });
  const counts = tally(padded.map(({ cell }) => cell.formerColumn));
  const aligned = padded.filter(({ cell }) => counts.get(cell.formerColumn) !== 1);
  const crowded = new Set<Scope | undefined>(
    aligned.filter(({ cell }) => cell.head >= cell.formerColumn).map(({ draft }) => draft.row.scope),
  );
  for (const { draft, cell } of aligned) {
    const { gapColumn, formerColumn, column, gap } = cell;
    if (column === formerColumn || crowded.has(draft.row.scope)) continue;
    draft.gap = padding(gapColumn, formerColumn, tab, gap.includes('\t'));
    draft.tailShift += formerColumn - column;
    draft.cell = { ...cell, column: formerColumn, gap: draft.gap };
  }
}
