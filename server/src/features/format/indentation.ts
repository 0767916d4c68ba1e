// How deep each row stands. A scope keeps the depth that most of its rules have, if that is deeper than the scope itself.

import type { Scope, Spec } from '../../spec/spec';
import { columnAfter, LAST_COLUMN } from './columns';
import { commonest } from './habits';
import type { Row } from './rows';

/** The indentation that each row should have. `fallback` is one level, for a file that indents no scope yet. */
export function indentations(spec: Spec, rows: readonly Row[], tab: number, fallback: string): string[] {
  const { source, dialect } = spec;
  const width = (indent: string): number => columnAfter(indent, tab);
  const openers = new Map(rows.filter(({ kind }) => kind === 'open').map((row) => [row.scope, row]));
  const depths = writtenDepths(rows, openers, width);
  const unit = commonest([...openers].flatMap(([scope, row]) => stepFrom(row, depths.get(scope)) ?? [])) ?? fallback;
  const levels = dialect.layout.flushLeft ? undefined : levelsOfNeighbours(rows, openers);
  const inside = new Map<Scope | undefined, string>();
  const ofBraces = new Map<Scope | undefined, string>();

  const wantedFor = (row: Row): string | undefined => {
    if (row.kind === 'close') return ofBraces.get(row.scope);
    const holder = holderOf(row);
    // A scope that opens in another file, or in the middle of a line, gives nothing to go by.
    if (holder) return inside.get(holder) ?? levels?.get(row);
    return levels ? levels.get(row) : '';
  };

  const result = rows.map((row) => {
    const { indent, scope, kind } = row;
    const wanted = row.isPinned || kind === 'comment' ? undefined : wantedFor(row);
    const text = wanted === undefined || width(wanted) === width(indent.text) ? indent.text : wanted;
    if (kind === 'open' && scope) {
      const depth = depths.get(scope);
      const step = stepFrom(row, depth);
      const keepsDepth = step === undefined && depth !== undefined && width(depth) > width(text);
      const deeper = keepsDepth ? depth : text + (step ?? unit);
      if (deeper.length <= LAST_COLUMN) inside.set(scope, deeper);
      ofBraces.set(scope, row.isPinned ? source.indentationAt(scope.brace.start) : text);
    }
    return text;
  });

  // A comment in a scope goes with the rule below it. One that is set apart from it stays.
  let below: number | undefined;
  for (let index = rows.length - 1; index >= 0; index--) {
    const row = rows[index];
    if (row.kind !== 'comment') below = index;
    else if (below !== undefined && !row.isPinned && !rows[below].isPinned && inside.has(holderOf(rows[below]))) {
      const [own, wanted] = [width(row.indent.text), width(result[below])];
      const former = width(rows[below].indent.text);
      const follows = own === former || (former < own && own < wanted);
      if (follows && own !== wanted && rows[below].kind !== 'close') result[index] = result[below];
    }
  }
  return result;
}

function holderOf({ kind, scope }: Row): Scope | undefined {
  return kind === 'open' ? scope?.parent : scope;
}

function stepFrom({ indent }: Row, depth: string | undefined): string | undefined {
  return depth?.startsWith(indent.text) ? depth.slice(indent.text.length) : undefined;
}

/** For each scope, the commonest indentation among those of its rows that stand deeper than it does. */
function writtenDepths(
  rows: readonly Row[],
  openers: ReadonlyMap<Scope | undefined, Row>,
  width: (indent: string) => number,
): Map<Scope | undefined, string | undefined> {
  const deeper = new Map<Scope | undefined, string[]>([...openers.keys()].map((scope) => [scope, []]));
  for (const row of rows) {
    const opener = row.kind === 'rule' || row.kind === 'open' ? openers.get(holderOf(row)) : undefined;
    if (opener && !row.isPinned && width(row.indent.text) > width(opener.indent.text))
      deeper.get(opener.scope)?.push(row.indent.text);
  }
  return new Map([...deeper].map(([scope, indents]) => [scope, commonest(indents)]));
}

/** For definitions and rules outside scopes, the commonest indentation in their run of neighbouring lines. */
function levelsOfNeighbours(rows: readonly Row[], openers: ReadonlyMap<Scope | undefined, Row>): Map<Row, string> {
  const runs: Row[][] = [];
  rows.forEach((row, index) => {
    if (row.isPinned || (row.kind !== 'rule' && row.kind !== 'definition') || openers.has(row.scope)) return;
    const run = runs.at(-1);
    if (row.adjoins && run?.at(-1) === rows[index - 1]) run?.push(row);
    else runs.push([row]);
  });
  return new Map(
    runs.flatMap((run) => {
      const level = commonest(run.map(({ indent }) => indent.text)) ?? '';
      return run.map((row) => [row, level] as const);
    }),
  );
}
