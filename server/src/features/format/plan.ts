// From rows to edits, for one tab width. Only blanks are replaced, so every line stays the line that it was.

import type { Spec } from '../../spec/spec';
import type { Source } from '../../text/source';
import { type Edit, replacement } from '../../text/span';
import type { Task } from '../../text/task';
import { align, type Cell } from './alignment';
import { nextStop, padding, shiftedIndent } from './columns';
import { type Draft, draftsOf, type Measured, roomFor, signOf } from './draft';
import { isPadded, prefersTabs, tally } from './habits';
import { indentations } from './indentation';
import type { Row } from './rows';

type Member = Measured & { readonly draft: Draft };

export function* plan(spec: Spec, rows: readonly Row[], tab: number): Task<Edit[]> {
  const { source } = spec;
  const withTabs = prefersTabs(rows.flatMap(({ gap }) => (gap ? source.slice(gap) : []))) ?? false;
  const indents = indentations(spec, rows, tab, withTabs ? '\t' : '  ');
  const drafts = yield* draftsOf(spec, rows, indents, tab);
  const customs = tally(drafts.flatMap(({ cell }) => (cell && isPadded(cell.gap) ? cell.column : [])));
  for (const block of blocksOf(drafts)) {
    alignBlock(block, signOf(spec, block[0].draft.row), customs, tab, withTabs);
    yield;
  }
  return drafts.flatMap((draft) => editsOf(source, draft, tab));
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
  const signsAstray = block.filter(
    (cell) => room > 0 && cell.column === column && cell.head < column && !cell.gap.endsWith(`${sign} `),
  );
  for (const { draft, gap, gapColumn, column: before } of [...cells, ...signsAstray]) {
    const lead = sign === '' || gap.startsWith(sign) ? sign : ` ${sign}`;
    draft.gap = room > 0 ? `${pad(gapColumn, column - room)}${sign} ` : lead + pad(gapColumn + lead.length, column);
    draft.tailShift += column - before;
  }
}

function padsAfter(sign: string, block: readonly Cell[]): boolean {
  const count = (side: number): number => block.filter(({ gap }) => isPadded(gap.split(sign)[side])).length;
  return count(1) > count(0) && count(1) >= Math.min(2, block.length / 2);
}

function editsOf(source: Source, { row, indent, headShift, tailShift, gap }: Draft, tab: number): Edit[] {
  const edits = [replacement(row.indent, indent)];
  if (row.gap && gap !== undefined) edits.push(replacement(row.gap, gap));
  for (const line of row.later) {
    const by = row.gap && line.start > row.gap.start ? tailShift : headShift;
    if (!(line.isDirective && line.text === ''))
      edits.push(replacement(line, shiftedIndent(line.text, by, tab, indent.includes('\t'))));
  }
  return edits.filter((edit) => source.slice(edit) !== edit.text);
}
