// From rows to edits, for one tab width. Only blanks are replaced, so every line stays the line that it was.

import type { Spec } from '../../spec/spec';
import type { Source } from '../../text/source';
import { type Edit, replacement, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import { align, type Cell } from './alignment';
import { columnAfter, nextStop, padding, shiftedIndent } from './columns';
import { commonest, prefersTabs, tally } from './habits';
import { indentations } from './indentation';
import type { LaterLine, Row } from './rows';

/** The edits of one row, which are made together or not at all. */
export interface Change {
  readonly row: Row;
  readonly edits: readonly Edit[];
}

/** A row on its way to its place. */
interface Draft {
  readonly row: Row;
  readonly indent: string;
  /** How far its later lines move: those up to the gap, and those after it. */
  readonly headShift: number;
  tailShift: number;
  gap?: string;
  /** Absent if it takes no part in alignment. */
  readonly cell?: Cell & { readonly gapColumn: number };
}

type Member = NonNullable<Draft['cell']> & { readonly draft: Draft };

export function* plan(spec: Spec, rows: readonly Row[], tab: number): Task<Change[]> {
  const { source } = spec;
  const withTabs = prefersTabs(rows.flatMap(({ gap }) => (gap ? source.slice(gap) : []))) ?? false;
  const indents = indentations(spec, rows, tab, withTabs ? '\t' : '  ');
  const drafts: Draft[] = [];
  for (const [index, row] of rows.entries())
    if (drafts.push(indented(spec, row, indents[index], tab)) % 256 === 0) yield;
  const customs = tally(drafts.flatMap(({ cell }) => (cell && /\t| {2}/.test(cell.gap) ? cell.column : [])));
  for (const block of blocksOf(drafts)) {
    alignBlock(block, signOf(spec, block[0].draft.row), customs, tab, withTabs);
    yield;
  }
  return drafts
    .map((draft) => ({ row: draft.row, edits: editsOf(source, draft, tab) }))
    .filter(({ edits }) => edits.length > 0);
}

const signOf = ({ dialect }: Spec, { kind }: Row): string => (kind === 'definition' ? (dialect.layout.sign ?? '') : '');

/** The room that a sign takes, with one blank. */
const roomFor = (sign: string): number => (sign === '' ? 0 : sign.length + 1);

function shallowest(lines: readonly LaterLine[], tab: number): number {
  return lines.reduce((least, line) => (line.isDirective ? least : Math.min(least, columnAfter(line.text, tab))), Infinity);
}

/**
 * An action whose lines all stand under or right of its start hangs from there, and is aligned as a whole. Any other
 * is laid out from the rule's own indentation, and moves only with that.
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
  const [before, column] = [columnAfter(line.text + head + blanks, tab), columnAfter(blanks, tab, gapColumn)];
  const room = roomFor(signOf(spec, row));
  const tail = later.filter(({ start }) => start > gap.start);
  const reach = shallowest(tail, tab) + room;
  const tailShift = reach >= before ? column - before : shift;
  const cell = { head: gapColumn + room, column, gap: blanks, gapColumn, isBar: row.isBar ?? false };
  return { ...draft, tailShift, cell: reach + tailShift >= column ? cell : undefined };
}

/** Runs of neighbouring rules or definitions. A rule with no action does not end one. */
function blocksOf(drafts: readonly Draft[]): Member[][] {
  const blocks: Member[][] = [[]];
  for (const draft of drafts) {
    const { row, cell } = draft;
    const isBare = row.kind === 'rule' && !row.gap && !row.isPinned && row.later.length === 0;
    if (!row.adjoins || !(cell ?? isBare)) blocks.push([]);
    if (cell) blocks[blocks.length - 1].push({ ...cell, draft });
  }
  return blocks.filter(({ length }) => length > 1);
}

function alignBlock(
  block: readonly Member[],
  sign: string,
  customs: ReadonlyMap<number, number>,
  tab: number,
  fileHasTabs: boolean,
): void {
  const withTabs = prefersTabs(block.map(({ gap }) => gap)) ?? fileHasTabs;
  // The signs stand in a column of their own, unless the block has its padding after them.
  const room = sign !== '' && !padsAfter(sign, block) ? roomFor(sign) : 0;
  const aligned = align(block, customs, (head) => (withTabs ? nextStop(head - room, tab) + room : head + 1));
  if (!aligned) return;
  const { column, cells } = aligned;
  const settled = block.filter((cell) => cell.column === column).map(({ gap }) => gap);
  const padsWithTabs = prefersTabs(settled) ?? withTabs;
  const pad = (from: number, to: number): string => padding(from, to, tab, padsWithTabs);
  for (const { draft, gap, gapColumn, column: before } of cells) {
    const lead = sign === '' || gap.startsWith(sign) ? sign : ` ${sign}`;
    draft.gap = room > 0 ? `${pad(gapColumn, column - room)}${sign} ` : lead + pad(gapColumn + lead.length, column);
    draft.tailShift += column - before;
  }
}

function padsAfter(sign: string, block: readonly Cell[]): boolean {
  const sides = block.flatMap(({ gap }) => gap.split(sign).flatMap((side, index) => (/\t| {2}/.test(side) ? index : [])));
  return commonest(sides) === 1;
}

function editsOf(source: Source, { row, indent, headShift, tailShift, gap }: Draft, tab: number): Edit[] {
  const edits = [replacement(row.indent, indent)];
  if (row.gap && gap !== undefined) edits.push(replacement(row.gap, gap));
  for (const line of row.later) {
    const by = row.gap && line.start > row.gap.start ? tailShift : headShift;
    if (!(line.isDirective && line.text === ''))
      edits.push(replacement(line, shiftedIndent(line.text, by, tab, indent.includes('\t'))));
  }
  return edits.filter((edit) => source.slice(edit) !== edit.text).flatMap((edit) => narrowed(source, edit, edit.text));
}

/** One edit for each run of blanks that differs, without what the old and the new run begin with. */
function narrowed(source: Source, span: Span, text: string): Edit[] {
  const [before, after] = [source.slice(span), text].map((each) => each.split(/([^ \t]+)/));
  let at = span.start;
  return before.flatMap((old, index) => {
    const [start, now] = [at, after[index]];
    at += old.length;
    let same = 0;
    while (same < old.length && old[same] === now[same]) same++;
    return old === now ? [] : { start: start + same, end: at, text: now.slice(same) };
  });
}
